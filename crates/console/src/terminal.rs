//! What a terminal can do. Windows has two kinds: its own console, and the pipes that Git Bash
//! passes off as a terminal.

use std::io::{self, IsTerminal};
use std::thread;
use std::time::Duration;

/// The mark that shows a line end. The console of a Traditional Chinese Windows shows only what
/// code page 950 has.
pub const LINE_END: char = if cfg!(windows) { '↓' } else { '⏎' };

/// A standard stream.
pub trait Stream: IsTerminal {
    /// Makes it understand ANSI codes if it is a console, and says whether it does now.
    fn enable_ansi(&self) -> bool;

    /// Whether it is a terminal that gives keys one by one, and tells its size.
    fn is_full_terminal(&self) -> bool;
}

#[cfg(not(windows))]
impl<T: IsTerminal> Stream for T {
    fn enable_ansi(&self) -> bool {
        true
    }

    fn is_full_terminal(&self) -> bool {
        self.is_terminal()
    }
}

#[cfg(windows)]
impl<T: IsTerminal + winapi_util::AsHandleRef> Stream for T {
    fn enable_ansi(&self) -> bool {
        use winapi_util::console::{mode, set_mode};
        const VIRTUAL_TERMINAL_PROCESSING: u32 = 4;
        let handle = self.as_handle_ref();
        mode(&handle)
            .map_or(true, |old| set_mode(&handle, old | VIRTUAL_TERMINAL_PROCESSING).is_ok())
    }

    fn is_full_terminal(&self) -> bool {
        winapi_util::console::mode(self.as_handle_ref()).is_ok()
    }
}

/// Whether the line editor works on standard input. If not, lines must be read plainly.
pub fn supports_line_editor() -> bool {
    let is_plain = |term: String| {
        ["dumb", "cons25", "emacs"].iter().any(|plain| term.eq_ignore_ascii_case(plain))
    };
    io::stdin().is_full_terminal() && !std::env::var("TERM").is_ok_and(is_plain)
}

/// Gives the reader of a piped standard output, such as `tee`, a moment to pass it on to the
/// terminal, so that what we write there next comes after it.
pub(crate) fn let_pipe_drain() {
    const STEP: Duration = Duration::from_millis(5);
    const MOST_STEPS: usize = 100;
    /// Between its read and its write, nothing tells us how far it is.
    const GRACE: Duration = Duration::from_millis(30);
    #[cfg(unix)]
    let is_unread = || rustix::io::ioctl_fionread(io::stdout()).is_ok_and(|bytes| bytes > 0);
    #[cfg(not(unix))]
    let is_unread = || false;
    (0..MOST_STEPS).take_while(|_| is_unread()).for_each(|_| thread::sleep(STEP));
    thread::sleep(GRACE);
}
