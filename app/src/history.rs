//! Writing the address no faster than browsers allow.
//!
//! Chromium silently ignores changes past 200 in ten seconds, links included, and Safari refuses them
//! past 100. So in a flood the latest address waits a moment, and one that is refused is tried again.

use crate::browser::now;
use leptos::ev;
use leptos::prelude::{set_timeout, window, window_event_listener};
use std::cell::RefCell;
use std::collections::VecDeque;
use std::time::Duration;
use wasm_bindgen::JsValue;

/// This many changes in any `PERIOD` seconds are made at once. Further ones are `PAUSE` apart.
const PROMPT_CHANGES: usize = 40;
const PERIOD: f64 = 10.0;
const PAUSE: Duration = Duration::from_millis(250);

/// Whether an address replaces the current history entry, or adds the next one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Entry {
    Same,
    Next,
}

#[derive(Default)]
struct Writer {
    waiting: Option<(String, Entry)>,
    is_timer_set: bool,
    recent: VecDeque<f64>,
}

thread_local! {
    static WRITER: RefCell<Writer> = RefCell::default();
}

fn shown() -> String {
    window().location().hash().unwrap_or_default()
}

impl Writer {
    fn flush(&mut self) {
        let (Some((link, entry)), Ok(history)) = (self.waiting.take(), window().history()) else { return };
        if link == shown() {
            return;
        }
        let before = shown();
        let _refusal = match entry {
            Entry::Same => history.replace_state_with_url(&JsValue::NULL, "", Some(&link)),
            Entry::Next => history.push_state_with_url(&JsValue::NULL, "", Some(&link)),
        };
        self.recent.push_back(now());
        if shown() == before {
            self.waiting = Some((link, entry));
            self.flush_later();
        }
    }

    fn flush_later(&mut self) {
        if !std::mem::replace(&mut self.is_timer_set, true) {
            let flush = |writer: &mut Self| {
                writer.is_timer_set = false;
                writer.flush();
            };
            set_timeout(move || WRITER.with_borrow_mut(flush), PAUSE);
        }
    }
}

/// The address, as it is or is about to be.
pub(crate) fn current() -> String {
    WRITER.with_borrow(|writer| writer.waiting.as_ref().map_or_else(shown, |(link, _)| link.clone()))
}

pub(crate) fn write(link: &str, entry: Entry) {
    WRITER.with_borrow_mut(|writer| {
        // New entries come from clicks, so they need no throttling. The entry that is left is brought up to date first.
        let is_new = entry == Entry::Next;
        if is_new {
            writer.flush();
        }
        let entry = writer.waiting.take().map_or(entry, |(_, overtaken)| entry.max(overtaken));
        writer.waiting = Some((link.into(), entry));
        writer.recent.retain(|time| now() - time < PERIOD);
        if is_new || writer.recent.len() < PROMPT_CHANGES { writer.flush() } else { writer.flush_later() }
    });
}

/// Calls `arrived`, with the link that was left, when the user and not the page changes the address.
pub(crate) fn listen(arrived: impl Fn(String) + 'static) {
    window_event_listener(ev::hashchange, move |event| {
        WRITER.with_borrow_mut(|writer| writer.waiting = None);
        let before = event.old_url();
        arrived(before[before.find('#').unwrap_or(before.len())..].into());
    });
    // Before a link is followed or the address bar is used, the entry that is being left is brought up to date.
    window_event_listener(ev::pointerdown, |_| WRITER.with_borrow_mut(Writer::flush));
    window_event_listener(ev::blur, |_| WRITER.with_borrow_mut(Writer::flush));
}
