//! Whether an enumerator is published or in the atlas.

use selfdual_core::Record;
use selfdual_core::atlas::{Atlas, Status};
use std::sync::Arc;

/// The status of a record's enumerator, or none if it has no enumerator.
/// The atlas is a download, so `atlas` is called only if the published values do not settle the answer.
pub fn status<E>(record: &Record, atlas: impl FnOnce() -> Result<Arc<Atlas>, E>) -> Result<Option<Status>, E> {
    match Status::of(record, &Atlas::default()) {
        settled @ (None | Some(Status::Published(_))) => Ok(settled),
        _ => Ok(Status::of(record, atlas()?.as_ref())),
    }
}

pub(crate) fn is_published(record: &Record) -> bool {
    matches!(status(record, || Err(())), Ok(Some(Status::Published(_))))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::record;

    #[test]
    fn only_an_unpublished_enumerator_needs_the_atlas() {
        let offline = |record: &Record| status(record, || Err("offline"));
        assert!(matches!(offline(&record(20, 1)), Ok(Some(Status::Published(_)))));
        let mut unpublished = record(999, 0);
        assert_eq!(offline(&unpublished), Err("offline"));
        assert_eq!(status::<()>(&unpublished, || Ok(Arc::default())), Ok(Some(Status::Uncovered(None))));
        unpublished.parameters = None;
        assert_eq!(offline(&unpublished), Ok(None));
    }
}
