//! Reads the names under which Moodle and Canvas deliver what was handed in.
//!
//! Moodle gives a student a folder `NAME_123_assignsubmission_file_`, with or without the last `_`,
//! or else puts that before the name of each of the student's files. Its default team has no number.
//!
//! Canvas calls each file `name_USERID_FILEID_original`, perhaps with `_LATE` after the name.

use std::path::Path;

use crate::text;

const MOODLE_MARK: &str = "_assignsubmission_";
/// What Canvas calls a text or a link that was handed in. These have no number of their own.
const CANVAS_ENTRIES: [&str; 2] = ["text.html", "link.html"];

/// Whose a file or a folder is, as its name says.
#[derive(Debug, PartialEq)]
pub struct Label {
    /// The name of the student or the team.
    pub student: String,
    /// Moodle's number for the student in this assignment, or Canvas's for the user.
    pub id: Option<String>,
    /// The name that the student gave the file. It is empty for the student's whole folder.
    pub(super) file: String,
    pub(super) platform: Platform,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Platform {
    Moodle,
    Canvas,
}

impl Label {
    /// From the name of a file or a folder.
    pub fn of_name(name: &str) -> Option<Self> {
        let mut label = Self::of_moodle(name).or_else(|| Self::of_canvas(name))?;
        // What is left must be a name that is neither hidden nor a way out of a folder.
        if label.file.starts_with('.') {
            label.file.insert_str(0, "file");
        }
        Some(label)
    }

    /// From the last name of `path`.
    pub(super) fn of(path: &Path) -> Option<Self> {
        Self::of_name(&text::decode_name(path.file_name()?.as_encoded_bytes()))
    }

    /// Whether `path` has a label of Moodle's, which no other name can be mistaken for.
    pub(super) fn is_moodles(path: &Path) -> bool {
        Self::of(path).is_some_and(|label| label.platform == Platform::Moodle)
    }

    fn of_moodle(name: &str) -> Option<Self> {
        let (owner, rest) = name.split_once(MOODLE_MARK)?;
        let (student, id) = match owner.rsplit_once('_') {
            Some((student, id)) if is_number(id) => (student, Some(id.to_owned())),
            _ => (owner.trim_end_matches('_'), None),
        };
        if student.is_empty() {
            return None;
        }
        // First comes the kind of submission, which is `file` or `onlinetext`.
        let file = rest.trim_start_matches(|c: char| c.is_ascii_lowercase());
        let file = file.strip_prefix('_').unwrap_or(file);
        Some(Self { student: student.into(), id, file: file.into(), platform: Platform::Moodle })
    }

    fn of_canvas(name: &str) -> Option<Self> {
        let (student, rest) = name.split_once('_')?;
        let rest = rest.strip_prefix("LATE_").or(rest.strip_prefix("late_")).unwrap_or(rest);
        let (id, rest) = rest.split_once('_')?;
        let file = match rest.split_once('_') {
            Some((file_id, file)) if is_number(file_id) && !file.is_empty() => file,
            _ if CANVAS_ENTRIES.contains(&rest) => rest,
            _ => return None,
        };
        if !is_number(id) {
            return None;
        }
        // Canvas drops the characters of a name that it does not know, which may be all.
        let student = if student.is_empty() { id } else { student };
        let (student, id) = (student.into(), Some(id.into()));
        Some(Self { student, id, file: file.into(), platform: Platform::Canvas })
    }
}

/// `lexer.h` for `lexer-2.h`. Canvas adds such a count to a file that is handed in again.
pub(super) fn without_count(file: &str) -> Option<String> {
    let (stem, extension) = file.rsplit_once('.')?;
    let (stem, count) = stem.rsplit_once('-')?;
    (is_number(count) && !stem.is_empty()).then(|| format!("{stem}.{extension}"))
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_label_is_cut_into_student_number_and_file() {
        for (name, student, id, file) in [
            ("王 小明_123_assignsubmission_file_", "王 小明", Some("123"), ""),
            ("10927101_Amy_123_assignsubmission_file", "10927101_Amy", Some("123"), ""),
            ("Bo_123_assignsubmission_file_my_main.cpp", "Bo", Some("123"), "my_main.cpp"),
            ("Bo_123_assignsubmission_onlinetext_", "Bo", Some("123"), ""),
            ("Bo_123_assignsubmission_file_.zip", "Bo", Some("123"), "file.zip"),
            ("Bo_123_assignsubmission_file_..", "Bo", Some("123"), "file.."),
            ("Default group_assignsubmission_file_a.h", "Default group", None, "a.h"),
            ("Default group__assignsubmission_file_", "Default group", None, ""),
            ("linbo_123_4567_my_1_main.cpp", "linbo", Some("123"), "my_1_main.cpp"),
            ("linbo_LATE_123_4567_main.cpp", "linbo", Some("123"), "main.cpp"),
            ("linbo_123_text.html", "linbo", Some("123"), "text.html"),
            ("_123_4567_..", "123", Some("123"), "file.."),
        ] {
            let label = Label::of_name(name).unwrap();
            assert_eq!((&*label.student, label.id.as_deref(), &*label.file), (student, id, file));
        }
        for name in ["amy_10927101_main.cpp", "hw_1_2.cpp", "hw_a_2_main.cpp"] {
            assert_eq!(Label::of_name(name), None);
        }
    }
}
