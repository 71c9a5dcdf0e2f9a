//! Classes, counted by enumerator and group order.

use super::hit::HitView;
use crate::analysis::Signature;
use num_bigint::BigUint;
use std::collections::BTreeMap;

/// Each enumerator with its group orders, in order, and the number of classes that have each.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Table(pub(crate) BTreeMap<Signature, Vec<(BigUint, u64)>>);

impl Table {
    pub(crate) fn add(&mut self, hit: &dyn HitView) {
        let (orders, order) = (self.0.entry(hit.signature()).or_default(), hit.order());
        match orders.binary_search_by(|(other, _)| other.cmp(&order)) {
            Ok(at) => orders[at].1 += 1,
            Err(at) => orders.insert(at, (order, 1)),
        }
    }

    /// Each enumerator with its number of classes.
    pub(crate) fn enumerators(&self) -> impl Iterator<Item = (&Signature, u64)> {
        self.0.iter().map(|(signature, orders)| (signature, orders.iter().map(|(_, classes)| classes).sum()))
    }
}
