//! Lists of known parameter values, to compare hits with.

use super::catalogue;
use std::collections::BTreeSet;

/// Parameter values, by family.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Known(pub(crate) BTreeSet<(&'static str, Vec<i64>)>);

impl Known {
    /// The values of the paper's own 45 codes. Those known before or since are not bundled.
    pub fn of_paper() -> Self {
        let claims = catalogue::entries().iter().filter_map(|entry| entry.claims.as_ref());
        let values = |claims: &catalogue::Claims| [claims.alpha].into_iter().chain(claims.beta).collect();
        Self(claims.map(|claims| (claims.family.as_str(), values(claims))).collect())
    }

    /// Each family's name with values of its parameters.
    pub fn values(&self) -> impl ExactSizeIterator<Item = (&'static str, &[i64])> {
        self.0.iter().map(|(family, values)| (*family, &values[..]))
    }
}
