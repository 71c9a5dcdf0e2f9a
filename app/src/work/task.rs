//! At most one piece of asynchronous work, which a newer piece replaces.

use crate::browser::now;
use futures::future::{AbortHandle, Abortable, Either, select};
use gloo_timers::future::TimeoutFuture;
use leptos::prelude::*;
use selfdual_core::Progress;
use selfdual_core::formats::Reading;
use selfdual_core::verification::{Row, Verification};
use selfdual_core::work::Job;
use std::pin::pin;

/// Progress is redrawn no more often than this, in seconds.
const REDRAW: f64 = 0.15;

/// What is being done, for a progress bar.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Running {
    pub(crate) status: String,
    pub(crate) fraction: Option<f64>,
}

/// A task belongs to the component that made it, and is aborted when that is removed.
#[derive(Clone, Copy)]
pub(crate) struct Task {
    handle: StoredValue<Option<AbortHandle>>,
    began: StoredValue<f64>,
    /// When its progress was last drawn.
    drawn: StoredValue<f64>,
    pub(crate) running: RwSignal<Option<Running>>,
    /// Whether the work has run for longer than `REDRAW`. Until then, drawing its progress would only slow it down.
    pub(crate) slow: RwSignal<bool>,
    pub(crate) error: RwSignal<Option<String>>,
    /// Whether the user stopped the last piece of work.
    pub(crate) stopped: RwSignal<bool>,
}

impl Task {
    pub(crate) fn new() -> Self {
        let task = Self {
            handle: StoredValue::new(None),
            began: StoredValue::new(0.0),
            drawn: StoredValue::new(0.0),
            running: RwSignal::new(None),
            slow: RwSignal::new(false),
            error: RwSignal::new(None),
            stopped: RwSignal::new(false),
        };
        on_cleanup(move || task.abort());
        task
    }

    fn abort(self) {
        if let Some(handle) = self.handle.try_update_value(Option::take).flatten() {
            handle.abort();
        }
    }

    /// Drops the current work, so that nothing of it can reach the screen.
    pub(crate) fn clear(self) {
        self.abort();
        self.running.set(None);
        self.slow.set(false);
        self.error.set(None);
        self.stopped.set(false);
    }

    pub(crate) fn stop(self) {
        self.clear();
        self.stopped.set(true);
    }

    pub(crate) fn start(self, work: impl Future<Output = Result<(), String>> + 'static) {
        self.clear();
        let (handle, registration) = AbortHandle::new_pair();
        self.handle.set_value(Some(handle.clone()));
        self.began.set_value(now());
        self.drawn.set_value(now());
        self.running.set(Some(Running::default()));
        let work = async move {
            match select(pin!(work), TimeoutFuture::new((1000.0 * REDRAW) as u32)).await {
                Either::Left((result, _)) => result,
                Either::Right(((), work)) => {
                    self.slow.set(true);
                    work.await
                }
            }
        };
        wasm_bindgen_futures::spawn_local(async move {
            if let Ok(result) = Abortable::new(work, registration).await
                && !handle.is_aborted()
            {
                self.clear();
                self.error.set(result.err());
            }
        });
    }

    /// Shows a status and the share that is done, if it is time to.
    pub(crate) fn report(self, describe: impl FnOnce() -> (String, Option<f64>)) {
        if now() - self.drawn.get_value() < REDRAW {
            return;
        }
        self.drawn.set_value(now());
        let (status, fraction) = describe();
        let spent = now() - self.began.get_value();
        let status = Progress::with_time_left(status, fraction.filter(|_| spent > 1.0), spent);
        self.running.set(Some(Running { status, fraction }));
    }

    pub(crate) fn report_progress(self, progress: impl FnOnce() -> Progress) {
        self.report(|| {
            let progress = progress();
            (progress.stage.to_string(), progress.fraction)
        });
    }

    /// Checks a text's claims, and calls `visit` with the rows that have changed, a few times a second.
    pub(crate) async fn verify(self, reading: Reading, mut visit: impl FnMut(Vec<(usize, Row)>)) -> Result<(), String> {
        let (mut verification, mut visited) = (Verification::new(reading), now());
        super::drive(&mut verification, super::Priority::Foreground, super::full_speed, |verification| {
            if verification.is_done() || now() - visited > REDRAW {
                visit(verification.take_changed().into_iter().map(|i| (i, verification.rows()[i].clone())).collect());
                visited = now();
            }
            self.report(|| verification.progress());
        })
        .await
    }

    /// Analyses codes, and calls `visit` with each report in order.
    pub(crate) async fn each(
        self,
        codes: Vec<selfdual_core::SelfDualCode>,
        mut visit: impl FnMut(usize, selfdual_core::Report),
    ) -> Result<(), String> {
        let (total, mut done, mut fault) = (codes.len(), 0, None);
        let mut batch = selfdual_core::Batch::new(codes, selfdual_core::Depth::Group);
        super::drive(&mut batch, super::Priority::Foreground, super::full_speed, |batch| {
            for (index, report) in batch.take_reports() {
                report
                    .map(|report| visit(index, report))
                    .unwrap_or_else(|error| fault = Some(format!("Code {}: {error}", index + 1)));
                done = index + 1;
            }
            self.report(|| (format!("{done} of {total} codes"), Some(done as f64 / total as f64)));
        })
        .await?;
        fault.map_or(Ok(()), Err)
    }
}
