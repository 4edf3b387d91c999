//! Which files are scripts. No other is ever changed.

use std::fs;
use std::path::{Path, PathBuf};

use ourc::Dialect;
use ourc_dialect::Spec;
use ourc_fix::{Caution, FileError, ForeignFile, Options, Origin, fix_file};

use super::options;
use crate::support::root;

fn kind(text: &str) -> Option<ForeignFile> {
    ForeignFile::of(text.as_bytes(), Spec::of(Dialect::OurC), Origin::File)
}

/// Why `ourc fix --guess` would leave a file of this text, whose name says nothing.
fn refusal(text: &str) -> Option<FileError> {
    let options = Options { origin: Origin::File, ..options(Dialect::OurC, Caution::Guess) };
    fix_file(text.as_bytes(), options).err()
}

#[test]
fn no_single_word_makes_a_script_foreign() {
    for script in [
        "",
        "// needs no #include\nx = 1;\n",
        "car := 1; bus := 2\n(car + bus) * 12\n",
        "1\nx := 1;\nif (x > 1) y := 2;\n2 + $ 5;\nquit\nThe rest\nis not\nread at\nall here\n",
        "# rent\nimport math\nr = 2\nprint(math.pi * r ** 2)\n",
        "Work out the area\n2 * 3;\n",
        "unit price = 1,200\nunit price * 3\n",
    ] {
        assert_eq!(kind(script), None, "{script}");
    }
}

#[test]
fn no_single_word_makes_a_source_a_script() {
    let sums = "  a = a + 1;\n".repeat(50);
    for source in [
        format!("int main() {{\n  puts(\":=\");\n{sums}}}\n"),
        format!("class A\n{{\nvoid f()\n{{\n{}}}\n}}\n", sums.replace("  ", "")),
        format!("def main():\n{}", sums.replace(';', "")),
    ] {
        assert_eq!(kind(&source), Some(ForeignFile::Source), "{source}");
    }
}

#[test]
fn data_and_settings_are_no_scripts() {
    for text in [
        "1,200\n3,400\n",
        "1\n2\n3\n",
        "3.11\n",
        "2024-01-02\n2024/03/04\n",
        "# all is\n# commented out\n",
        "CC := gcc\nall:\n\t$(CC) main.c\n",
        "[user]\nname = ann\nage = 3\n",
        "net.core.limit = 4096\n",
        "numpy==1.26\nscipy>=1.0\n",
        "[sizes]\nwidth = 3\nheight = 4\n",
        "# 說明\n這是一個直譯器。\n它能計算。\n",
        "width: 3\nheight: 4\n",
    ] {
        // Wrong commands are no evidence of another kind of file, and yet none of these is written.
        assert_eq!(kind(text), None, "{text}");
        for caution in [Caution::SureOnly, Caution::Guess] {
            let options = Options { origin: Origin::File, ..options(Dialect::OurC, caution) };
            let fixed = fix_file(text.as_bytes(), options);
            assert!(!fixed.is_ok_and(|fixed| fixed.bytes != text.as_bytes()), "{text}");
        }
    }
}

#[test]
fn a_file_is_written_only_if_most_of_its_lines_then_run() {
    for text in ["from os import path\nimport sys\n", "Buy more milk\nx = 1\n", "x = 1\n2 % 3 !\n"]
    {
        assert_eq!(refusal(text), Some(FileError::NoScript), "{text}");
    }
    for script in [
        "x = 5;\ny + 1;\n",
        "// a\n// long\n// heading\n# more\nx := 1\n",
        "import math\nr = 2\nprint(r ** 2)\n",
        "x = 1;\nx += 1;\nx % 2;\n",
        "17 % 5;\n",
    ] {
        assert_eq!(refusal(script), None, "{script}");
    }
}

#[test]
fn a_script_that_works_in_another_dialect_is_left() {
    for (script, dialect) in [
        ("r = 2\nr^3\n", Dialect::Expr),
        ("a = 1; b = 2\na + b\n", Dialect::Desk),
        ("r = 2;\npi * r * r;\n", Dialect::Desk),
        ("unit_price = 2\nunit_price ** 2\n", Dialect::Rb),
    ] {
        assert_eq!(refusal(script), Some(FileError::OtherDialect(dialect)), "{script}");
    }
    // These are right in `desk` or `expr` too, but have the form that only OurC asks for.
    for script in ["x = 5;\nx + 1;\n", "1\n2 + 3\nquit\n"] {
        assert_eq!(refusal(script), None, "{script}");
    }
}

#[test]
fn a_test_is_a_script_whatever_it_holds_and_is_called() {
    let test = b"1\n(define a 5)\n(cons a 1)\nint main() {\n> 5\nquit\n";
    for origin in [Origin::File, Origin::Stream, Origin::of_file("test.out", false)] {
        assert_eq!(ForeignFile::of(test, Spec::of(Dialect::OurC), origin), None);
    }
}

#[test]
fn the_course_s_other_files_are_named() {
    let later = "1\nint a ;\na = 10 ;\nif ( a > 1 ) cout << a ;\nDone() ;\n";
    assert_eq!(kind(later), Some(ForeignFile::LaterProject));
    assert_eq!(kind("1\n(define a 5)\n(+ a 1)\n(exit)\n"), Some(ForeignFile::Scheme));
    assert_eq!(kind("> 5\n> Unexpected token : '*'\n"), Some(ForeignFile::Output));
}

/// The project's own files under `folder`, without what tools and builds have put there.
fn project_files(folder: &Path, files: &mut Vec<PathBuf>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_name().unwrap().to_str().unwrap();
        if [".git", "target", "node_modules", "dist", "corpus", "artifacts"].contains(&name) {
        } else if path.is_dir() {
            project_files(&path, files);
        } else {
            files.push(path);
        }
    }
}

#[test]
fn no_file_of_this_project_but_a_script_is_changed_whatever_its_name() {
    let mut files = Vec::new();
    project_files(&root(), &mut files);
    let holds_scripts = |path: &Path| {
        ["reports", "views", "examples"]
            .iter()
            .any(|it| path.parent().unwrap().iter().any(|part| part == *it))
    };
    files.retain(|path| !holds_scripts(path));
    assert!(files.len() > 300, "{}", files.len());
    let mut changed = Vec::new();
    for (index, path) in files.iter().enumerate() {
        let (bytes, dialect) = (fs::read(path).unwrap(), Dialect::ALL[index % Dialect::ALL.len()]);
        // Its text alone must keep it safe, unless that opens with a whole script, as a snapshot's does.
        let name = path.to_str().unwrap();
        let origin =
            if name.ends_with(".snap") { Origin::of_file(name, false) } else { Origin::File };
        let options = Options { origin, ..options(dialect, Caution::Guess) };
        if fix_file(&bytes, options).is_ok_and(|fixed| fixed.bytes != bytes) {
            changed.push((path, dialect));
        }
    }
    assert!(changed.is_empty(), "{changed:#?}");
}
