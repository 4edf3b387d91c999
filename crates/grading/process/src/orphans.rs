//! Kills and reaps the processes that outlive their run, also those that left its process group.
//!
//! Linux can make this process their parent. But not every child of ours was started by us: a
//! shell hands over its `>(tee log)` with `exec`, and the orphans of such a stranger come to us
//! too. So each run is marked in its environment, which all that it starts inherit.

use std::collections::BTreeMap;
use std::process::{self, Child, Command};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{fs, io};

use rustix::process::{Pid, Signal, WaitOptions, getpgid, getpid, kill_process, waitpid};

use crate::procfs::children;

const MARK: &str = "OURC_RUN";

static RUNS: Mutex<Runs> =
    Mutex::new(Runs { started: 0, open: BTreeMap::new(), is_adopting: false, has_strangers: true });

struct Runs {
    started: u64,
    /// The leader of each run that has not ended, by the run's number.
    open: BTreeMap<u64, Pid>,
    is_adopting: bool,
    /// Whether a child without a mark could be someone else's.
    has_strangers: bool,
}

/// From now on, orphans become children of this process, where the system can do that.
pub(crate) fn adopt() {
    let mut runs = runs();
    #[cfg(target_os = "linux")]
    let is_adopting = rustix::process::set_child_subreaper(Some(getpid())).is_ok();
    #[cfg(not(target_os = "linux"))]
    let is_adopting = false;
    runs.is_adopting = is_adopting;
    // The first process of a container is given everyone's orphans.
    runs.has_strangers = getpid().is_init() || !children(getpid()).is_empty();
}

/// Starts a run. The lock keeps a sweep from taking its leader for an orphan.
pub(crate) fn spawn(command: &mut Command) -> io::Result<Child> {
    let mut runs = runs();
    runs.started += 1;
    let number = runs.started;
    let leader = command.env(MARK, format!("{}.{number}", process::id())).spawn()?;
    runs.open.insert(number, Pid::from_child(&leader));
    Ok(leader)
}

/// Ends the run of `leader`, and clears away all that ended runs have left.
pub(crate) fn sweep_after(leader: Pid) {
    let mut runs = runs();
    runs.open.retain(|_, open| *open != leader);
    // The children of each that goes are ours next.
    while runs.is_adopting
        && children(getpid()).into_iter().filter(|&pid| runs.clear(pid, leader)).count() > 0
    {}
}

impl Runs {
    /// Says whether the child `pid` is gone now. The run of `ended` has just been killed.
    fn clear(&self, pid: Pid, ended: Pid) -> bool {
        if self.open.values().any(|&leader| leader == pid) {
            return false;
        }
        let is_left_over = match run_of(pid) {
            Some(number) => !self.open.contains_key(&number),
            // A process that is dying has lost its environment, but not its group.
            None => {
                getpgid(Some(pid)) == Ok(ended) || (!self.has_strangers && self.open.is_empty())
            }
        };
        let is_killed = is_left_over && kill_process(pid, Signal::KILL).is_ok();
        let options = if is_killed { WaitOptions::empty() } else { WaitOptions::NOHANG };
        matches!(waitpid(Some(pid), options), Ok(Some(_)))
    }
}

fn runs() -> MutexGuard<'static, Runs> {
    RUNS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The number of our run that `pid` is marked with.
fn run_of(pid: Pid) -> Option<u64> {
    let environment = fs::read(format!("/proc/{}/environ", pid.as_raw_nonzero())).ok()?;
    let prefix = format!("{MARK}={}.", process::id());
    let mut variables = environment.split(|&byte| byte == 0);
    let number = variables.find_map(|variable| variable.strip_prefix(prefix.as_bytes()))?;
    str::from_utf8(number).ok()?.parse().ok()
}
