//! What one value is: part of a code, a step, or a claim.

use crate::algebra::Ring;
use crate::analysis::{Claim, Quantity};
use crate::construction::{Step, StepKind, notation};
use crate::formats::read::pieces::Value;
use crate::formats::read::text::distributions::{distribution, with_every_figure};
use crate::formats::read::text::sentences::claims_of;
use crate::formats::read::text::values::{claim, is_dash, parameters};
use crate::formats::read::text::vocabulary::{Role, family_in, with_statement};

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

    /// What the value claims, with a quotation if it has any other figure. `is_own` is set for a row of one of our
    /// exports, whose name and note are the user's own words.
    pub(super) fn claims(&self, is_own: bool) -> Vec<Claim> {
        let has_figure = self.text.contains(|c: char| c.is_ascii_digit());
        let family = family_in(&self.label).map(|(name, _)| Claim::new(Quantity::Family, name));
        let mut claims = match &self.role {
            Some(Role::Ignored) => return Vec::new(),
            _ if family.is_some() && self.is_blank() => return Vec::new(),
            Some(Role::Claim(_) | Role::Family { .. })
                if self.text.contains('=')
                    && let all = claims_of(&self.text)
                    && all.iter().any(|claim| claim.value.is_some()) =>
            {
                all
            }
            // A group by its name is a figure that is not checked, and no bad number.
            Some(Role::Claim(Quantity::Order)) if self.text.starts_with(char::is_uppercase) && !self.is_blank() => {
                vec![Claim::unchecked(&format!("{} = {}", self.label, self.text))]
            }
            // In capitals these letters often count something else.
            Some(Role::Claim(quantity)) if ["N", "K"].contains(&self.label.as_str()) => {
                Vec::from_iter(claim(*quantity, &self.text).map(Claim::doubted))
            }
            Some(Role::Claim(quantity)) => Vec::from_iter(claim(*quantity, &self.text)),
            Some(Role::Family { stem }) => {
                let is_index = stem.len() > 1 && self.text.len() == 1 && !self.is_blank();
                Vec::from_iter(claim(Quantity::Family, &format!("{}{}", if is_index { stem } else { "" }, self.text)))
            }
            Some(Role::Parameters) if !self.is_blank() => {
                let unreadable = || Vec::from_iter(claim(Quantity::Length, &self.text));
                parameters(self.text.trim_matches(['[', ']', '(', ')'])).unwrap_or_else(unreadable)
            }
            Some(Role::Statements)
                if !self.label.is_empty() && !distribution(&self.text, Quantity::Words).is_empty() =>
            {
                with_every_figure(&self.text, Quantity::Words)
            }
            Some(Role::Statements) => claims_of(&self.text),
            Some(Role::Note) if !is_own => claims_of(&self.text).into_iter().map(Claim::doubted).collect(),
            Some(Role::Name { .. } | Role::Parent { .. }) if !is_own && self.text.contains(['=', '[']) => {
                claims_of(&self.text).into_iter().map(Claim::doubted).collect()
            }
            None if has_figure && !self.is_unknown_vector() && self.label.is_empty() => {
                vec![Claim::unchecked(&self.text)]
            }
            None if has_figure && !self.is_unknown_vector() => {
                vec![Claim::unchecked(&format!("{} = {}", self.label, self.text))]
            }
            _ => Vec::new(),
        };
        claims.extend(
            with_statement(&self.label)
                .filter(|_| !self.is_blank())
                .into_iter()
                .flat_map(|(_, words)| claims_of(words)),
        );
        claims.extend(family.filter(|_| self.role.is_some()));
        claims.into_iter().map(|claim| claim.on_line(self.line)).collect()
    }
}
