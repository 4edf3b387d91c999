//! Measures a process and its descendants, from `/proc`.

use rustix::process::Pid;

use crate::caps::Usage;
use crate::procfs;

pub(crate) fn usage(leader: u32) -> Usage {
    let mut usage = Usage::default();
    let mut pending = Vec::from_iter(Pid::from_raw(leader.cast_signed()));
    while let Some(pid) = pending.pop() {
        let number = |table, key| procfs::number(pid, table, key).unwrap_or(0);
        usage.memory += (number("status", "VmRSS:") + number("status", "VmSwap:")) * 1024;
        usage.written += number("io", "wchar:");
        pending.extend(procfs::children(pid));
    }
    usage
}
