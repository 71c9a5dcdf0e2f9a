//! How a minimum distance compares with the bound and with published records.

use crate::code::CodeType;
use serde::Deserialize;
use std::cmp::Ordering;
use std::sync::LazyLock;

/// The greatest distance that the bounds of Mallows and Sloane (Type II) and Rains (Type I) allow.
pub fn distance_bound(length: usize, code_type: CodeType) -> usize {
    4 * (length / 24)
        + match (code_type, length % 24) {
            (CodeType::I, 0) => 2,
            (CodeType::I, 22) => 6,
            _ => 4,
        }
}

#[derive(Deserialize)]
struct BestDistance {
    n: usize,
    #[serde(rename = "type")]
    code_type: CodeType,
    d: usize,
    status: String,
    source: String,
}

static RECORDS: LazyLock<Vec<BestDistance>> = LazyLock::new(|| {
    serde_json::from_str(include_str!("../../data/distances.json")).expect("the bundled table is tested")
});

/// A minimum distance compared with the upper bound and the published record for its length and type.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Standing {
    /// The upper bound.
    pub bound: usize,
    /// Whether the distance meets the upper bound.
    pub extremal: bool,
    /// `optimal` or `best known in` a year, if the distance equals the published record.
    pub status: Option<&'static str>,
    /// The comparison with the published record, in words.
    pub comparison: String,
    /// Where the record was published.
    pub source: Option<&'static str>,
}

impl Standing {
    pub(crate) fn of(length: usize, code_type: CodeType, distance: usize) -> Self {
        let bound = distance_bound(length, code_type);
        let record = RECORDS.iter().find(|record| (record.n, record.code_type) == (length, code_type));
        let codes = format!("Type {code_type} codes of length {length}");
        let comparison = match record {
            None => format!("the bundled table of records has no entry for {codes}"),
            Some(BestDistance { d, status, .. }) => match distance.cmp(d) {
                Ordering::Equal => format!("{status} among {codes}"),
                Ordering::Less => format!("below d = {d}, which is {status} among {codes}"),
                Ordering::Greater => format!("above d = {d}, which is listed as {status} among {codes}"),
            },
        };
        Self {
            bound,
            extremal: distance == bound,
            status: record.filter(|record| record.d == distance).map(|record| record.status.as_str()),
            comparison,
            source: record.map(|record| record.source.as_str()),
        }
    }

    /// The greatest possible distance: the record where it is proved optimal, and otherwise the upper bound.
    pub(crate) fn proved_greatest(length: usize, code_type: CodeType) -> usize {
        let record = RECORDS
            .iter()
            .find(|record| (record.n, record.code_type) == (length, code_type) && record.status == "optimal");
        record.map_or(distance_bound(length, code_type), |record| record.d)
    }
}
