//! Lists of known parameter values, to compare hits with.

use super::catalogue;
use crate::analysis::{Record, Signature};
use crate::weights::{Family, FamilyMatch};
use std::collections::BTreeSet;

/// Parameter values, by family.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Known(pub(crate) BTreeSet<FamilyMatch>);

impl Known {
    /// The values of the 45 codes in the [`catalogue`]'s paper, without those known before or since.
    pub fn of_paper() -> Self {
        let claims = catalogue::entries().iter().filter_map(|entry| entry.claims.as_ref());
        let values = |claims: &catalogue::Claims| [claims.alpha].into_iter().chain(claims.beta).collect();
        let matched = |claims: &catalogue::Claims| {
            Some(FamilyMatch { family: Family::find(&claims.family)?, values: values(claims) })
        };
        Self(claims.filter_map(matched).collect())
    }

    /// Each family's name with values of its parameters.
    pub fn values(&self) -> impl ExactSizeIterator<Item = (&'static str, &[i64])> {
        self.0.iter().map(|known| (known.family.name, &known.values[..]))
    }

    /// Whether the record's values are in the list. None if it belongs to no named family.
    pub fn contains(&self, record: &Record) -> Option<bool> {
        self.holds(&record.signature())
    }

    pub(crate) fn holds(&self, signature: &Signature) -> Option<bool> {
        signature.family_match().map(|values| self.0.contains(&values))
    }
}
