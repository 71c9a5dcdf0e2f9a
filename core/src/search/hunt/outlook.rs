//! What a hunt says of itself.

use super::course::Hunt;
use super::effort::Kind;
use super::stones::Stone;
use crate::construction::Recipe;
use crate::search::books::Books;
use crate::search::checkpoint::Checkpoint;
use crate::text::counted;
use serde::Serialize;

const NEAR_MISSES: usize = 5;

/// What a hunt is trying, and how near it has come.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outlook {
    /// The leg that is to end next, in words.
    pub trying: String,
    /// What each kind of tactic has been given, and has found.
    pub efforts: Vec<Effort>,
    /// The codes that are not wanted and are nearest to what is, the nearest first.
    pub near_misses: Vec<NearMiss>,
    /// How many wanted values still have no code, if there are few enough to list.
    pub missing: Option<usize>,
}

/// One kind of tactic in a hunt.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Effort {
    /// Such as `Formulas`.
    pub kind: &'static str,
    /// The legs that it has run.
    pub legs: u64,
    /// The enumerators that it found first, wanted or not.
    pub found: u64,
    /// Its tactic that found most, if it has several.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub best: Option<String>,
}

/// A code whose enumerator is near to one that is wanted.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NearMiss {
    /// The enumerator, as a record names it.
    pub enumerator: String,
    /// How the code is made.
    pub recipe: Recipe,
}

fn effort(Kind { account, tactics }: &Kind) -> Effort {
    let best = tactics.iter().filter(|(_, own)| tactics.len() > 1 && own.finds > 0).max_by_key(|(_, own)| own.finds);
    Effort {
        kind: tactics[0].0.kind(),
        legs: account.legs,
        found: account.finds,
        best: best.map(|(it, _)| it.to_string()),
    }
}

impl Hunt {
    fn near_misses(&self) -> Vec<NearMiss> {
        let goal = &self.planner.goal;
        if !goal.is_narrow() || goal.missing() == Some(0) {
            return Vec::new();
        }
        let mut stones: Vec<&Stone> = self.planner.stones.all.iter().filter(|stone| stone.gap > 0.0).collect();
        stones.sort_by(|a, b| a.gap.total_cmp(&b.gap).then(a.fingerprint.cmp(&b.fingerprint)));
        stones.dedup_by_key(|stone| stone.fingerprint);
        let missed = stones.into_iter().filter(|stone| !goal.wants(&stone.point)).take(NEAR_MISSES);
        missed.map(|stone| NearMiss { enumerator: goal.name(&stone.point), recipe: stone.recipe.clone() }).collect()
    }

    pub(in crate::search) fn outlook(&self) -> Outlook {
        let trying = self.planner.plans.front().map(|plan| {
            format!("{}{}", plan.order.tactic, plan.from.as_ref().map(|from| format!(" of {from}")).unwrap_or_default())
        });
        Outlook {
            trying: trying.unwrap_or_default(),
            efforts: self.planner.shares.0.iter().map(effort).collect(),
            near_misses: self.near_misses(),
            missing: self.planner.goal.missing(),
        }
    }

    pub(in crate::search) fn conclusion(&self, books: &Books) -> String {
        let (Checkpoint { position, tried, passed, .. }, goal) = (books.checkpoint, &self.planner.goal);
        if position == 0 && goal.missing() == Some(0) {
            let what = if goal.has_no_choice() { "the only possible enumerator" } else { "every value that is wanted" };
            return format!(
                "The atlas has a witness for {what}, so nothing was tried. A fresh hunt ignores the atlas."
            );
        }
        let mut text = format!(
            "{tried} candidates were tried in {}; {passed} of them {} d ≥ {}. They have {}{}",
            counted(position, "leg"),
            if passed == 1 { "has" } else { "have" },
            self.distance,
            counted(self.planner.found, "weight enumerator"),
            if self.has_atlas { " that the atlas lacks" } else { "" },
        );
        let hits = books.keeper.kept();
        text += &match goal.orders() {
            // A hit's enumerator may be in the atlas, with a witness of another order.
            Some(orders) => {
                format!(". {} got a first code with {}.", counted(hits, "wanted enumerator"), orders.in_words("|Aut|"))
            }
            None if goal.is_narrow() => format!(", {hits} of them wanted."),
            None => ".".into(),
        };
        match goal.missing() {
            None => text,
            Some(0) if goal.has_no_choice() => text + " The only possible enumerator has a code.",
            Some(_) if goal.has_no_choice() => {
                text + " The only possible enumerator has no code yet. That proves nothing."
            }
            Some(0) => text + " Every value that is wanted has a code.",
            Some(missing) => {
                format!("{text} Still without a code: {}. That proves nothing.", counted(missing, "wanted value"))
            }
        }
    }
}
