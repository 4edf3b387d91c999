//! Readies this process for running others, so that it can clean up after them however it is ended.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// Whether the user has asked for the work to end. Clones share the answer.
#[derive(Clone, Debug, Default)]
pub struct Interrupt(Arc<AtomicBool>);

impl Interrupt {
    /// Whether Ctrl-C or a signal like it has come.
    pub fn is_set(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// Takes charge of this process's signals and orphans. From then on, the process must start others
/// only through a `Program`, or they may be taken for orphans.
#[cfg(unix)]
pub fn supervise() -> io::Result<Interrupt> {
    use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};

    let interrupt = Interrupt::default();
    let hangup = (!ignores_hangup()).then_some(SIGHUP);
    for signal in [SIGINT, SIGQUIT, SIGTERM].into_iter().chain(hangup) {
        signal_hook::flag::register(signal, interrupt.0.clone())?;
    }
    // A program that crashes on every case would leave hundreds of core dumps.
    let _ = setrlimit(Resource::Core, Rlimit { current: Some(0), ..getrlimit(Resource::Core) });
    crate::orphans::adopt();
    Ok(interrupt)
}

/// Takes charge of Ctrl-C.
#[cfg(not(unix))]
pub fn supervise() -> io::Result<Interrupt> {
    let interrupt = Interrupt::default();
    #[cfg(windows)]
    {
        let flag = interrupt.0.clone();
        ctrlc::set_handler(move || flag.store(true, Ordering::Relaxed))
            .map_err(io::Error::other)?;
    }
    Ok(interrupt)
}

/// Whether we run under `nohup`. No safe call tells, but a child inherits it, and can try.
#[cfg(unix)]
fn ignores_hangup() -> bool {
    let trial = std::process::Command::new("/bin/sh").args(["-c", "kill -HUP $$"]).output();
    trial.is_ok_and(|trial| trial.status.success())
}
