//! Searches in storage: their checkpoints and hits.

use super::database::{HITS, Operation, SEARCHES};
use super::{Store, addition, json};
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

impl Store {
    pub(crate) async fn searches(self) -> Vec<SavedSearch> {
        self.list(SEARCHES, "").await
    }

    /// The checkpoint is read first, so a search that another tab is running cannot leave a gap before it.
    pub(crate) async fn search(self, link: &str) -> (SavedSearch, Vec<Record>) {
        let saved = self.list::<SavedSearch>(SEARCHES, link).await.into_iter().find(|saved| saved.link == link);
        (saved.unwrap_or_default(), self.list(HITS, &format!("{link} ")).await)
    }

    /// Stores the hits that follow those already stored, puts them in the collection, and moves the
    /// checkpoint on, all at once.
    pub(crate) async fn record_progress(self, saved: SavedSearch, hits: &[Record]) {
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
        let writes = listed.chain(hits.iter().map(addition)).chain([(
            SEARCHES,
            link.clone(),
            Operation::Edit(Box::new(advance)),
        )]);
        self.write(writes.collect(), hits).await;
    }

    /// Its hits stay in the collection.
    pub(crate) async fn forget_search(self, link: &str) {
        self.write(
            vec![(SEARCHES, link.into(), Operation::Delete), (HITS, format!("{link} "), Operation::DeleteAll)],
            &[],
        )
        .await;
    }
}
