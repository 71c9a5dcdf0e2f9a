//! Parameter values that were read in papers. They are fragments of the literature, never a whole list.

use super::known::Known;
use crate::analysis::Signature;
use crate::weights::{Family, FamilyMatch};
use serde::Deserialize;
use std::collections::BTreeMap;
use std::sync::LazyLock;

const PAPER: &str = "Gildea, Korban, Roberts, Tylyshchak, doi:10.3934/amc.2022021";

/// A family's parameter values, as published in one source.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Published {
    /// The family.
    pub family: &'static Family,
    /// The values of its parameters, in Selfdual's letters.
    pub values: Vec<i64>,
    /// The authors and the DOI.
    pub source: &'static str,
}

#[derive(Deserialize)]
struct SourceValues {
    family: &'static str,
    values: Vec<BTreeMap<&'static str, i64>>,
    source: &'static str,
}

static ALL: LazyLock<Vec<Published>> = LazyLock::new(|| {
    const TESTED: &str = "the bundled values are tested";
    let family = |name| Family::find(name).expect(TESTED);
    let paper = Known::of_paper().0.into_iter();
    let mut all =
        Vec::from_iter(paper.map(|FamilyMatch { family, values }| Published { family, values, source: PAPER }));
    for line in include_str!("../../data/values.jsonl").lines() {
        let SourceValues { family: name, values, source } = serde_json::from_str(line).expect(TESTED);
        let in_order = |named: &BTreeMap<&str, i64>| family(name).parameters.iter().map(|key| named[key]).collect();
        all.extend(values.iter().map(|named| Published { family: family(name), values: in_order(named), source }));
    }
    all
});

impl Published {
    /// All bundled values: those of the [`catalogue`](super::catalogue)'s paper, and then those of other papers.
    pub fn all() -> &'static [Self] {
        &ALL
    }

    /// The DOI of its source, as `doi:10.3934/amc.2022021`.
    pub fn doi(&self) -> &'static str {
        self.source.split(' ').find(|word| word.starts_with("doi:")).unwrap_or(self.source)
    }

    pub(crate) fn of(signature: &Signature) -> impl Iterator<Item = &'static Self> {
        let own = signature.family_match();
        ALL.iter().filter(move |it| {
            own.as_ref().is_some_and(|own| own.family.name == it.family.name && own.values == it.values)
        })
    }
}
