//! Takes a folder or a zip as a class, in which all who handed something in have a submission.

mod gather;
mod label;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use ourc_process::TemporaryFolder;

pub use self::gather::ClassError;
use self::gather::Gathered;
pub use self::label::Label;
use self::label::Platform;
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
    _unpacked: Vec<TemporaryFolder>,
}

/// Someone who has handed something in.
#[derive(Debug)]
pub struct Student {
    /// No other student has it, and it is safe to print.
    pub name: String,
    /// The same without what tells namesakes apart.
    pub plain_name: String,
    /// Moodle's number for the student in this assignment, or Canvas's for the user.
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
        let student = |group: Group<'_>| {
            let (path, hand_in) = (group.paths[0], hand_in(&group, &faults));
            Student::new(path, group.label, Submission::in_class(path, hand_in, &jars))
        };
        let mut students: Vec<_> = by_student(&handed_in).into_iter().map(student).collect();
        tell_apart(&mut students);
        let unused = unused.into_iter().map(|path| files::name(path)).collect();
        Ok(Self { students, unused, libraries, _unpacked: folders })
    }
}

impl Student {
    fn new(path: &Path, label: Option<Label>, submission: Submission) -> Self {
        let (name, moodle_id) = match label {
            Some(label) => (files::printable(&label.student), label.id),
            None => (files::name(path), None),
        };
        Self { plain_name: name.clone(), name, moodle_id, submission }
    }
}

/// The files and folders of one student, and the label of the first.
struct Group<'a> {
    paths: Vec<&'a PathBuf>,
    label: Option<Label>,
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
fn by_student<'a>(paths: &[&'a PathBuf]) -> Vec<Group<'a>> {
    let has_labels = !only_looks_like_canvas(paths);
    let (mut groups, mut places) = (Vec::<Group<'_>>::new(), BTreeMap::new());
    for &path in paths {
        let label = Label::of(path).filter(|_| has_labels);
        let key = label.as_ref().map(|it| (path.parent(), it.student.clone(), it.id.clone()));
        let place = key.map_or(groups.len(), |key| *places.entry(key).or_insert(groups.len()));
        match groups.get_mut(place) {
            Some(group) => group.paths.push(path),
            None => groups.push(Group { paths: vec![path], label }),
        }
    }
    groups
}

/// A course may ask for names such as `PL_1092_10927101_main.cpp`. Read as Canvas's, they would
/// all be one student's, though each is a program of its own.
fn only_looks_like_canvas(paths: &[&PathBuf]) -> bool {
    let labelled: Vec<_> = paths.iter().filter_map(|&it| Some((it, Label::of(it)?))).collect();
    let Some((_, first)) = labelled.first() else { return false };
    let is_program = |path: &Path| {
        let is_archive = archive::is_zip(path) || archive::is_other_archive(path);
        path.is_dir() || is_archive || source::has_main(path) || files::is_program(path)
    };
    let programs = labelled.iter().filter(|(path, _)| is_program(path)).count();
    labelled.iter().all(|(_, label)| label.platform == Platform::Canvas && label.id == first.id)
        && programs > 1
        && 2 * programs >= labelled.len()
}

fn hand_in(group: &Group<'_>, faults: &BTreeMap<PathBuf, ArchiveError>) -> HandIn {
    match group.paths.iter().find_map(|&path| faults.get(path)) {
        Some(limit @ (ArchiveError::TooLarge(_) | ArchiveError::TooManyFiles(_))) => {
            return HandIn::TooLarge(limit.to_string());
        }
        Some(fault) => return HandIn::NotUnpacked(fault.to_string()),
        None => {}
    }
    let Some(label) = &group.label else { return HandIn::Whole };
    if group.paths.len() == 1 && label.file.is_empty() {
        return HandIn::Whole;
    }
    let piece = |&path: &&PathBuf| Some((path.clone(), Label::of(path)?.file));
    let mut pieces: Vec<_> = group.paths.iter().filter_map(piece).collect();
    if label.platform == Platform::Canvas {
        restore_names(&mut pieces);
    }
    HandIn::Pieces(pieces)
}

/// Takes Canvas's count off each name by which another of the student's files could not find it.
fn restore_names(pieces: &mut [(PathBuf, String)]) {
    let sources = pieces.iter().filter(|(it, _)| source::is_source(it) || source::is_header(it));
    let code: String = sources.map(|(path, _)| source::read(path)).collect();
    for index in 0..pieces.len() {
        let name = &pieces[index].1;
        let Some(plain) = label::without_count(name) else { continue };
        let is_ambiguous = pieces.iter().any(|(_, other)| {
            other != name
                && (*other == plain || label::without_count(other).as_ref() == Some(&plain))
        });
        if !is_ambiguous && !code.contains(name) {
            pieces[index].1 = plain;
        }
    }
}

/// Namesakes get their numbers after their names, and any that are then still alike a count.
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
