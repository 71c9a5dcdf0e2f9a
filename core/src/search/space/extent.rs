//! How many candidates a space has, and how shards divide them.

/// A space has at most 2^this numbered candidates, so that numbers fit a u64.
pub(in crate::search) const MOST_BITS: usize = 62;
/// Random candidates are drawn in streams of this many.
pub(in crate::search) const STREAM: u64 = 256;

#[derive(Clone, Copy, Debug)]
pub(in crate::search) struct Extent {
    /// `u64::MAX` for a space with no end.
    pub(in crate::search) candidates: u64,
    /// Shards take turns in runs of this many candidates.
    pub(in crate::search) stripe: u64,
}

impl Extent {
    pub(super) const ENDLESS: Self = Self::of(u64::MAX);

    /// An extent with the default stripe.
    pub(super) const fn of(candidates: u64) -> Self {
        Self { candidates, stripe: 4 * STREAM }
    }
}
