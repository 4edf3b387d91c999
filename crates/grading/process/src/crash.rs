//! Tells a crash from an exit, and names it. Unix has signals for that, and Windows exit codes.

use std::process::ExitStatus;

/// What the system ended a program for, such as "a segmentation fault (SIGSEGV)". `None` if it
/// exited by itself, with whatever status.
#[cfg(unix)]
pub fn crash(status: ExitStatus) -> Option<String> {
    use signal_hook::consts::{SIGABRT, SIGBUS, SIGFPE, SIGILL, SIGSEGV};

    let signal = std::os::unix::process::ExitStatusExt::signal(&status)?;
    let cause = match signal {
        SIGSEGV => "a segmentation fault",
        SIGFPE => "an arithmetic fault, such as a division by zero",
        SIGABRT => "an abort",
        SIGBUS => "a bus error",
        SIGILL => "an illegal instruction",
        _ => "a signal",
    };
    let name = signal_hook::low_level::signal_name(signal);
    Some(format!("{cause} ({})", name.map_or_else(|| signal.to_string(), str::to_owned)))
}

/// Whether something else killed a program outright, as a system does that is short of memory.
#[cfg(unix)]
pub fn was_killed(status: ExitStatus) -> bool {
    std::os::unix::process::ExitStatusExt::signal(&status) == Some(signal_hook::consts::SIGKILL)
}

/// Whether something else killed a program outright. Windows has no status of its own for that.
#[cfg(not(unix))]
pub fn was_killed(_: ExitStatus) -> bool {
    false
}

/// What the system ended a program for, such as "an access violation (0xC0000005)". `None` if it
/// exited by itself, with whatever status.
#[cfg(not(unix))]
pub fn crash(status: ExitStatus) -> Option<String> {
    let code = status.code()?.cast_unsigned();
    let cause = match code {
        0xC000_0005 => "an access violation",
        0xC000_00FD => "a stack overflow",
        0xC000_008E | 0xC000_0094 => "a division by zero",
        0xC000_0095 => "an integer overflow",
        0xC000_001D => "an illegal instruction",
        0xC000_0374 => "a corrupted heap",
        0xC000_0409 | 0x4000_0015 => "an abort",
        0xC000_0135 => "a missing DLL",
        0xC000_007B | 0xC000_0139 => "a DLL of the wrong kind or version",
        0x8000_0003 => "a breakpoint",
        0xE06D_7363 | 0x2047_4343 => "an uncaught C++ exception",
        // The system's other errors. `return -1` gives a code far above them.
        0xC000_0000..=0xC000_FFFF => "a system error",
        _ => return None,
    };
    Some(format!("{cause} (0x{code:08X})"))
}
