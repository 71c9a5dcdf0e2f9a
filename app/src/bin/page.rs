//! Mounts the page or, where there is no window, registers the web worker. One module serves both,
//! since both need most of `selfdual-core`.

use gloo_worker::Registrable;

fn main() {
    console_error_panic_hook::set_once();
    match web_sys::window() {
        Some(_) => leptos::mount::mount_to_body(selfdual_app::App),
        None => selfdual_app::Worker::registrar().register(),
    }
}
