//! Reads what Linux tells of a process. Where there is no `/proc`, nothing is known.

use std::fs;

use rustix::process::Pid;

/// The number after `key` in one of a process's tables, such as `VmRSS:` in `status`.
pub(crate) fn number(pid: Pid, table: &str, key: &str) -> Option<u64> {
    let table = fs::read(format!("/proc/{}/{table}", pid.as_raw_nonzero())).ok()?;
    let table = String::from_utf8_lossy(&table);
    let value = table.lines().find_map(|line| line.strip_prefix(key))?;
    value.split_whitespace().next()?.parse().ok()
}

/// The children of all the threads of `parent`.
pub(crate) fn children(parent: Pid) -> Vec<Pid> {
    let entries = |folder: &str| fs::read_dir(folder).into_iter().flatten().flatten();
    let pid = |number: &str| Pid::from_raw(number.parse().ok()?);
    if fs::exists("/proc/thread-self/children").unwrap_or(false) {
        let lists: String = entries(&format!("/proc/{}/task", parent.as_raw_nonzero()))
            .filter_map(|thread| fs::read_to_string(thread.path().join("children")).ok())
            .collect();
        return lists.split_whitespace().filter_map(pid).collect();
    }
    // Not every kernel keeps those lists.
    let parent = u64::try_from(parent.as_raw_nonzero().get()).ok();
    let all = entries("/proc").filter_map(|entry| pid(entry.file_name().to_str()?));
    all.filter(|&process| number(process, "status", "PPid:") == parent).collect()
}
