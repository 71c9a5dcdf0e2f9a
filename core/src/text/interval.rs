//! A range of whole numbers, written `7`, `-5..20`, `..20` or `-5..`.

use serde::{Deserialize, Serialize};
use std::fmt;
use std::str::FromStr;

/// A range of values that includes both ends. An end that is `None` is unbounded.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Interval<T> {
    /// The least value.
    pub low: Option<T>,
    /// The greatest value.
    pub high: Option<T>,
}

impl<T: Ord + FromStr> Interval<T> {
    /// Parses a range. Returns `None` if the text is not a range, or the range is empty.
    pub fn parse(text: &str) -> Option<Self> {
        let plain = text.replace(['−', '–'], "-");
        let (low, high) = plain.split_once("..").unwrap_or((&plain, &plain));
        let end = |end: &str| if end.trim().is_empty() { Some(None) } else { end.trim().parse().ok().map(Some) };
        let interval = Self { low: end(low)?, high: end(high)? };
        interval.low.as_ref().is_none_or(|low| interval.contains(low)).then_some(interval)
    }

    /// Whether the interval contains `value`.
    pub fn contains(&self, value: &T) -> bool {
        self.low.as_ref().is_none_or(|low| low <= value) && self.high.as_ref().is_none_or(|high| value <= high)
    }
}

impl<T: Eq + fmt::Display> Interval<T> {
    /// Describes the interval for the variable `name`, such as `α from 3 to 9`.
    pub(crate) fn in_words(&self, name: &str) -> String {
        match (&self.low, &self.high) {
            (None, None) => format!("any {name}"),
            (None, Some(high)) => format!("{name} at most {high}"),
            (Some(low), None) => format!("{name} at least {low}"),
            (Some(low), Some(high)) if low == high => format!("{name} = {low}"),
            (Some(low), Some(high)) => format!("{name} from {low} to {high}"),
        }
    }
}

/// In a pair, `i64::MIN` and `i64::MAX` stand for unbounded ends.
impl From<(i64, i64)> for Interval<i64> {
    fn from((low, high): (i64, i64)) -> Self {
        Self { low: (low != i64::MIN).then_some(low), high: (high != i64::MAX).then_some(high) }
    }
}

impl From<Interval<i64>> for (i64, i64) {
    fn from(Interval { low, high }: Interval<i64>) -> Self {
        (low.unwrap_or(i64::MIN), high.unwrap_or(i64::MAX))
    }
}

impl<T: Eq + fmt::Display> fmt::Display for Interval<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let end = |end: &Option<T>| end.as_ref().map(T::to_string).unwrap_or_default();
        match &self.low {
            Some(low) if self.low == self.high => write!(f, "{low}"),
            _ => write!(f, "{}..{}", end(&self.low), end(&self.high)),
        }
    }
}
