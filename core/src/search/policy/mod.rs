//! Which space to search, and which of its candidates, at each position of a search.
//!
//! Positions count what this process tries, from 0. They fall into rounds, each in one space.

mod in_order;
mod interface;
mod walk;

pub(super) use in_order::InOrder;
pub(super) use interface::{NextSpace, Policy};

use super::setup::{Mode, Setup, Space};

/// The policy of a set-up whose candidates have this length.
pub(super) fn of(setup: &Setup, length: usize) -> Box<dyn Policy> {
    match setup.mode() {
        Some(Mode::Walk) if matches!(setup.space, Space::Keeping { .. }) => {
            Box::new(walk::Walk::keeping(setup.share()))
        }
        Some(Mode::Walk) => Box::new(walk::Walk::new(length / 2)),
        _ => Box::new(InOrder::new(setup.share())),
    }
}
