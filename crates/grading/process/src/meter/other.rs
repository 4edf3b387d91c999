//! Measures a process and its descendants, on Windows, macOS and the like.

use std::time::Duration;

use sysinfo::{Pid, Process, ProcessRefreshKind, ProcessesToUpdate, System};

use crate::caps::Usage;

pub(crate) fn usage(leader: u32) -> Usage {
    let Ok(mut system) = System::new() else { return Usage::default() };
    system.refresh_processes_specifics(ProcessesToUpdate::All, true, ProcessRefreshKind::nothing());
    let mut family = vec![Pid::from_u32(leader)];
    let mut next = 0;
    while let Some(parent) = family.get(next).and_then(|&pid| system.process(pid)) {
        // On Windows, an old process still names its dead parent's number, which may be ours now.
        let is_child = |process: &&Process| {
            process.parent() == Some(parent.pid()) && process.start_time() >= parent.start_time()
        };
        let mut children: Vec<_> =
            system.processes().values().filter(is_child).map(Process::pid).collect();
        children.retain(|child| !family.contains(child));
        family.extend(children);
        next += 1;
    }
    let measures = ProcessRefreshKind::nothing().with_memory().with_cpu().with_disk_usage();
    system.refresh_processes_specifics(ProcessesToUpdate::Some(&family), true, measures);
    let members = || family.iter().filter_map(|&pid| system.process(pid));
    Usage {
        memory: members().map(Process::memory).sum(),
        cpu: Duration::from_millis(members().map(Process::accumulated_cpu_time).sum()),
        has_work: None,
        written: members().map(|process| process.disk_usage().total_written_bytes).sum(),
    }
}
