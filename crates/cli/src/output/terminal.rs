//! What a terminal can do. Windows has two kinds: its own console, and the pipes that Git Bash
//! passes off as a terminal.

use std::io::{self, IsTerminal};

/// A standard stream.
pub(crate) trait Stream: IsTerminal {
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
#[expect(dead_code, reason = "the prompt has no plain input yet")]
pub(crate) fn supports_line_editor() -> bool {
    io::stdin().is_full_terminal()
}
