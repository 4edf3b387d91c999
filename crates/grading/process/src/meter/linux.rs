//! Measures a process and its descendants, from `/proc`.

use std::fs;
use std::time::Duration;

use rustix::process::Pid;

use crate::caps::Usage;
use crate::procfs;

pub(crate) fn usage(leader: u32) -> Usage {
    let mut usage = Usage { has_work: Some(false), ..Usage::default() };
    let mut pending = Vec::from_iter(Pid::from_raw(leader.cast_signed()));
    while let Some(pid) = pending.pop() {
        let number = |table, key| procfs::number(pid, table, key).unwrap_or(0);
        usage.memory += (number("status", "VmRSS:") + number("status", "VmSwap:")) * 1024;
        usage.written += number("io", "wchar:");
        usage.cpu += cpu_time(pid).unwrap_or_default();
        if has_work(pid) {
            usage.has_work = Some(true);
        }
        pending.extend(procfs::children(pid));
    }
    usage
}

/// What a process has used, with the children that it has waited for.
fn cpu_time(pid: Pid) -> Option<Duration> {
    /// The unit of `/proc` is the same on every machine.
    const TICK_MILLISECONDS: u64 = 10;
    let fields = stat(&format!("/proc/{}", pid.as_raw_nonzero()))?;
    // Its own time in user and in kernel mode, and then its children's.
    let ticks = fields.split_whitespace().skip(11).take(4).map(|it| it.parse::<u64>().ok());
    Some(Duration::from_millis(ticks.sum::<Option<u64>>()? * TICK_MILLISECONDS))
}

/// Whether one of its threads runs, or waits for a core (both `R`) or for a disk (`D`).
fn has_work(pid: Pid) -> bool {
    let threads = fs::read_dir(format!("/proc/{}/task", pid.as_raw_nonzero()));
    let threads = threads.into_iter().flatten().flatten();
    let mut states = threads.filter_map(|thread| stat(&thread.path().to_string_lossy()));
    states.any(|fields| fields.starts_with(['R', 'D']))
}

/// The fields of a `stat` file that follow the program's name, which may hold anything.
fn stat(folder: &str) -> Option<String> {
    let line = fs::read(format!("{folder}/stat")).ok()?;
    Some(String::from_utf8_lossy(&line).rsplit_once(") ")?.1.to_owned())
}
