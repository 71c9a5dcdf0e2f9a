//! A search as an iterator over its hits.

use super::hit::Hit;
use super::running::Search;
use crate::analysis::{Error, Fault};
use crate::job::{Job, Runner};
use std::collections::VecDeque;
use std::ops::ControlFlow::{Break, Continue};

/// After its first hit, a call of `next` works ahead by as many units as all earlier calls ran, up to this many.
/// So the first hit comes at once, and threads seldom wait for each other later.
const MOST_UNITS_AHEAD: usize = 64;

/// The hits of a [`Search`], in the order of their candidates. It works only while it is asked for the next.
#[derive(Debug)]
pub struct Hits {
    search: Search,
    runner: Runner,
    ready: VecDeque<Hit>,
    units: usize,
    has_ended: bool,
}

impl Search {
    /// Runs the search on every core. A random search has no end unless it is [limited](Self::limited_to).
    ///
    /// ```
    /// use selfdual_core::Ring;
    /// use selfdual_core::search::{Search, Setup};
    ///
    /// let setup = Setup::construction("four-circulant", Ring::F2, 40, 8);
    /// for hit in Search::new(setup)?.hits().take(3) {
    ///     assert_eq!(hit?.report.parameters(), "[40,20,8]");
    /// }
    /// # Ok::<(), selfdual_core::Error>(())
    /// ```
    pub fn hits(self) -> Hits {
        Hits { search: self, runner: Runner::default(), ready: VecDeque::new(), units: 0, has_ended: false }
    }
}

impl Hits {
    /// Uses this runner, to choose the number of threads or the kernel.
    #[must_use]
    pub fn with_runner(self, runner: Runner) -> Self {
        Self { runner, ..self }
    }

    /// The search, for its totals and its conclusion. It may be ahead of the hits that have been taken.
    pub fn search(&self) -> &Search {
        &self.search
    }

    fn advance(&mut self) -> Result<(), Error> {
        let (ready, units) = (&mut self.ready, &mut self.units);
        let due = *units + MOST_UNITS_AHEAD.min(*units);
        self.runner.run(&mut self.search, |search| {
            ready.extend(search.take_hits());
            // Only a caller that stores a hunt needs its parents.
            search.take_parents();
            *units += 1;
            Ok::<_, Fault>(if ready.is_empty() || *units < due { Continue(()) } else { Break(()) })
        })?;
        Ok(())
    }

    /// Why the search ended early, if it did.
    fn failure(&self) -> Option<Error> {
        self.search.fault().cloned().map(Error::from).or_else(|| Some(self.search.refusal()?.clone().into()))
    }
}

impl Iterator for Hits {
    type Item = Result<Hit, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.ready.is_empty()
            && !self.has_ended
            && !self.search.is_done()
            && let Err(error) = self.advance()
        {
            self.has_ended = true;
            return Some(Err(error));
        }
        match self.ready.pop_front() {
            Some(hit) => Some(Ok(hit)),
            None if std::mem::replace(&mut self.has_ended, true) => None,
            None => self.failure().map(Err),
        }
    }
}
