//! Keeping freed memory for the next unit of work.
//!
//! Each unit builds tables of some megabytes and frees them. By default glibc hands those back to the system at once,
//! and faulting them in again takes up to half of a count's time.

#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[allow(unsafe_code, reason = "mallopt has no safe wrapper")]
pub(crate) fn keep_freed() {
    /// Blocks up to the greatest size that glibc allows come from the heap, which shrinks only when this much is free.
    const LIMITS: [(libc::c_int, libc::c_int); 2] =
        [(libc::M_MMAP_THRESHOLD, 32 << 20), (libc::M_TRIM_THRESHOLD, 128 << 20)];
    for (parameter, bytes) in LIMITS {
        // SAFETY: it takes only numbers, and no other thread has started. A value that it refuses changes nothing.
        unsafe { libc::mallopt(parameter, bytes) };
    }
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub(crate) fn keep_freed() {}
