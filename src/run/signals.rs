//! Puts off Ctrl-C and its like until the interpreter and the temporary folder have gone.

#[cfg(not(unix))]
pub use elsewhere::DeferredSignals;
#[cfg(unix)]
pub use unix::DeferredSignals;

#[cfg(unix)]
mod unix {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    use signal_hook::flag::{register_conditional_default, register_usize};
    use signal_hook::low_level::emulate_default_handler;
    use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
    use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};
    use std::{fs, io};

    /// A handler cannot be taken back, so there is one set for the life of the process.
    static HANDLERS: LazyLock<io::Result<Mutex<Handlers>>> =
        LazyLock::new(|| Handlers::install().map(Mutex::new));

    struct Handlers {
        /// While this is set, a signal ends the process as if it had no handler.
        acts_at_once: Arc<AtomicBool>,
        /// The number of the signal that came, or 0.
        pending: Arc<AtomicUsize>,
    }

    impl Handlers {
        fn install() -> io::Result<Self> {
            let acts_at_once = Arc::new(AtomicBool::new(true));
            let pending = Arc::new(AtomicUsize::new(0));
            let ignored = ignored_signals().unwrap_or(0);
            for signal in [SIGHUP, SIGINT, SIGQUIT, SIGTERM] {
                // What `nohup` or a shell has us ignore must stay ignored.
                if ignored & (1 << (signal - 1)) == 0 {
                    register_usize(signal, Arc::clone(&pending), signal as usize)?;
                    register_conditional_default(signal, Arc::clone(&acts_at_once))?;
                }
            }
            Ok(Self { acts_at_once, pending })
        }
    }

    /// A bit for each ignored signal, on a system with Linux's `/proc`.
    fn ignored_signals() -> Option<u64> {
        let status = fs::read_to_string("/proc/self/status").ok()?;
        let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
        u64::from_str_radix(mask.trim(), 16).ok()
    }

    /// While this lives, a signal that would end the process waits. It acts when this is dropped.
    pub struct DeferredSignals(MutexGuard<'static, Handlers>);

    impl DeferredSignals {
        pub fn new() -> io::Result<Self> {
            let handlers = HANDLERS.as_ref().map_err(io::Error::other)?;
            let handlers = handlers.lock().unwrap_or_else(PoisonError::into_inner);
            handlers.acts_at_once.store(false, SeqCst);
            Ok(Self(handlers))
        }

        pub fn is_pending(&self) -> bool {
            self.0.pending.load(SeqCst) != 0
        }

        /// Forgets a signal that the caller has answered itself.
        pub fn dismiss(self) {
            self.0.pending.store(0, SeqCst);
        }
    }

    impl Drop for DeferredSignals {
        fn drop(&mut self) {
            self.0.acts_at_once.store(true, SeqCst);
            if self.is_pending() {
                // To die of the signal, and not to exit, is what stops a shell's loop on Ctrl-C.
                _ = emulate_default_handler(self.0.pending.load(SeqCst) as i32);
            }
        }
    }
}

#[cfg(not(unix))]
mod elsewhere {
    /// Defers nothing.
    pub struct DeferredSignals;

    impl DeferredSignals {
        pub fn new() -> std::io::Result<Self> {
            Ok(Self)
        }

        pub fn is_pending(&self) -> bool {
            false
        }

        pub fn dismiss(self) {}
    }
}
