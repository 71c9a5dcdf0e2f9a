//! Formats whose header gives the size: Q-extension and MatrixMarket.

use super::assemble::{code, describe};
use super::lexer::{Token, tokens};
use super::segments::{Caption, Run};
use super::{Found, MOST_CODES, lines};
use crate::algebra::MAX_LENGTH;
use crate::text::{counted, excerpt, is_invisible};

/// Headers are held to this before anything is allocated for them.
fn check_size(rows: usize, columns: usize) -> Result<(), String> {
    if columns > MAX_LENGTH {
        return Err(format!("length {columns} is past the limit of {MAX_LENGTH}"));
    }
    if rows > 16 * MAX_LENGTH {
        return Err(format!("{rows} rows are past the limit of {}", 16 * MAX_LENGTH));
    }
    Ok(())
}

/// Numbers too large to hold become the largest, which every limit then refuses.
fn whole_number(text: &str) -> Option<usize> {
    text.bytes().all(|byte| byte.is_ascii_digit()).then(|| text.parse().unwrap_or(usize::MAX))
}

/// The text after `?`, if the line is a header.
fn header(line: &str) -> Option<&str> {
    let rest = line.trim_start_matches(|c: char| c.is_whitespace() || is_invisible(c)).strip_prefix('?')?;
    rest.trim_start().starts_with(|c: char| c.is_ascii_digit()).then_some(rest)
}

/// A line `? k n q`, the rest of which is ignored, then k rows of digits. All else is comment.
pub(super) fn q_extension(text: &str) -> Vec<Found> {
    let (mut found, mut caption) = (Vec::new(), Caption::default());
    let mut numbered = lines(text).zip(1..).peekable();
    while let Some((line, number)) = numbered.next().filter(|_| found.len() <= MOST_CODES) {
        let Some(sizes) = header(line) else {
            caption.notice(line);
            continue;
        };
        let mut recognised = "Q-extension matrix".to_owned();
        let result = q_sizes(sizes).and_then(|(k, n)| {
            let mut rows: Vec<Run> = Vec::new();
            while rows.len() < k || rows.last().is_some_and(|row| row.digits.len() < n) {
                let is_row = |line: &str| {
                    header(line).is_none()
                        && tokens(line, false).all(|token| matches!(token, Token::Digits(_) | Token::Bad(_)))
                };
                let Some((line, number)) = numbered.next_if(|&(line, _)| is_row(line)) else { break };
                let mut row = Run::default();
                tokens(line, false).for_each(|token| row.push(token, number));
                match rows.last_mut() {
                    Some(wrapped) if wrapped.digits.len() + row.digits.len() <= n && row.fault.is_none() => {
                        wrapped.digits.extend(row.digits)
                    }
                    _ => rows.extend((row.tokens > 0).then_some(row)),
                }
            }
            recognised = format!("{} (Q-extension)", describe(&rows));
            if let Some(row) = rows.iter().find(|row| row.digits.iter().any(|&digit| digit > 1)) {
                return Err(format!(
                    "line {}: the header says q = 2, but this row has another digit than 0 and 1",
                    row.line
                ));
            }
            if let Some((i, row)) = rows.iter().enumerate().find(|(_, row)| row.digits.len() != n) {
                return Err(format!(
                    "line {}: row {} has {}, and the header says {n}",
                    row.line,
                    i + 1,
                    counted(row.digits.len(), "entry")
                ));
            }
            if rows.len() < k {
                return Err(format!("the header says {}, but {} follow", counted(k, "row"), rows.len()));
            }
            code(&rows, n)
        });
        let Caption { name, note } = std::mem::take(&mut caption);
        found.push(Found { name, note, ..Found::new(number, recognised, result) });
    }
    found
}

fn q_sizes(text: &str) -> Result<(usize, usize), String> {
    let numbers: Vec<usize> = text.split_whitespace().take(3).map_while(whole_number).collect();
    match numbers[..] {
        [k, n, 2] => check_size(k, n).map(|()| (k, n)),
        [_, _, q] => Err(format!("q = {q}; only binary codes are read")),
        _ => Err("a Q-extension header is “? k n q”, with three whole numbers".into()),
    }
}

/// The coordinate and the array form, with integer, real or pattern entries.
pub(super) fn matrix_market(text: &str) -> Vec<Found> {
    let is_banner = |line: &str| {
        line.trim_start_matches(|c: char| c.is_whitespace() || is_invisible(c))
            .get(..14)
            .is_some_and(|start| start.eq_ignore_ascii_case("%%MatrixMarket"))
    };
    let mut numbered = lines(text).zip(1..).skip_while(|&(line, _)| !is_banner(line));
    let Some((banner, first)) = numbered.next() else { return Vec::new() };
    let data = numbered.filter(|(line, _)| !line.trim().is_empty() && !line.trim_start().starts_with(['%', '#']));
    let rows = market_rows(&banner.to_lowercase(), data);
    let recognised = format!("{} (MatrixMarket)", rows.as_deref().map_or("matrix".into(), describe));
    vec![Found::new(
        first,
        recognised,
        rows.and_then(|rows| code(&rows, rows.first().map_or(0, |row| row.digits.len()))),
    )]
}

fn market_rows<'a>(banner: &str, mut data: impl Iterator<Item = (&'a str, usize)>) -> Result<Vec<Run>, String> {
    let (sizes, first) = data.next().ok_or("the line of sizes is missing")?;
    let (height, width, stated) = match sizes.split_whitespace().take(4).map(whole_number).collect::<Vec<_>>()[..] {
        [Some(height), Some(width)] if banner.contains("array") => (height, width, height.saturating_mul(width)),
        [Some(height), Some(width), Some(entries)] if banner.contains("coordinate") => (height, width, entries),
        _ => return Err(format!("line {first}: “{}” does not give the sizes", excerpt(sizes))),
    };
    check_size(height, width).map_err(|cause| format!("line {first}: {cause}"))?;
    if !banner.contains("general") && banner.contains("symmetric") {
        return Err("only general matrices are read, not symmetric ones".into());
    }
    let mut rows = vec![Run { line: first, digits: vec![0; width], ..Run::default() }; height];
    let mut count = 0usize;
    for (line, number) in data {
        let mut parts = line.split_whitespace();
        let mut index = || parts.next().and_then(whole_number)?.checked_sub(1);
        let place = if banner.contains("array") {
            count.checked_rem(height).zip(count.checked_div(height))
        } else {
            index().zip(index())
        };
        let value =
            parts.next().or(banner.contains("pattern").then_some("1")).and_then(|value| value.parse::<f64>().ok());
        let entry = place.and_then(|(i, j)| rows.get_mut(i)?.digits.get_mut(j));
        let entry = entry
            .ok_or_else(|| format!("line {number}: “{}” is no entry of a {height} × {width} matrix", excerpt(line)))?;
        *entry = (0..2)
            .find(|&bit| Some(f64::from(bit)) == value)
            .ok_or_else(|| format!("line {number}: the entry is not 0 or 1"))?;
        count += 1;
    }
    if count != stated {
        return Err(format!("line {first}: the header says {}, but {count} follow", counted(stated, "entry")));
    }
    Ok(rows)
}
