//! The user's own codes of one length: those in the collection, and all that stored searches have found.

use crate::store::{Finds, Store};
use selfdual_core::Record;
use selfdual_core::formats::link;
use selfdual_core::search::Space;

/// Whether the search with this link can have hits of this length. A step changes the length by 2 at most.
fn may_have(search: &str, wanted: usize) -> bool {
    match link::read_search(search).map(|setup| setup.space) {
        Ok(Space::Around(parent, _) | Space::Keeping { parent, .. }) => {
            parent.build().is_ok_and(|code| code.length().abs_diff(wanted) <= 2)
        }
        _ => link::query(search).0.contains(&("length".into(), wanted.to_string())),
    }
}

pub(super) async fn of_length(store: Store, length: usize) -> Vec<Record> {
    let mut records = store.codes().await;
    for saved in store.searches().await.into_iter().filter(|saved| may_have(&saved.link, length)) {
        let (_, Finds { hits, other_finds }) = store.search(&saved.link).await;
        records.extend(hits.into_iter().chain(other_finds));
    }
    records.retain(|record| record.n == length);
    records
}
