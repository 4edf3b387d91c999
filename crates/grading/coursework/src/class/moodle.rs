//! Reads the names under which Moodle delivers what was handed in.
//!
//! A student gets a folder `NAME_123_assignsubmission_file_`, with or without the last `_`, or else
//! each of the student's files has that before its own name.

use std::path::Path;

use crate::text;

const MARK: &str = "_assignsubmission_";

#[derive(Debug, PartialEq)]
pub(super) struct Label {
    pub(super) student: String,
    /// Moodle's number for the student in this assignment.
    pub(super) id: String,
    /// The name that the student gave the file. It is empty for the student's whole folder.
    pub(super) file: String,
}

impl Label {
    /// From the last name of `path`.
    pub(super) fn of(path: &Path) -> Option<Self> {
        let name = text::decode_name(path.file_name()?.as_encoded_bytes());
        let (owner, rest) = name.split_once(MARK)?;
        let (student, id) = owner.rsplit_once('_')?;
        if student.is_empty() || id.is_empty() || !id.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        // First comes the kind of submission, which is `file` or `onlinetext`.
        let file = rest.trim_start_matches(|c: char| c.is_ascii_lowercase());
        let file = file.strip_prefix('_').unwrap_or(file);
        // What is left must be a name that is neither hidden nor a way out of a folder.
        let file = if file.starts_with('.') { format!("file{file}") } else { file.into() };
        Some(Self { student: student.into(), id: id.into(), file })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_label_is_cut_into_student_number_and_file() {
        for (name, student, file) in [
            ("王 小明_123_assignsubmission_file_", "王 小明", ""),
            ("10927101_Amy_123_assignsubmission_file", "10927101_Amy", ""),
            ("Bo_123_assignsubmission_file_my_main.cpp", "Bo", "my_main.cpp"),
            ("Bo_123_assignsubmission_onlinetext_", "Bo", ""),
            ("Bo_123_assignsubmission_file_.zip", "Bo", "file.zip"),
            ("Bo_123_assignsubmission_file_..", "Bo", "file.."),
        ] {
            let label = Label { student: student.into(), id: "123".into(), file: file.into() };
            assert_eq!(Label::of(name.as_ref()), Some(label));
        }
        assert_eq!(Label::of("my_own_assignsubmission_file_".as_ref()), None);
    }
}
