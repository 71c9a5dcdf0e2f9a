//! Formats whose header gives the size: Q-extension and MatrixMarket.

use super::piece::{Kind, Piece, Pieces, Row, Span, Statement, Topic};
use crate::algebra::MAX_LENGTH;
use crate::formats::limits::LONGEST_ROW;
use crate::formats::read::text::lines::{Line, Lines};
use crate::formats::read::text::plain::plain;
use crate::formats::read::text::sentences::claims_of;
use crate::formats::read::text::statements::{Said, said};
use crate::formats::read::text::tokens::{Token, tokens};
use crate::text::{ErrorKind, InputError, counted, excerpt, invalid, is_invisible};

/// Checks a header's sizes against the limits, before anything is allocated for them.
fn check_size(rows: usize, columns: usize) -> Result<(), InputError> {
    if columns > MAX_LENGTH {
        return Err(invalid!("length {columns} is past the limit of {MAX_LENGTH}").of_kind(ErrorKind::Limit));
    }
    if rows > 16 * MAX_LENGTH {
        return Err(invalid!("{rows} rows are past the limit of {}", 16 * MAX_LENGTH).of_kind(ErrorKind::Limit));
    }
    Ok(())
}

/// Parses a whole number. Overflow gives `usize::MAX`, which every limit then refuses.
fn whole_number(text: &str) -> Option<usize> {
    text.bytes().all(|byte| byte.is_ascii_digit()).then(|| text.parse().unwrap_or(usize::MAX))
}

/// The cells of a line that has nothing else.
fn cells<'a>(line: &'a Line) -> Option<Vec<&'a str>> {
    if line.content.len() > LONGEST_ROW {
        return None;
    }
    let cell = |token| if let Token::Cell(cell) = token { Some(cell) } else { None };
    tokens(&line.content, false).map(cell).collect::<Option<_>>().filter(|_| !line.content.contains('?'))
}

pub(super) fn take(lines: &mut Lines, out: &mut Pieces) -> bool {
    let Some(first) = lines.peek(0) else { return false };
    let (mut span, start) =
        (Span::of(first), first.raw.trim_start_matches(|c: char| c.is_whitespace() || is_invisible(c)));
    let sizes = start.strip_prefix('?').filter(|rest| rest.trim_start().starts_with(|c: char| c.is_ascii_digit()));
    let is_market = start.get(..14).is_some_and(|banner| banner.eq_ignore_ascii_case("%%MatrixMarket"));
    if sizes.is_none() && !is_market {
        return false;
    }
    lines.next();
    // What follows the sizes in Q-extension's header is a comment.
    let comment = sizes
        .filter(|sizes| sizes.len() < 1024)
        .map(|sizes| plain(sizes.trim_start_matches(|c: char| c.is_ascii_digit() || c == ' ')));
    let said =
        comment.map(|comment| Said { claims: claims_of(&comment), ..said(&comment) }).filter(|said| !said.is_empty());
    out.statements.extend(said.map(|said| Statement { span, topic: Topic::Said { said, is_sentence: false } }));
    let kind = match sizes {
        Some(sizes) => Kind::Headed { format: "Q-extension", rows: q_extension(sizes, lines, &mut span) },
        None => Kind::Headed { format: "MatrixMarket", rows: matrix_market(&start.to_lowercase(), lines, &mut span) },
    };
    // The rest of a matrix that is refused is not read as another.
    while matches!(kind, Kind::Headed { rows: Err(_), .. })
        && let Some(line) = lines
            .next_if(|line| line.paragraph == span.last_paragraph && cells(line).is_some_and(|cells| !cells.is_empty()))
    {
        span = span.to(Span::of(&line));
    }
    out.pieces.push(Piece { span, kind });
    true
}

