//! `ourc fix` keeps what it replaces, and `--undo` brings that back.

use std::fs;

use crate::fix_command::in_folder;

#[test]
fn each_undo_takes_back_one_fix_to_the_byte() {
    let folder = tempfile::tempdir().unwrap();
    let (file, first) = (folder.path().join("a b"), b"width = 2; // \xa4\xa4\r\nwidht * 3;\r\n");
    let fix = |args: &[&str]| in_folder(folder.path(), &[&["fix"], args].concat());
    fs::write(&file, first).unwrap();
    assert!(fix(&["a b"]).0.contains("`ourc fix --undo \"a b\"` takes this back"));
    let second = fs::read(&file).unwrap();
    assert_eq!(fix(&["--guess", "a b"]).1, 0);
    assert!(![&first[..], &second].contains(&&fs::read(&file).unwrap()[..]));

    assert_eq!(fix(&["--undo", "./a b"]).1, 0);
    assert_eq!(fs::read(&file).unwrap(), second);
    assert_eq!(fix(&["--undo", "a b"]).1, 0);
    assert_eq!(fs::read(&file).unwrap(), first);
    let (said, status) = fix(&["--undo", "a b"]);
    assert!(status == 2 && said.contains("no fix of this file is on record"), "{said}");
}

#[test]
fn a_file_that_has_changed_since_is_left_and_its_old_text_is_named() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("a");
    fs::write(&file, "1 == 1;\n").unwrap();
    assert_eq!(in_folder(folder.path(), &["fix", "a"]).1, 0);
    fs::write(&file, "1 = 1;\n2;\n").unwrap();
    let (said, status) = in_folder(folder.path(), &["fix", "--undo", "a"]);
    assert_eq!((status, &*fs::read_to_string(&file).unwrap()), (2, "1 = 1;\n2;\n"));
    let (_, copy) = said.trim_end().split_once("before the fix is in ").unwrap();
    assert_eq!(fs::read_to_string(copy).unwrap(), "1 == 1;\n");
}

/// Only here does a variable say where the data folder is.
#[cfg(target_os = "linux")]
mod data_folder {
    use std::fs::{self, File};
    use std::path::Path;
    use std::time::{Duration, SystemTime};

    use crate::support::{merged, ourc};

    fn fix(folder: &Path) -> String {
        fs::write(folder.join("a"), "1 == 1;\n").unwrap();
        let mut command = ourc(&["fix", "a"]);
        command.current_dir(folder).env("XDG_DATA_HOME", folder.join("data"));
        merged(command)
    }

    #[test]
    fn without_one_the_copy_goes_beside_the_file() {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("data"), "").unwrap();
        fs::write(folder.path().join("a.orig"), "mine").unwrap();
        let said = fix(folder.path());
        assert!(said.starts_with("note: cannot keep a copy of a for --undo"), "{said}");
        assert!(said.contains("its old text is in a.2.orig") && !said.contains("takes this back"));
        let text = |name| fs::read_to_string(folder.path().join(name)).unwrap();
        assert_eq!(["a", "a.orig", "a.2.orig"].map(text), ["1 = 1;\n", "mine", "1 == 1;\n"]);
    }

    #[test]
    fn a_copy_goes_only_if_it_is_old_and_not_among_the_newest_hundred() {
        let folder = tempfile::tempdir().unwrap();
        let copy = |number: u32| folder.path().join(format!("data/ourc/undo/{number}"));
        for number in 1..=110 {
            let days = if number == 5 { 29 } else { 31 };
            let made = SystemTime::now() - Duration::from_secs(days * 24 * 60 * 60);
            fs::create_dir_all(copy(number)).unwrap();
            File::open(copy(number)).unwrap().set_modified(made).unwrap();
        }
        fix(folder.path());
        let kept: Vec<_> = (1..=111).filter(|&number| copy(number).exists()).collect();
        assert_eq!(kept, [5].into_iter().chain(12..=111).collect::<Vec<_>>());
    }
}
