//! Takes a folder or a zip as a class, in which all who handed something in have a submission.

mod gather;
mod moodle;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

pub use self::gather::ClassError;
use self::gather::Gathered;
use self::moodle::Label;
use crate::archive::{self, ArchiveError};
use crate::submission::{HandIn, Submission};
use crate::{files, jar, source};

/// The students of a class.
#[derive(Debug)]
pub struct Class {
    /// In the order of their files' names.
    pub students: Vec<Student>,
    /// The files that are nobody's submission, such as a table of marks.
    pub unused: Vec<String>,
    /// The jars that are nobody's program, and that each program in Java is given.
    pub libraries: Vec<String>,
    _unpacked: Vec<TempDir>,
}

/// Someone who has handed something in.
#[derive(Debug)]
pub struct Student {
    /// No other student has it, and it is safe to print.
    pub name: String,
    /// The name of the student's file or folder, with all that Moodle adds to it.
    pub file_name: String,
    /// Moodle's number for the student in this assignment.
    pub moodle_id: Option<String>,
    /// What was handed in. It lasts as long as the class.
    pub submission: Submission,
}

impl Class {
    /// What is in `except` is the assistant's own, and may lie among the submissions.
    pub fn load(class: &Path, except: &[PathBuf]) -> Result<Self, ClassError> {
        let except: Vec<_> = except.iter().filter_map(|path| path.canonicalize().ok()).collect();
        let Gathered { mut paths, faults, folders } = Gathered::of(class, &except)?;
        let mut jars = paths.clone();
        // Nobody should have to open a download in order to put the course's jar into it.
        if class.is_file() {
            jars.extend(jar::all_at(files::folder_of(class)));
        }
        jars.retain(|path| Label::of(path).is_none() && jar::is_jar(path));
        let is_library = |path: &mut PathBuf| Label::of(path).is_none() && jar::is_library(path);
        let libraries = paths.extract_if(.., is_library).map(|jar| files::name(&jar)).collect();

        let (unused, handed_in): (Vec<_>, Vec<_>) =
            paths.iter().partition(|path| is_nobodys(path, &paths));
        let student = |paths: Vec<&PathBuf>| {
            let hand_in = hand_in(&paths, &faults);
            Student::new(paths[0], Submission::in_class(paths[0], hand_in, &jars))
        };
        let mut students: Vec<_> = by_student(handed_in).into_iter().map(student).collect();
        tell_apart(&mut students);
        let unused = unused.into_iter().map(|path| files::name(path)).collect();
        Ok(Self { students, unused, libraries, _unpacked: folders })
    }
}

impl Student {
    fn new(path: &Path, submission: Submission) -> Self {
        let (file_name, label) = (files::name(path), Label::of(path));
        Self {
            name: label.as_ref().map_or(file_name.clone(), |it| files::printable(&it.student)),
            file_name,
            moodle_id: label.map(|label| label.id),
            submission,
        }
    }
}

/// Whether a file is the assistant's, or only goes with a submission that lies beside it. In doubt
/// it gets a row, since a row too many does less harm than a student without one.
fn is_nobodys(path: &Path, all: &[PathBuf]) -> bool {
    let may_be_graded = |path: &Path| {
        path.is_dir() || source::is_source(path) || files::is_program(path) || archive::is_zip(path)
    };
    if Label::of(path).is_some() || may_be_graded(path) {
        return false;
    }
    let goes_with = |other: &PathBuf| {
        let is_used =
            || source::is_header(path) && source::used_by(other).contains(&files::normal(path));
        let is_namesake = other.file_stem() == path.file_stem() && !archive::is_other_archive(path);
        (is_namesake || is_used()) && may_be_graded(other)
    };
    gather::is_assistants(path) || all.iter().any(goes_with)
}

/// All in one folder that have the same label are one student's.
fn by_student(paths: Vec<&PathBuf>) -> Vec<Vec<&PathBuf>> {
    let (mut groups, mut places) = (Vec::<Vec<_>>::new(), BTreeMap::new());
    for path in paths {
        let key = Label::of(path).map(|label| (path.parent(), label.student, label.id));
        let place = key.map_or(groups.len(), |key| *places.entry(key).or_insert(groups.len()));
        match groups.get_mut(place) {
            Some(group) => group.push(path),
            None => groups.push(vec![path]),
        }
    }
    groups
}

fn hand_in(paths: &[&PathBuf], faults: &BTreeMap<PathBuf, ArchiveError>) -> HandIn {
    match paths.iter().find_map(|&path| faults.get(path)) {
        Some(ArchiveError::Damaged(cause)) => return HandIn::Damaged(cause.clone()),
        Some(limit) => return HandIn::TooLarge(limit.to_string()),
        None => {}
    }
    let piece = |&path: &&PathBuf| Some((path.clone(), Label::of(path)?.file));
    match paths {
        [only] if Label::of(only).is_none_or(|label| label.file.is_empty()) => HandIn::Whole,
        _ => HandIn::Pieces(paths.iter().filter_map(piece).collect()),
    }
}

/// Namesakes get Moodle's numbers after their names, and any that are then still alike a count.
fn tell_apart(students: &mut [Student]) {
    // Their reports must have two names on Windows too.
    let names: Vec<_> = students.iter().map(|student| student.name.to_lowercase()).collect();
    let mut taken = Vec::new();
    for (student, name) in students.iter_mut().zip(&names) {
        let has_namesake = names.iter().filter(|&other| other == name).count() > 1;
        if has_namesake && let Some(id) = &student.moodle_id {
            student.name = format!("{} ({id})", student.name);
        }
        let (plain, mut count) = (student.name.clone(), 1);
        while taken.contains(&student.name) {
            count += 1;
            student.name = format!("{plain} ({count})");
        }
        taken.push(student.name.clone());
    }
}