/// A line `? k n q`, the rest of which is ignored, then k rows of digits.
fn q_extension(sizes: &str, lines: &mut Lines, span: &mut Span) -> Result<Vec<Row>, InputError> {
    let (k, n) = match sizes.split_whitespace().take(3).map_while(whole_number).collect::<Vec<_>>()[..] {
        [k, n, 2] => check_size(k, n).map(|()| (k, n))?,
        [_, _, q] => return Err(invalid!("q = {q}; only binary codes are read")),
        _ => return Err("a Q-extension header is “? k n q”, with three whole numbers".into()),
    };
    let mut rows: Vec<Row> = Vec::new();
    while (rows.len() < k || rows.last().is_some_and(|row| row.cells.len() < n))
        && let Some(line) = lines.next_if(|line| cells(line).is_some_and(|cells| !cells.is_empty()))
    {
        *span = span.to(Span::of(&line));
        let digits = cells(&line).unwrap_or_default().concat();
        match rows.last_mut() {
            Some(wrapped) if wrapped.cells.len() + digits.len() <= n => wrapped.cells += &digits,
            _ => rows.push(Row { line: line.number, paragraph: line.paragraph, cells: digits, ..Row::default() }),
        }
    }
    if let Some((i, row)) = rows.iter().enumerate().find(|(_, row)| row.cells.len() != n) {
        let entries = counted(row.cells.len(), "entry");
        return Err(invalid!("row {} has {entries}, and the header says {n}", i + 1).on_line(row.line));
    }
    if rows.len() < k {
        return Err(invalid!("the header says {}, but {} follow", counted(k, "row"), rows.len()));
    }
    Ok(rows)
}

/// The coordinate and the array form, with integer, real or pattern entries.
fn matrix_market(banner: &str, lines: &mut Lines, span: &mut Span) -> Result<Vec<Row>, InputError> {
    let is_data = |line: &Line| line.content.trim_start().starts_with(|c: char| c.is_ascii_digit());
    while lines.next_if(|line| line.content.trim().is_empty() && !line.raw.starts_with("%%M")).is_some() {}
    let sizes = lines.next_if(is_data).ok_or("the line of sizes is missing")?;
    let (first, is_array) = (sizes.number, banner.contains("array"));
    *span = span.to(Span::of(&sizes));
    let (height, width, stated) = match sizes.content.split_whitespace().take(4).map(whole_number).collect::<Vec<_>>()[..]
    {
        [Some(height), Some(width)] if is_array => (height, width, height.saturating_mul(width)),
        [Some(height), Some(width), Some(entries)] if banner.contains("coordinate") => (height, width, entries),
        _ => return Err(invalid!("“{}” does not give the sizes", excerpt(&sizes.content)).on_line(first)),
    };
    check_size(height, width).map_err(|cause| cause.on_line(first))?;
    if !banner.contains("general") && banner.contains("symmetric") {
        return Err("only general matrices are read, not symmetric ones".into());
    }
    let (mut rows, mut count) = (vec![vec!['0'; width]; height], 0usize);
    while let Some(line) =
        lines.next_if(|line| is_data(line) && (count < stated || line.paragraph == span.last_paragraph))
    {
        *span = span.to(Span::of(&line));
        let (number, mut parts) = (line.number, line.content.split_whitespace());
        let mut index = || parts.next().and_then(whole_number)?.checked_sub(1);
        let position =
            if is_array { count.checked_rem(height).zip(count.checked_div(height)) } else { index().zip(index()) };
        let value =
            parts.next().or(banner.contains("pattern").then_some("1")).and_then(|value| value.parse::<f64>().ok());
        let outside =
            || invalid!("“{}” is no entry of a {height} × {width} matrix", excerpt(&line.content)).on_line(number);
        *position.and_then(|(i, j)| rows.get_mut(i)?.get_mut(j)).ok_or_else(outside)? = match value {
            Some(0.0) => '0',
            Some(1.0) => '1',
            _ => return Err(invalid!("the entry is not 0 or 1").on_line(number)),
        };
        count += 1;
    }
    if count != stated {
        return Err(invalid!("the header says {}, but {count} follow", counted(stated, "entry")).on_line(first));
    }
    Ok(rows.into_iter().map(|row| Row { line: first, cells: String::from_iter(row), ..Row::default() }).collect())
}
