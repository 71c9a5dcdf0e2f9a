//! A small cache. Workers hold no state, so costly tables are rebuilt from a unit's own data; caching avoids rebuilding
//! them for every unit.

use std::sync::{Arc, Mutex, PoisonError};

/// Keeps the most recently made values. No result may depend on what is cached.
#[derive(Debug)]
pub(crate) struct Cache<K, V> {
    entries: Mutex<Vec<(K, Arc<V>)>>,
    capacity: usize,
}

impl<K: Clone + PartialEq, V> Cache<K, V> {
    pub(crate) const fn new(capacity: usize) -> Self {
        Self { entries: Mutex::new(Vec::new()), capacity }
    }

    /// Returns the cached value, or makes and caches it. Concurrent callers may each make the value.
    pub(crate) fn get_or_make<E>(&self, key: &K, make: impl FnOnce() -> Result<V, E>) -> Result<Arc<V>, E> {
        let entries = || self.entries.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, value)) = entries().iter().find(|(other, _)| other == key) {
            return Ok(Arc::clone(value));
        }
        let (value, mut entries) = (Arc::new(make()?), entries());
        entries.insert(0, (key.clone(), Arc::clone(&value)));
        entries.truncate(self.capacity);
        Ok(value)
    }
}
