//! Loads a folder of cases, and accounts for every file in it.

mod pairing;
mod problems;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{fs, io};

use ourc_oracle::cases::Case;
use ourc_source::InputError;

use self::pairing::Role;
pub use self::problems::{Problem, is_hidden};
use crate::files;

/// The cases of a folder and its subfolders, and what their owner should know about them.
#[derive(Debug, Default)]
pub struct CaseFolder {
    /// In the order of their names.
    pub cases: Vec<Case>,
    /// One for each subfolder that has cases.
    pub problems: Vec<Problem>,
    /// The cases that have no file with their output, and so expect the reference's.
    pub without_output: Vec<String>,
    /// The cases whose input had CRLF, a byte-order mark or UTF-16, and is sent without.
    pub converted: Vec<String>,
    /// The cases whose output file is the reference's output with a blank last line. That is
    /// taken for an editor's doing, and is not expected.
    pub trimmed: Vec<String>,
    /// The other cases whose output file has a blank last line, which the program must print too.
    pub ending_blank: Vec<String>,
    /// The files that belong to no case.
    pub unused: Vec<String>,
}

/// Why a folder of cases could not be loaded.
#[derive(Debug, thiserror::Error)]
pub enum CaseError {
    /// A file or the folder could not be read.
    #[error("cannot read {}", .0.display())]
    Read(PathBuf, #[source] io::Error),
    /// A file holds no text.
    #[error("cannot read {}", .0.display())]
    Content(PathBuf, #[source] InputError),
    /// The folder holds no input.
    #[error("{} has no case, such as NAME.in or in1.txt", .0.display())]
    Empty(PathBuf),
}

impl CaseFolder {
    /// Takes each input of `folder`, with its expected output if there is one.
    pub fn load(folder: &Path) -> Result<Self, CaseError> {
        let mut paths = files::entries(folder, usize::MAX)
            .map_err(|error| CaseError::Read(folder.into(), error))?;
        paths.retain(|path| path.read_dir().is_err());
        // The compiler's `a.out` is no output of `a.in`.
        let (programs, paths): (Vec<_>, Vec<_>) =
            paths.into_iter().partition(|path| files::is_machine_code(path));
        let names: Vec<_> = paths.iter().map(|path| files::name_in(folder, path)).collect();
        let mut unused: BTreeSet<_> = (0..paths.len()).collect();
        let (mut loaded, mut stems) = (Self::default(), BTreeSet::new());
        for pair in pairing::pair(&names) {
            let (input, output) = (&paths[pair.input], pair.output.map(|output| &*paths[output]));
            if output.is_some() || stands_alone(input, pair.role) {
                let is_free = stems.insert(pair.stem.clone());
                let name = if is_free { pair.stem } else { names[pair.input].clone() };
                let problem = problems::add(&mut loaded.problems, &name, &names[pair.input]);
                let mut case = loaded.read_case(name, input, output)?;
                case.topic = problem.unwrap_or(case.topic);
                loaded.cases.push(case);
                unused.remove(&pair.input);
                pair.output.map(|output| unused.remove(&output));
            }
        }
        loaded.unused.extend(unused.into_iter().map(|index| names[index].clone()));
        loaded.unused.extend(programs.iter().map(|path| files::name_in(folder, path)));
        if loaded.cases.is_empty() { Err(CaseError::Empty(folder.into())) } else { Ok(loaded) }
    }

    /// Also lists it under each thing that its owner should know.
    fn read_case(
        &mut self,
        name: String,
        input: &Path,
        output: Option<&Path>,
    ) -> Result<Case, CaseError> {
        let saved = read(input)?;
        let expected = output.map(read_text).transpose()?;
        let with_output = |output: Option<&[u8]>| {
            Case::from_files(name.clone(), &saved, output)
                .map_err(|error| CaseError::Content(input.into(), error))
        };
        let mut case = with_output(expected.as_deref())?;
        if let Some(expected) = expected.filter(|text| has_blank_last_line(text)) {
            let reference = with_output(None)?;
            if reference.expected().trim_ascii_end() == expected.trim_ascii_end() {
                case = reference;
                self.trimmed.push(name);
            } else {
                self.ending_blank.push(name);
            }
        }
        if output.is_none() {
            self.without_output.push(case.name.clone());
        }
        if case.input().trim_ascii_end() != saved.trim_ascii_end() {
            self.converted.push(case.name.clone());
        }
        Ok(case)
    }
}

fn has_blank_last_line(text: &[u8]) -> bool {
    let mut lines = text.split_inclusive(|&byte| byte == b'\n');
    lines.next_back().is_some_and(|last| last.trim_ascii().is_empty())
}

/// Whether a file without an output is an input. Where its name leaves doubt, its text decides.
fn stands_alone(path: &Path, role: Role) -> bool {
    role == Role::SureInput
        || read_text(path).is_ok_and(|text| {
            let text = String::from_utf8_lossy(&text);
            let has_test_number =
                text.split_whitespace().next().is_some_and(|word| word.parse::<u64>().is_ok());
            if role == Role::LikelyInput {
                has_test_number || text.contains(';')
            } else {
                has_test_number && text.contains("quit")
            }
        })
}

fn read(path: &Path) -> Result<Vec<u8>, CaseError> {
    // Opening a named pipe would wait for ever.
    let is_special = path.exists() && !path.is_file();
    let bytes =
        if is_special { Err(io::Error::other("it is no plain file")) } else { fs::read(path) };
    bytes.map_err(|error| CaseError::Read(path.into(), error))
}

/// The text of a file, however it was saved.
fn read_text(path: &Path) -> Result<Vec<u8>, CaseError> {
    ourc_oracle::diff::decode(&read(path)?, None)
        .map_err(|error| CaseError::Content(path.into(), error))
}
