//! How far an analysis has come.

use std::fmt;

/// What an [`Analysis`](crate::Analysis) is working on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Proving the distance, which lies between these bounds.
    Distance(usize, usize),
    /// Counting light vectors for the enumerator.
    Weights,
    /// Finding the group; this many nodes of the search have been visited.
    Group(u64),
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Distance(low, high) if low == high => write!(f, "looking for a word of weight {low}"),
            Self::Distance(low, high) => write!(f, "{low} ≤ d ≤ {high}"),
            Self::Weights => f.write_str("counting light words and shadow vectors"),
            Self::Group(0) => f.write_str("listing light vectors for the group"),
            Self::Group(nodes) => write!(f, "searching for automorphisms, {nodes} nodes so far"),
        }
    }
}

/// A snapshot of an [`Analysis`](crate::Analysis).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// The current stage.
    pub stage: Stage,
    /// The share of the counting that is done, by the cost model. A group search has no known length.
    pub fraction: Option<f64>,
}

/// Estimates the seconds left, given that `fraction` of the work took `seconds_spent`.
pub fn seconds_left(fraction: f64, seconds_spent: f64) -> Option<f64> {
    (fraction > 0.0).then(|| seconds_spent * (1.0 - fraction) / fraction)
}

/// A rounded duration in words, such as `about 3 minutes`.
pub fn time_in_words(seconds: f64) -> String {
    let units = [("year", 31_557_600.0), ("day", 86_400.0), ("hour", 3600.0), ("minute", 60.0)];
    let (name, size) = units.into_iter().find(|&(_, size)| seconds >= 2.0 * size).unwrap_or(("second", 1.0));
    let count = (seconds / size).max(1.0).round();
    if count > 1000.0 {
        "more than 1000 years".into()
    } else {
        format!("about {count} {name}{}", if count > 1.0 { "s" } else { "" })
    }
}

impl Progress {
    /// Estimates the time left, such as `about 3 minutes`, given that `fraction` of the work took `seconds_spent`.
    pub fn time_left(fraction: f64, seconds_spent: f64) -> Option<String> {
        seconds_left(fraction, seconds_spent).map(time_in_words)
    }

    /// Appends the time left to `status`, if it can be estimated: `3 of 9 codes; about 2 minutes left`.
    #[doc(hidden)]
    pub fn with_time_left(status: String, fraction: Option<f64>, seconds_spent: f64) -> String {
        match fraction.and_then(|fraction| Self::time_left(fraction, seconds_spent)) {
            Some(left) => format!("{status}; {left} left"),
            None => status,
        }
    }
}
