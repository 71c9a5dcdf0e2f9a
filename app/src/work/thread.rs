//! One web worker, as the page holds it.
//!
//! gloo-worker neither reports errors nor terminates a worker, and it hides the browser's object. So
//! boot.js notes each worker that is made as `Worker.latest`, and it is picked up from there.

use super::worker::{Numbered, Request, Response, Worker};
use gloo_worker::{Spawnable, WorkerBridge};
use leptos::prelude::window;
use std::rc::Rc;
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;

/// Dropping it terminates the worker, whatever that is doing.
pub(super) struct Thread {
    bridge: WorkerBridge<Worker>,
    native: Option<web_sys::Worker>,
}

fn latest() -> Option<web_sys::Worker> {
    let class = js_sys::Reflect::get(&window(), &"Worker".into()).ok()?;
    js_sys::Reflect::get(&class, &"latest".into()).ok()?.dyn_into().ok()
}

impl Thread {
    /// `on_reply` is called with `None` once the worker has loaded. `on_error` is called if it cannot load, or throws.
    pub(super) fn spawn(
        on_reply: impl Fn(Option<Numbered<Response>>) + 'static,
        on_error: impl Fn() + 'static,
    ) -> Self {
        let loader = crate::browser::asset("worker-loader.js");
        let bridge = Worker::spawner().callback(on_reply).with_loader(true).as_module(true).spawn(&loader);
        let native = latest();
        if let Some(native) = &native {
            native.set_onerror(Some(Closure::<dyn Fn()>::new(on_error).into_js_value().unchecked_ref()));
        }
        Self { bridge, native }
    }

    pub(super) fn send(&self, request: Numbered<Rc<Request>>) {
        self.bridge.send(request);
    }
}

impl Drop for Thread {
    fn drop(&mut self) {
        self.native.iter().for_each(web_sys::Worker::terminate);
    }
}
