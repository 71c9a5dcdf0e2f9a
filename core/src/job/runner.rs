//! Running a job's units on threads.

use super::Job;
use super::open_units::StrayOutcome;
use crate::kernel::Kernel;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Condvar, Mutex, PoisonError};

/// Runs a [`Job`] on several threads. By default it uses every core, and the quickest kernel.
///
/// Without the crate's feature `threads`, all work is done on the calling thread. Results never depend on the number of threads.
///
/// ```
/// use selfdual_core::work::Runner;
/// use selfdual_core::{Batch, Depth, SelfDualCode};
///
/// let codes: [SelfDualCode; 2] = ["golay".parse()?, "C54,1".parse()?];
/// let mut batch = Batch::new(codes, Depth::Distance);
/// Runner::default().with_threads(2).finish(&mut batch)?;
/// for (index, report) in batch.take_reports() {
///     assert_eq!(report?.distance(), Some([8, 10][index]));
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Runner {
    threads: Option<NonZeroUsize>,
    kernel: Kernel,
}

struct Shared<'a, J, F, E> {
    job: &'a mut J,
    observe: F,
    /// Set once no further unit is to begin.
    end: Option<Result<(), E>>,
}

/// Stops the other threads when one exits, even by a panic.
struct ExitGuard<'a> {
    has_exited: &'a AtomicBool,
    changed: &'a Condvar,
}

impl Drop for ExitGuard<'_> {
    fn drop(&mut self) {
        self.has_exited.store(true, Ordering::Relaxed);
        self.changed.notify_all();
    }
}

impl Runner {
    /// Sets the number of threads; 0 means one for each core.
    #[must_use]
    pub fn with_threads(self, threads: usize) -> Self {
        Self { threads: NonZeroUsize::new(threads), ..self }
    }

    /// Sets the implementation of the counting loop.
    #[must_use]
    pub fn with_kernel(self, kernel: Kernel) -> Self {
        Self { kernel, ..self }
    }

    /// Runs the job to its end.
    pub fn finish(self, job: &mut (impl Job + Send)) -> Result<(), StrayOutcome> {
        self.run(job, |_| Ok(ControlFlow::Continue(())))
    }

    /// Runs the job, calling `observe` after each unit, until it is done or `observe` breaks off or fails.
    ///
    /// After a break, the units under way are still merged and observed, so the job can be run again from there.
    pub fn run<J: Job + Send, E: From<StrayOutcome> + Send>(
        self,
        job: &mut J,
        observe: impl FnMut(&mut J) -> Result<ControlFlow<()>, E> + Send,
    ) -> Result<(), E> {
        let (shared, changed, has_exited) =
            (Mutex::new(Shared { job, observe, end: None }), Condvar::new(), AtomicBool::new(false));
        let lock = || shared.lock().unwrap_or_else(PoisonError::into_inner);
        self.on_every_thread(|| {
            let _guard = ExitGuard { has_exited: &has_exited, changed: &changed };
            let mut state = lock();
            while state.end.is_none() && !state.job.is_done() && !has_exited.load(Ordering::Relaxed) {
                let Some(unit) = state.job.next_unit() else {
                    state = changed.wait(state).unwrap_or_else(PoisonError::into_inner);
                    continue;
                };
                drop(state);
                changed.notify_one();
                let outcome = unit.run(self.kernel);
                state = lock();
                let Shared { job, observe, end } = &mut *state;
                if !matches!(end, Some(Err(_))) && !job.is_done() {
                    match job.try_merge(outcome).map_err(E::from).and_then(|()| observe(job)) {
                        Ok(ControlFlow::Continue(())) => {}
                        Ok(ControlFlow::Break(())) => *end = Some(Ok(())),
                        Err(error) => *end = Some(Err(error)),
                    }
                }
            }
        });
        lock().end.take().unwrap_or(Ok(()))
    }

    fn on_every_thread(self, work: impl Fn() + Sync) {
        if !cfg!(feature = "threads") {
            return work();
        }
        let threads = self.threads.or_else(|| std::thread::available_parallelism().ok()).map_or(1, usize::from);
        std::thread::scope(|scope| {
            for _ in 1..threads {
                // If the system refuses a thread, the threads that did start do the work.
                let _ = std::thread::Builder::new().spawn_scoped(scope, &work);
            }
            work();
        });
    }
}
