//! Running a job with the command's options, until it ends or a signal comes.

use crate::args::Common;
use crate::failure::{Failure, Result};
use crate::signals;
use selfdual_core::work::{Job, Runner};
use std::ops::ControlFlow;

/// Runs the job, calling `observe` after each unit, until it is done or `observe` breaks off.
pub(crate) fn run<J: Job + Send>(
    job: &mut J,
    common: &Common,
    mut observe: impl FnMut(&mut J) -> Result<ControlFlow<()>> + Send,
) -> Result {
    signals::catch();
    let runner = Runner::default().with_threads(common.threads.map_or(0, usize::from));
    runner.with_kernel(common.kernel.unwrap_or_default()).run(job, |job| {
        let flow = observe(job)?;
        if signals::is_interrupted() && !job.is_done() { Err(Failure::Interrupted) } else { Ok(flow) }
    })
}
