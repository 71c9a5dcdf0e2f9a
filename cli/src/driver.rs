//! Running a job's units on threads.

use crate::args::Common;
use crate::failure::{Failure, Result};
use crate::signals;
use selfdual_core::work::Job;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Condvar, Mutex, PoisonError};

struct Shared<'a, J, F> {
    job: &'a mut J,
    observe: F,
    end: Option<Result>,
}

/// Tells the other threads to stop when one leaves, even by a panic.
struct Leaving<'a> {
    left: &'a AtomicBool,
    changed: &'a Condvar,
}

impl Drop for Leaving<'_> {
    fn drop(&mut self) {
        self.left.store(true, Ordering::Relaxed);
        self.changed.notify_all();
    }
}

/// Runs the job, calling `observe` after each unit, until it is done or `observe` breaks off.
pub(crate) fn run<J: Job + Send>(
    job: &mut J,
    common: &Common,
    observe: impl FnMut(&mut J) -> Result<ControlFlow<()>> + Send,
) -> Result {
    signals::catch();
    let threads =
        common.threads.map_or_else(|| std::thread::available_parallelism().map_or(1, usize::from), usize::from);
    let kernel = common.kernel.unwrap_or_default();
    let (shared, changed, left) =
        (Mutex::new(Shared { job, observe, end: None }), Condvar::new(), AtomicBool::new(false));
    let lock = || shared.lock().unwrap_or_else(PoisonError::into_inner);
    let work = || {
        let _leaving = Leaving { left: &left, changed: &changed };
        let mut state = lock();
        while state.end.is_none() && !state.job.is_done() && !left.load(Ordering::Relaxed) {
            let Some(unit) = state.job.next_unit() else {
                state = changed.wait(state).unwrap_or_else(PoisonError::into_inner);
                continue;
            };
            drop(state);
            changed.notify_one();
            let outcome = unit.run(kernel);
            state = lock();
            let Shared { job, observe, end } = &mut *state;
            if end.is_none() {
                *end = match job.try_merge(outcome).map_err(Failure::from).and_then(|()| observe(job)) {
                    Ok(_) if signals::is_interrupted() && !job.is_done() => Some(Err(Failure::Interrupted)),
                    Ok(flow) => flow.break_value().map(Ok),
                    Err(failure) => Some(Err(failure)),
                };
            }
        }
    };
    std::thread::scope(|scope| {
        for _ in 1..threads {
            // Where a limit on threads is met, those that started do the work.
            let _ = std::thread::Builder::new().spawn_scoped(scope, work);
        }
        work();
    });
    lock().end.take().unwrap_or(Ok(()))
}
