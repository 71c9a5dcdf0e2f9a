//! The few numbers that name a weight enumerator.
//!
//! Inside the crate, enumerators are compared as a [`Signature`], or as a [`FamilyMatch`] where only named families can
//! occur. The fields of `Record`, `Published` and `Claims` hold the same numbers in released layouts, and convert to these.

use crate::algebra::mix;
use crate::code::CodeType;
use crate::text::brackets;
use crate::weights::{Family, FamilyMatch};
use std::cmp::Ordering;
use std::fmt;

/// Identifies a weight enumerator: signatures are equal exactly if the enumerators are. Shown as `[94,47,16] W94,1: α =
/// 4646, β = -92`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Signature {
    pub(crate) length: usize,
    pub(crate) distance: Option<usize>,
    pub(crate) code_type: CodeType,
    pub(crate) family: Option<String>,
    /// The family's parameters by their Greek letters, or else the free coefficients.
    pub(crate) values: Vec<(String, i128)>,
}

impl Signature {
    pub(crate) fn new(
        length: usize,
        distance: Option<usize>,
        code_type: CodeType,
        family: Option<String>,
        mut values: Vec<(String, i128)>,
    ) -> Self {
        Self::sort_values(&mut values);
        Self { length, distance, code_type, family, values }
    }

    /// A 64-bit hash of the signature, for use where many must be distinguished.
    pub(crate) fn fingerprint(&self) -> u64 {
        let kind = [self.length, self.distance.unwrap_or(0), self.code_type as usize].map(|number| number as u64);
        let name = self.family.iter().flat_map(|name| name.bytes().map(u64::from));
        let values = self.values.iter().flat_map(|&(_, value)| [value as u64, (value >> 64) as u64]);
        kind.into_iter().chain(name).chain(values).fold(0, |hash, part| mix(hash ^ part))
    }

    /// The values, if each fits an `i64`.
    pub(crate) fn point(&self) -> Option<Vec<i64>> {
        self.values.iter().map(|&(_, value)| value.try_into().ok()).collect()
    }

    /// The family and its values. Returns `None` unless the family is named and each of its parameters has a value.
    pub(crate) fn family_match(&self) -> Option<FamilyMatch> {
        let family = Family::find(self.family.as_deref()?)?;
        let letters = self.values.iter().map(|(name, _)| name.as_str());
        letters.eq(family.parameters.iter().map(|name| Family::letter(name))).then_some(())?;
        Some(FamilyMatch { family, values: self.point()? })
    }

    /// Reads what `Display` writes.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let (numbers, rest) = text.strip_prefix('[')?.split_once("] ")?;
        let numbers: Vec<usize> = numbers.split(',').map(|number| number.parse().ok()).collect::<Option<_>>()?;
        let (name, values) = rest.split_once(": ").unwrap_or((rest, ""));
        let family = Family::find(name);
        let code_type = family.map(|family| family.code_type).or_else(|| name.strip_prefix("Type ")?.parse().ok())?;
        let value =
            |text: &str| text.split_once(" = ").and_then(|(name, value)| Some((name.into(), value.parse().ok()?)));
        let values = values.split(", ").filter(|text| !text.is_empty()).map(value).collect::<Option<_>>()?;
        let family = family.map(|family| family.name.into());
        let signature = Self::new(*numbers.first()?, Some(*numbers.get(2)?), code_type, family, values);
        Some(signature).filter(|signature| signature.to_string() == text)
    }

    /// Sorts α before β, words before shadow vectors, and A8 before A10.
    pub(crate) fn sort_values(values: &mut [(impl AsRef<str>, i128)]) {
        let key = |name: &str| (name.chars().next(), name.len());
        values.sort_by(|(a, _), (b, _)| (key(a.as_ref()), a.as_ref()).cmp(&(key(b.as_ref()), b.as_ref())));
    }
}

/// Orders as the tables in papers do: by family, then from the last parameter to the first.
impl Ord for Signature {
    fn cmp(&self, other: &Self) -> Ordering {
        let kind = |this: &Self| (this.length, this.code_type == CodeType::II);
        (kind(self), &self.family, self.distance)
            .cmp(&(kind(other), &other.family, other.distance))
            .then_with(|| self.values.iter().rev().cmp(other.values.iter().rev()))
    }
}

impl PartialOrd for Signature {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Signature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ", brackets(self.length, self.distance))?;
        match &self.family {
            Some(family) => f.write_str(family)?,
            None => write!(f, "Type {}", self.code_type)?,
        }
        for (i, (name, value)) in self.values.iter().enumerate() {
            write!(f, "{} {name} = {value}", if i == 0 { ':' } else { ',' })?;
        }
        Ok(())
    }
}
