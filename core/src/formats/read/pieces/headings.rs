//! What a table's headings, taken together, say that its columns are.

use crate::analysis::Quantity;
use crate::construction::StepKind;
use crate::construction::formula::statements::spelt_out;
use crate::formats::read::text::cells::{self, is_vector};
use crate::formats::read::text::lines::Lines;
use crate::formats::read::text::vocabulary::{Role, column_role, family_in};

/// The headings of columns that only cite other work.
const CITING: [&str; 2] = ["ref", "source"];

/// Under a heading with one of these, a column is about something else than the code.
const OTHER_SUBJECTS: [&str; 8] = ["shadow", "sub", "residue", "parent", "known", "best", "bound", "previous"];

#[derive(Clone)]
pub(super) struct Column {
    pub(super) heading: String,
    pub(super) role: Option<Role>,
}

impl Column {
    pub(super) fn holds_vector(&self) -> bool {
        matches!(&self.role, Some(Role::Field(name)) if !["lambda", "mu"].contains(name))
            || matches!(
                self.role,
                Some(
                    Role::Parameter(_)
                        | Role::FirstRows
                        | Role::Step(_)
                        | Role::Support
                        | Role::Polynomial
                        | Role::Spanning
                        | Role::Link
                )
            )
    }

    pub(super) fn holds_claim(&self) -> bool {
        matches!(self.role, Some(Role::Claim(_) | Role::Family { .. } | Role::Parameters | Role::Statements))
    }
}

pub(super) fn role_among(heading: &str, names: &[String]) -> Option<Role> {
    let name = (!names.is_empty()).then(|| spelt_out(&heading.replace(' ', ""))).filter(|name| names.contains(name));
    name.map(Role::Parameter).or_else(|| column_role(heading))
}

/// The number of names that are vectors. The names of a formula's groups begin with a capital.
pub(super) fn vectors_among(names: &[String]) -> usize {
    names.iter().filter(|name| name.starts_with(char::is_lowercase)).count()
}

/// Corrects the roles that depend on the other columns. The columns repeat after `period`.
pub(super) fn refine(columns: &mut [Column], period: usize) {
    let has =
        |is_wanted: &dyn Fn(&Role) -> bool| columns.iter().any(|column| column.role.as_ref().is_some_and(is_wanted));
    let has_step = has(&|role| matches!(role, Role::Step(_) | Role::Support));
    let has_field =
        has(&|role| matches!(role, Role::Field(_) | Role::Parameter(_) | Role::FirstRows) && *role != Role::Field("c"));
    let is_extension = has_step && !has_field && has(&|role| *role == Role::Field("c"));
    let (has_spanning, has_link) = (has(&|role| *role == Role::Spanning), has(&|role| *role == Role::Link));
    let has_name = matches!(columns[0].role, None | Some(Role::Name { .. }));
    let lacks_distance = !has(&|role| *role == Role::Claim(Quantity::Distance));
    for (i, column) in columns.iter_mut().enumerate() {
        let cites = CITING.iter().any(|word| column.heading.to_lowercase().starts_with(word));
        column.role = match (i % period, column.role.take()) {
            (0, None) if !is_vector(&column.heading) => Some(Role::Name { stem: String::new() }),
            (1.., Some(Role::Name { stem })) if has_step && !has_field => Some(Role::Parent { stem }),
            (1.., Some(Role::Name { .. })) if column.heading == "D" && lacks_distance => {
                Some(Role::Claim(Quantity::Distance))
            }
            // A second column of names would hide its figures.
            (1.., Some(Role::Name { .. })) if has_name && !has_link => None,
            (_, Some(Role::Step(StepKind::Neighbour))) if is_extension => Some(Role::Step(StepKind::Extend)),
            (_, Some(Role::Symmetry)) if !has_spanning => None,
            (_, Some(Role::Ignored)) if !has_link && !cites => None,
            (1, None) if has_step && !has_field => Some(Role::Parent { stem: String::new() }),
            (_, role) => role,
        };
    }
}

/// Whether the line has an equals sign outside parentheses. A header has none.
pub(super) fn has_equation(line: &str) -> bool {
    line.split('(')
        .enumerate()
        .any(|(i, part)| if i == 0 { part } else { part.split_once(')').map_or(part, |(_, rest)| rest) }.contains('='))
}

/// The headings of a LaTeX header whose first line, `upper`, groups those of its second, and how many lines it takes.
pub(super) fn two_levels(upper: &str, lines: &mut Lines) -> Option<(Vec<String>, usize)> {
    if !upper.contains('&') || !upper.contains("\\multi") {
        return None;
    }
    let ahead = (1..3).find(|&i| lines.peek(i).is_some_and(|line| !cells::is_rule(&line.content)))?;
    let lower = lines.peek(ahead).filter(|line| line.content.len() < 2048)?.content.split("\\\\").next()?;
    let (upper, lower) = (cells::split(upper, '&'), cells::split(lower, '&'));
    let is_data = |cell: &String| {
        cell.starts_with(|c: char| c.is_ascii_digit()) || is_vector(cell) && column_role(cell).is_none()
    };
    if upper.len() != lower.len() || lower.iter().any(is_data) {
        return None;
    }
    let mut group = String::new();
    let merged = |(above, own): (String, String)| {
        if !above.is_empty() || own.is_empty() {
            group = above;
        }
        let changes_meaning = group.contains(|c: char| c.is_ascii_digit())
            || OTHER_SUBJECTS.iter().any(|word| group.to_lowercase().contains(word));
        if own.is_empty() {
            std::mem::take(&mut group)
        } else if family_in(&group).is_some() {
            format!("{own} in {group}")
        } else if changes_meaning {
            format!("{group}: {own}")
        } else {
            own
        }
    };
    Some((upper.into_iter().zip(lower).map(merged).collect(), ahead + 1))
}
