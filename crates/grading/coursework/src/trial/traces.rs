//! Runs a program once, and notes the files that it has touched.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::time::SystemTime;
use std::{env, fs};

use ourc_process::{End, Folder, Program, Room, Run, RunError, crash};
use walkdir::{DirEntry, WalkDir};

/// The current folder may be a whole home, so only its top is watched in full.
const DEEPEST: usize = 4;
const MOST_ENTRIES: usize = 2000;

/// When each file or folder was changed, and its length.
type Stamps = BTreeMap<PathBuf, (Option<SystemTime>, u64)>;

/// A run, and what it has left.
pub(super) struct Traces {
    pub(super) run: Run,
    pub(super) room: Room,
    /// What changed in its folder. A folder changes if a file comes and goes in it.
    pub(super) in_folder: BTreeSet<PathBuf>,
    /// What changed in the system's temporary folder, though perhaps at the hands of others.
    pub(super) in_temporary: BTreeSet<PathBuf>,
}

impl Traces {
    pub(super) fn of(program: &Program, input: &[u8]) -> Result<Self, RunError> {
        let room = program.room(input)?;
        let stamps = || [in_folder(room.folder(), program), in_temporary()];
        let before = stamps();
        // A launcher fails at once, and a program that hangs is the grader's to wait for.
        let run = program.run_in(&room, program.timeout / 2)?;
        let after = stamps();
        let [in_folder, in_temporary] = [0, 1].map(|place| {
            let changed =
                after[place].iter().filter(|&(path, now)| before[place].get(path) != Some(now));
            changed.map(|(path, _)| path.clone()).collect()
        });
        Ok(Self { run, room, in_folder, in_temporary })
    }

    /// A program that is cut short loses its buffered output.
    pub(super) fn has_ended(&self) -> bool {
        matches!(self.run.end, End::Exited(status) if crash(status).is_none())
    }
}

fn in_folder(folder: &Path, program: &Program) -> Stamps {
    let is_shared = matches!(program.folder, Folder::Shared(_));
    let is_ours =
        |entry: &DirEntry| is_shared && Some(entry.file_name()) == program.scratch.file_name();
    let walk = |from, to| {
        let walk = WalkDir::new(folder).min_depth(from).max_depth(to);
        walk.into_iter().filter_entry(|entry| !is_ours(entry)).flatten().take(MOST_ENTRIES)
    };
    stamps(walk(0, 1).chain(walk(0, DEEPEST)))
}

fn in_temporary() -> Stamps {
    // A path that is written into a source is most likely below `/tmp`, whatever `TMPDIR` says.
    let folders = [env::temp_dir()].into_iter().chain(cfg!(unix).then(|| "/tmp/".into()));
    let entries =
        |folder| WalkDir::new(folder).max_depth(1).into_iter().flatten().take(MOST_ENTRIES);
    stamps(folders.flat_map(entries).filter(|it| it.depth() == 0 || it.file_type().is_file()))
}

fn stamps(entries: impl Iterator<Item = DirEntry>) -> Stamps {
    let stamp = |entry: DirEntry| {
        let metadata = fs::metadata(entry.path()).ok()?;
        Some((entry.into_path(), (metadata.modified().ok(), metadata.len())))
    };
    entries.filter_map(stamp).collect()
}
