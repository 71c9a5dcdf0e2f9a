//! Searches in storage: their checkpoints and hits, and the stones of hunts.

use super::database::{HITS, Operation, SEARCHES};
use super::{Store, json};
use selfdual_core::formats::Record;
use selfdual_core::search::Checkpoint;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct SavedSearch {
    pub(crate) link: String,
    pub(crate) checkpoint: Checkpoint,
    pub(crate) hits: usize,
    /// The limit on candidates under which it came to its end, if it has.
    #[serde(default)]
    pub(crate) finished: Option<u64>,
}

/// What a search has found.
#[derive(Default)]
pub(crate) struct Finds {
    pub(crate) hits: Vec<Record>,
    pub(crate) stones: Vec<Record>,
}

impl Store {
    pub(crate) async fn searches(self) -> Vec<SavedSearch> {
        self.list(SEARCHES, "").await
    }

    /// The checkpoint is read first, so a search that another tab is running cannot leave a gap before it.
    pub(crate) async fn search(self, link: &str) -> (SavedSearch, Finds) {
        let saved = self.list::<SavedSearch>(SEARCHES, link).await.into_iter().find(|saved| saved.link == link);
        // The key of a hit goes on with its number, in 20 digits.
        let hits = self.records(HITS, &format!("{link} 0")).await;
        (saved.unwrap_or_default(), Finds { hits, stones: self.records(HITS, &format!("{link} stone ")).await })
    }

    /// Stores what follows that which is already stored, and moves the checkpoint on, all at once.
    pub(crate) async fn record_progress(self, saved: SavedSearch, Finds { hits, stones }: &Finds) {
        let (link, checkpoint, earlier) = (saved.link.clone(), saved.checkpoint, saved.hits - hits.len());
        let advance = move |stored: Option<String>| {
            let stored: SavedSearch = stored.and_then(|stored| serde_json::from_str(&stored).ok()).unwrap_or_default();
            // After a failed write, or if another tab has forgotten the search, hits are missing before this point.
            (stored.hits >= earlier && stored.checkpoint.position <= checkpoint.position).then(|| json(&saved))
        };
        // In a census, several hits may have one candidate number.
        let key = |hit: &Record| {
            let class = hit.class.as_ref().filter(|_| checkpoint.census.is_some()).map(|class| format!(" {class}"));
            format!("{link} {:020}{}", hit.candidate.unwrap_or(0), class.unwrap_or_default())
        };
        let listed = hits.iter().map(|hit| (HITS, key(hit), Operation::Put(json(hit))));
        let stone_key = |stone: &Record| format!("{link} stone {:020}", stone.candidate.unwrap_or(0));
        let stones = stones.iter().map(|stone| (HITS, stone_key(stone), Operation::Put(json(stone))));
        let writes = listed.chain(stones).chain([(SEARCHES, link.clone(), Operation::Edit(Box::new(advance)))]);
        self.write(writes.collect(), hits).await;
    }

    pub(crate) async fn forget_search(self, link: &str) {
        self.write(
            vec![(SEARCHES, link.into(), Operation::Delete), (HITS, format!("{link} "), Operation::DeleteAll)],
            &[],
        )
        .await;
    }
}
