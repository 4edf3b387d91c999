//! Runs a program on an input. It may crash, hang, print for ever, or fill the memory or the disk.

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::{Command, ExitStatus, Stdio};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};
use std::{env, io, thread};

use crate::caps::{Caps, LOOK_EVERY, Usage};
use crate::clock::{Clock, Timing};
use crate::family::Family;
use crate::room::{Folder, Room};
use crate::streams::Streams;
use crate::supervisor::Interrupt;

const RETRY_AFTER: Duration = Duration::from_millis(50);
/// Where programs look for the temporary folder, on one system or another.
const TEMPORARY_FOLDER: [&str; 3] = ["TMPDIR", "TMP", "TEMP"];

/// Held through a solitary run. Two programs may well pick the same name for a scratch file.
static TURN: Mutex<()> = Mutex::new(());

/// A program, and how to run it.
#[derive(Clone, Debug)]
pub struct Program {
    /// The executable.
    pub path: OsString,
    /// Its arguments.
    pub arguments: Vec<OsString>,
    /// Variables that it gets on top of ours. One that is empty here is unset.
    pub environment: Vec<(OsString, OsString)>,
    /// Where it runs.
    pub folder: Folder,
    /// Where the [`Room`] of each run is made.
    pub scratch: PathBuf,
    /// Whether its runs would disturb each other, and so wait for their turn.
    pub is_solitary: bool,
    /// How long one run may take.
    pub timeout: Duration,
    /// Is added to every time limit, since this machine is so slow to start any program of its kind.
    pub start_up: Duration,
    /// What else one run may take.
    pub caps: Caps,
    /// Once this is set, every run is killed.
    pub interrupt: Interrupt,
}

/// Why a run has no result.
#[derive(Debug, thiserror::Error)]
pub enum RunError {
    /// The program could not be started or watched.
    #[error("cannot run {}", .0.display())]
    Io(OsString, #[source] io::Error),
    /// The run's [`Room`] could not be made.
    #[error("cannot write to the temporary folder")]
    Room(#[source] io::Error),
    /// The program neither ended nor got the time that it is allowed.
    #[error("this machine is too busy to tell whether the program ends in time")]
    Busy,
    /// [`Program::interrupt`] was set.
    #[error("interrupted")]
    Interrupted,
}

/// What came of running a program once.
#[derive(Clone, Debug)]
pub struct Run {
    /// Its standard output, with the line ends that it would have on Unix.
    pub stdout: Vec<u8>,
    /// Its standard error, likewise.
    pub stderr: Vec<u8>,
    /// How it ended.
    pub end: End,
    /// How long it ran.
    pub time: Duration,
    /// How long it ran before it had printed all of `stdout`.
    pub time_to_print: Duration,
}

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    /// It exited or crashed.
    Exited(ExitStatus),
    /// It was killed at the time limit.
    TimedOut,
    /// It was killed for printing too much.
    Flooded,
    /// It was killed for taking too much memory.
    MemoryLimit,
    /// It was killed for writing too much to files.
    FileLimit,
}

impl Program {
    /// One that runs in the current folder, under the usual caps.
    pub fn new(path: impl Into<OsString>, timeout: Duration, interrupt: Interrupt) -> Self {
        Self {
            path: path.into(),
            arguments: Vec::new(),
            environment: Vec::new(),
            folder: Folder::Shared(".".into()),
            scratch: env::temp_dir(),
            is_solitary: false,
            timeout,
            start_up: Duration::ZERO,
            caps: Caps::default(),
            interrupt,
        }
    }

    /// Gives it `input`, and lets it take at most `limit`, not counting its waits for a busy
    /// machine. All that it has started is then killed.
    pub fn run(&self, input: &[u8], limit: Duration) -> Result<Run, RunError> {
        self.run_in(&self.room(input)?, limit)
    }

    /// A room for one run, for those who want to see what the run leaves there.
    pub fn room(&self, input: &[u8]) -> Result<Room, RunError> {
        Room::new(&self.scratch, &self.folder, input).map_err(RunError::Room)
    }

    /// As [`Self::run`]. The wait for a turn does not count toward `limit`.
    pub fn run_in(&self, room: &Room, limit: Duration) -> Result<Run, RunError> {
        let _turn = self.is_solitary.then(|| TURN.lock().unwrap_or_else(PoisonError::into_inner));
        let run = self.watch(room, limit.saturating_add(self.start_up));
        if self.interrupt.is_set() {
            return Err(RunError::Interrupted);
        }
        run.map_err(|error| RunError::Io(self.path.clone(), error))?.ok_or(RunError::Busy)
    }

    /// `None` if the machine is too busy.
    fn watch(&self, room: &Room, limit: Duration) -> io::Result<Option<Run>> {
        // A virus scanner may hold a new executable for a moment, and so may a child being forked.
        let retry = |_| {
            thread::sleep(RETRY_AFTER);
            self.start(room)
        };
        let mut family = self.start(room).or_else(retry).or_else(retry)?;
        let pipes = family.pipes().ok_or(io::ErrorKind::NotConnected)?;
        let mut streams = Streams::open(pipes, room.input_length())?;
        let (start, mut next_look) = (Instant::now(), LOOK_EVERY);
        let mut clock = Clock::default();
        let end = loop {
            streams.listen();
            if streams.is_flooded() {
                break End::Flooded;
            }
            if let Some(status) = family.try_wait()? {
                let has_overfilled = room.growth() > self.caps.files;
                break if has_overfilled { End::FileLimit } else { End::Exited(status) };
            }
            if start.elapsed() > next_look {
                let usage = family.usage();
                if let Some(end) = self.excess(&usage, &streams, room) {
                    break end;
                }
                clock.look(start.elapsed(), &usage);
                match clock.timing(limit) {
                    Timing::InTime => {}
                    Timing::Late => break End::TimedOut,
                    Timing::Undecided => return Ok(None),
                }
                next_look = start.elapsed() + LOOK_EVERY;
            }
            if self.interrupt.is_set() {
                break End::TimedOut;
            }
        };
        let time = start.elapsed();
        let time_to_print = streams.last_print().saturating_duration_since(start);
        drop(family);
        let [stdout, stderr] = streams.finish();
        Ok(Some(Run { stdout, stderr, end, time, time_to_print }))
    }

    fn start(&self, room: &Room) -> io::Result<Family> {
        let mut command = match self.folder {
            Folder::CopyOf(_) => Command::new(room.folder().join(&self.path)),
            _ => Command::new(&self.path),
        };
        if room.has_own_folder() {
            command.envs(TEMPORARY_FOLDER.map(|name| (name, room.folder())));
        }
        for (name, value) in &self.environment {
            if value.is_empty() {
                command.env_remove(name);
            } else {
                command.env(name, value);
            }
        }
        command
            .args(&self.arguments)
            .current_dir(room.folder())
            .stdin(room.input()?)
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        Family::spawn(command)
    }

    /// The cap that a run is past, if any.
    fn excess(&self, usage: &Usage, streams: &Streams, room: &Room) -> Option<End> {
        let written = usage.written.saturating_sub(streams.total()).max(room.growth());
        if usage.memory > self.caps.memory {
            Some(End::MemoryLimit)
        } else if written > self.caps.files {
            Some(End::FileLimit)
        } else {
            None
        }
    }
}
