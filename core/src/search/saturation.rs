//! How near a random search is to having found all that it can, and whether a census would be quicker.

use super::running::Search;
use super::setup::{Keep, Setup, Space};
use super::space::CensusSpace;
use std::fmt;

/// How much a random search repeats itself. It is judged from the hits since the search was last started.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Saturation {
    /// The number of recent hits that were looked at.
    pub recent: u64,
    /// How many of the recent hits were in a class not seen before.
    pub unseen: u64,
    /// An estimate, more likely low than high, of the classes still to be found. None until hits repeat.
    pub left: Option<u64>,
    /// Whether these figures are of classes or of enumerators.
    pub of: Keep,
}

impl fmt::Display for Saturation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { recent, unseen, left, of } = *self;
        let (one, many) = (if of == Keep::Classes { "class" } else { "enumerator" }, of.key());
        let share = 100.0 * unseen as f64 / recent as f64;
        let decimals = usize::from(unseen > 0 && unseen < recent && !(1.0..=99.0).contains(&share));
        write!(
            f,
            "Unseen {many}: {unseen} of the last {} ({share:.decimals$}%). ",
            // Where enumerators are kept, a code that repeats one is no hit.
            crate::text::counted(recent, if of == Keep::Classes { "hit" } else { "code" })
        )?;
        match left {
            None => f.write_str("It is too early to tell how many are left."),
            Some(0) => write!(f, "Probably no {many} are left, though rare ones can be missed."),
            Some(1) => write!(f, "About 1 {one} is left, or more if some are rare."),
            Some(left) => write!(f, "About {left} {many} are left, or more if some are rare."),
        }
    }
}

/// Rounds to two significant digits.
fn rounded(number: f64) -> u64 {
    let whole = (number + 0.5) as u64;
    let unit = 10u64.pow(whole.checked_ilog10().unwrap_or(0).saturating_sub(1));
    (whole + unit / 2) / unit * unit
}

impl Search {
    /// How much the search repeats itself. None before the first hit, and for an exhaustive search, a walk or a hunt.
    pub fn saturation(&self) -> Option<Saturation> {
        let (recent, unseen) = self.state.keeper.class_counts.recent();
        let is_drawn = !self.setup.is_exhaustive() && !self.setup.follows_hits();
        (is_drawn && recent > 0).then(|| Saturation {
            recent,
            unseen,
            left: self.state.keeper.class_counts.left().map(rounded),
            of: self.setup.keep,
        })
    }

    /// The census of this search's space, if that is less work than the search has done or still needs.
    ///
    /// To find each of N equally likely classes takes about N(1 + ln N) hits.
    #[doc(hidden)]
    pub fn quicker_census(&self) -> Option<Setup> {
        let Space::Construction { id, ring, length, fixed } = self.setup.space.clone() else { return None };
        let census = CensusSpace::new(&id, ring, length, &fixed, self.setup.distance).ok()?;
        let so_far = self.checkpoint();
        let classes = (self.classes() as f64 + self.state.keeper.class_counts.left().unwrap_or(0.0)).max(1.0);
        let rounds = (classes * (1.0 + classes.ln()) / so_far.passed.max(1) as f64).max(1.0);
        let space = Space::Census { id, ring, length, fixed };
        (census.cost_in_candidates < so_far.tried as f64 * rounds).then(|| Setup {
            space,
            seed: 1,
            shard: (1, 1),
            keep: Keep::Classes,
            ..self.setup.clone()
        })
    }
}
