//! Ending in good order on Ctrl-C, a scheduler's SIGTERM or a hang-up.

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};

static INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| {
    let interrupted = Arc::new(AtomicBool::new(false));
    // Where a handler cannot be had, the signal ends the job abruptly, which is safe.
    for signal in [SIGINT, SIGTERM] {
        let _ = flag::register_conditional_shutdown(signal, 130, Arc::clone(&interrupted));
        let _ = flag::register(signal, Arc::clone(&interrupted));
    }
    // A closing terminal and its shell may each send a hang-up, so a second one does not end the process.
    #[cfg(unix)]
    if !is_ignored(signal_hook::consts::SIGHUP) {
        let _ = flag::register(signal_hook::consts::SIGHUP, Arc::clone(&interrupted));
    }
    interrupted
});

/// Whether the parent, such as `nohup`, has asked for this signal to be ignored.
#[cfg(unix)]
#[allow(unsafe_code)]
fn is_ignored(signal: libc::c_int) -> bool {
    // SAFETY: all zeros is a valid `sigaction`, and with no new action given the call only fills it in.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &raw mut action) == 0 && action.sa_sigaction == libc::SIG_IGN
    }
}

/// From now on a signal is only noted, and a second one ends the process.
pub(crate) fn catch() {
    LazyLock::force(&INTERRUPTED);
}

pub(crate) fn is_interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}
