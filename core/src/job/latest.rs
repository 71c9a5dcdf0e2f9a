//! Workers hold no state, so what takes long to prepare is made again from a unit's own data. This spares doing it for every unit.

use std::sync::{Arc, Mutex, PoisonError};

/// The values that were made last. No result may depend on what is kept.
#[derive(Debug)]
pub(crate) struct Latest<K, V> {
    kept: Mutex<Vec<(K, Arc<V>)>>,
    most: usize,
}

impl<K: Clone + PartialEq, V> Latest<K, V> {
    pub(crate) const fn new(most: usize) -> Self {
        Self { kept: Mutex::new(Vec::new()), most }
    }

    /// Threads that ask at once may each make the value.
    pub(crate) fn get_or_make<E>(&self, key: &K, make: impl FnOnce() -> Result<V, E>) -> Result<Arc<V>, E> {
        let kept = || self.kept.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, value)) = kept().iter().find(|(other, _)| other == key) {
            return Ok(Arc::clone(value));
        }
        let (value, mut kept) = (Arc::new(make()?), kept());
        kept.insert(0, (key.clone(), Arc::clone(&value)));
        kept.truncate(self.most);
        Ok(value)
    }
}
