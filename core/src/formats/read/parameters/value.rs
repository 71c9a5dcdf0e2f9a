//! What one value is: part of a code, a step, or a claim.

use crate::algebra::Ring;
use crate::analysis::{Claim, Quantity};
use crate::construction::{Step, StepKind, notation};
use crate::formats::read::pieces::Value;
use crate::formats::read::text::distributions::distribution;
use crate::formats::read::text::statements::said;
use crate::formats::read::text::values::{claim, is_dash, parameters};
use crate::formats::read::text::vocabulary::Role;
use crate::text::excerpt;

/// A vector under a name that is not known could change the code, if it is this long.
const SHORTEST_UNKNOWN: usize = 6;

impl Value {
    pub(crate) fn is_blank(&self) -> bool {
        self.text.is_empty() || is_dash(&self.text)
    }

    /// Whether the value gives part of a code, and is not a setting or a claim.
    pub(crate) fn is_vector(&self) -> bool {
        let is_unit = matches!(self.role, Some(Role::Field("lambda" | "mu")));
        matches!(
            self.role,
            Some(
                Role::Field(_) | Role::Parameter(_) | Role::Polynomial | Role::Spanning | Role::Step(_) | Role::Support
            )
        ) && !is_unit
            && !self.is_blank()
    }

    pub(crate) fn step(&self) -> Option<Step> {
        match self.role {
            _ if self.is_blank() => None,
            Some(Role::Step(kind)) => Some(Step { kind, text: self.text.clone() }),
            // An unclosed brace is left unclosed, so that the step is refused.
            Some(Role::Support) if self.text.starts_with('{') => {
                Some(Step { kind: StepKind::Neighbour, text: self.text.clone() })
            }
            Some(Role::Support) => Some(Step {
                kind: StepKind::Neighbour,
                text: format!("{{{}}}", self.text.trim_matches(['}', '(', ')', '[', ']'])),
            }),
            _ => None,
        }
    }

    pub(crate) fn is_unknown_vector(&self) -> bool {
        let is_bracketed = self.text.starts_with(['(', '[']);
        let shortest = if is_bracketed { SHORTEST_UNKNOWN / 2 } else { 2 * SHORTEST_UNKNOWN };
        self.role.is_none() && notation::symbols(&self.text, Ring::F2u).is_ok_and(|symbols| symbols.len() >= shortest)
    }

    pub(super) fn claims(&self) -> Vec<Claim> {
        match &self.role {
            Some(Role::Claim(quantity)) => Vec::from_iter(claim(*quantity, &self.text)),
            Some(Role::Family { stem }) => {
                let is_index = stem.len() > 1 && self.text.len() == 1 && !self.is_blank();
                Vec::from_iter(claim(Quantity::Family, &format!("{}{}", if is_index { stem } else { "" }, self.text)))
            }
            Some(Role::Parameters) if !self.is_blank() => {
                let unreadable = || Vec::from_iter(claim(Quantity::Length, &self.text));
                parameters(self.text.trim_matches(['[', ']', '(', ')'])).unwrap_or_else(unreadable)
            }
            Some(Role::Statements) if self.label.is_empty() => said(&self.text).claims,
            Some(Role::Statements) => [said(&self.text).claims, distribution(&self.text, Quantity::Words)].concat(),
            None if self.text.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit())
                && !self.is_unknown_vector() =>
            {
                let written = if self.label.is_empty() {
                    excerpt(&self.text)
                } else {
                    format!("{} = {}", excerpt(&self.label), excerpt(&self.text))
                };
                vec![Claim { quantity: Quantity::Unknown, written, value: None }]
            }
            _ => Vec::new(),
        }
    }
}
