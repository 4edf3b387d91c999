/// On Linux, makes this process the parent of any that leave their program's process group, and
/// kills all its children when the result is dropped. Elsewhere those few escape.
pub fn adopt_orphans() -> impl Drop {
    struct Orphanage;

    impl Drop for Orphanage {
        fn drop(&mut self) {
            #[cfg(target_os = "linux")]
            while kill_children() {}
        }
    }

    #[cfg(target_os = "linux")]
    let _ = rustix::process::set_child_subreaper(Some(rustix::process::getpid()));
    Orphanage
}

/// Says whether there were any. Their own children are ours next.
#[cfg(target_os = "linux")]
fn kill_children() -> bool {
    use rustix::process::{Pid, Signal, WaitOptions, kill_process, waitpid};
    let child = |entry: std::fs::DirEntry| {
        let status = std::fs::read_to_string(entry.path().join("status")).ok()?;
        let parent = status.lines().find_map(|line| line.strip_prefix("PPid:"))?.trim();
        Pid::from_raw(entry.file_name().to_str()?.parse().ok()?)
            .filter(|_| parent.parse() == Ok(std::process::id()))
    };
    let children = std::fs::read_dir("/proc").into_iter().flatten().flatten().filter_map(child);
    children
        .filter(|&pid| {
            kill_process(pid, Signal::KILL)
                .and_then(|()| waitpid(Some(pid), WaitOptions::empty()))
                .is_ok()
        })
        .count()
        > 0
}
