//! A line of a table as plain cells.

use super::plain::plain;

/// The delimiters that a header may have, the most distinctive first.
pub(crate) fn delimiters(line: &str) -> impl Iterator<Item = char> {
    ['&', '|', '\t', ';', ',', ' ']
        .into_iter()
        .filter(|&delimiter| line.contains(delimiter) || delimiter == ' ' && line.contains(char::is_whitespace))
}

/// The line with the bars of `|Aut(C)|` and `|G|` taken out, so that they end no cell.
fn without_order_bars(line: &str) -> String {
    let mut line = line.replace("\\|", "").replace("| Aut(", "|Aut(");
    while let Some(start) = ["|Aut", "|\\aut", "|\\mathrm{Aut", "|\\text{Aut"].iter().find_map(|sign| line.find(sign)) {
        let is_cell_edge = line.starts_with('|')
            && !line[..start].trim_end().ends_with(['|', '$'])
            && !line[start + 1..].contains("| |")
            && !line.contains("||");
        let Some(length) = line[start + 1..].find('|').filter(|_| !is_cell_edge) else { break };
        let inside = line[start + 1..=start + length].replace(' ', "");
        line.replace_range(start..start + length + 2, &inside);
    }
    line
}

/// Splits at each delimiter that is outside quotes, and for spaces and commas outside brackets too.
fn raw_cells(line: &str, delimiter: char) -> Vec<String> {
    let (mut cells, mut depth, mut is_quoted, mut previous) = (vec![String::new()], 0u32, false, ' ');
    for c in line.chars() {
        let is_delimiter = c == delimiter || (delimiter == ' ' && c == '\t');
        match c {
            '"' if delimiter != '&' => {
                is_quoted = !is_quoted;
                cells.last_mut().filter(|_| is_quoted && previous == '"').into_iter().for_each(|cell| cell.push('"'));
            }
            _ if is_delimiter && !is_quoted && previous != '\\' && (depth == 0 || !" ,".contains(delimiter)) => {
                cells.push(String::new())
            }
            _ => {
                depth = if is_quoted {
                    depth
                } else {
                    (depth + u32::from("([{".contains(c))).saturating_sub(")]}".contains(c).into())
                };
                cells.last_mut().into_iter().for_each(|cell| cell.push(c));
            }
        }
        previous = c;
    }
    cells
}

/// The plain cells of a line. Between spaces, `2 · 23`, `1 + u` and `C * 54,1` are each one cell.
pub(crate) fn split(line: &str, delimiter: char) -> Vec<String> {
    let line = if line.contains("ut") && line.len() < 4096 { without_order_bars(line) } else { line.into() };
    if delimiter == ' ' {
        let tight = ["·", "×", "^", "+", "*"].iter().fold(plain(&line), |line, sign| {
            let spaced = line.replace(&format!(" {sign}"), sign);
            if *sign == "*" && !line.contains("C* ") && !line.contains("C * ") {
                spaced
            } else {
                spaced.replace(&format!("{sign} "), sign)
            }
        });
        return raw_cells(&tight.replace(")(", ") (").replace('|', " "), ' ')
            .into_iter()
            .filter(|cell| !cell.is_empty())
            .collect();
    }
    let line = if delimiter == '|' { line.trim().trim_start_matches('|').trim_end_matches('|') } else { &line };
    // Markup is stripped from each cell, but a link must stay as it is.
    let tidy = |cell: String| if cell.contains("#/") { cell } else { plain(&cell) }.trim().to_owned();
    let mut cells: Vec<String> = raw_cells(line, delimiter).into_iter().map(tidy).collect();
    while delimiter != '&' && cells.len() > 1 && cells.pop_if(|cell| cell.is_empty()).is_some() {}
    cells
}

/// Whether the cell could be a vector, a support or a number for one, perhaps with a typo.
pub(crate) fn is_vector(cell: &str) -> bool {
    let symbols = cell.matches(|c: char| c.is_ascii_hexdigit() || "ux".contains(c)).count();
    let foreign_characters = cell.matches(char::is_alphanumeric).count() - symbols;
    symbols >= 2 && 5 * foreign_characters <= symbols && cell.contains(|c: char| c.is_ascii_digit() || c == 'u')
}

/// Whether the cell could be a vector over a larger ring, which may have no digit: `BAAA`, `(w, w+1)`.
pub(crate) fn is_over_ring(cell: &str) -> bool {
    let symbols = || cell.chars().filter(|c| c.is_alphanumeric());
    symbols().count() >= 2 && symbols().all(|c| c.is_ascii_hexdigit() || "uvw".contains(c))
}

/// Whether the cells are the words of a sentence.
pub(crate) fn is_sentence(cells: &[String]) -> bool {
    let words = cells.iter().filter(|cell| {
        cell.len() > 1
            && cell.trim_end_matches([',', '.']).chars().all(|c| c.is_alphabetic())
            && !["II", "I"].contains(&cell.as_str())
            && !cell.chars().all(|c| "ABCDEFuvw".contains(c))
    });
    2 * words.count() > cells.len() || cells.iter().any(|cell| cell == "=")
}

/// Whether the line is only a rule, a comment or LaTeX's layout.
pub(crate) fn is_rule(line: &str) -> bool {
    line.len() < 1024 && !plain(line).contains(char::is_alphanumeric)
}
