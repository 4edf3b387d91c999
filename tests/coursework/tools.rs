//! Finding a compiler, and telling its faults from a student's. The misfit stands in for it.

use std::path::Path;

use super::desk::{Desk, assert_has, misfit};
use crate::support::Ran;

const SOURCES: [(&str, &str, &str); 4] = [
    ("a.cpp", "g++", "CXX"),
    ("a.c", "gcc", "CC"),
    ("A.java", "javac", "JAVAC"),
    ("a.py", if cfg!(windows) { "py" } else { "python3" }, "PYTHON"),
];

/// Grades `source` on a machine that has no tool but what `variables` give.
fn grade_with(desk: &Desk, source: &str, variables: &[(&str, &str)]) -> Ran {
    let mut grader = desk.grader(&["--random", "2", "--", source]);
    let places = ["ProgramFiles", "ProgramFiles(x86)", "SystemDrive", "JAVA_HOME"];
    for name in places.into_iter().chain(SOURCES.map(|(.., variable)| variable)) {
        grader.env_remove(name);
    }
    Ran::of(grader.env("PATH", "").envs(variables.iter().copied()))
}

#[test]
fn a_compiler_gets_only_relative_paths_and_its_linker_only_plain_names() {
    for (variable, source) in [("CXX", "-我的 作業.CPP"), ("CC", "第一次/main.c")] {
        let desk = Desk::new();
        desk.write(source, "");
        desk.install("compiler", &misfit());
        let compiler = format!("./compiler {}", desk.compiler_flags());
        let ran = grade_with(&desk, source, &[(variable, &compiler)]);
        assert_eq!(ran.status, 0, "{ran:?}");
        let log = desk.read("log");
        assert_has(&log, &["-Wno-deprecated\n", source.rsplit('/').next().unwrap()]);
        assert_eq!(log.contains("prelude.c\n") && log.contains("-static\n"), cfg!(windows));
        assert!(log.lines().all(|word| Path::new(word).is_relative()), "{log}");
        assert!(log.lines().all(|word| word.is_ascii() || word.ends_with(".CPP")), "{log}");
    }
}

#[test]
fn a_variable_may_hold_a_path_with_spaces_and_flags() {
    let desk = Desk::new();
    desk.write("a.cpp", "");
    desk.install("My Tools/g++", &misfit());
    let (path, flags) = (desk.path("My Tools").join("g++"), desk.compiler_flags());
    for quote in ["\"", "'", ""] {
        let value = format!(r#"{quote}{}{quote} {flags} "-DA=1 2" -O2"#, path.display());
        let ran = grade_with(&desk, "a.cpp", &[("CXX", &value)]);
        assert_eq!(ran.status, 0, "{ran:?}");
    }
    assert!(desk.read("log").starts_with("-DA=1 2\n-O2\n"));
}

#[test]
fn a_bare_name_in_a_variable_is_looked_for_where_dev_cpp_puts_its_compiler() {
    let desk = Desk::new();
    desk.write("a.cpp", "");
    desk.install("Program Files/Dev-Cpp/MinGW64/bin/g++", &misfit());
    let (programs, compiler) =
        (desk.path("Program Files"), format!("g++ {}", desk.compiler_flags()));
    let variables = [("CXX", &*compiler), ("ProgramFiles(x86)", programs.to_str().unwrap())];
    let ran = grade_with(&desk, "a.cpp", &variables);
    assert_eq!(ran.status, 0, "{ran:?}");
}

#[test]
fn a_missing_compiler_is_named() {
    let desk = Desk::new();
    for (source, tool, _) in SOURCES {
        desk.write(source, "");
        let ran = grade_with(&desk, source, &[]);
        assert_eq!(ran.status, 2);
        assert_has(&ran.stderr, &[&format!("cannot find {tool}"), "install"]);
    }
}

#[test]
fn a_placeholder_is_this_machines_fault() {
    let desk = Desk::new();
    let placeholder = format!("'{}' refuse asked Visit the store.", misfit());
    let idler = format!("'{}' print", misfit());
    for (source, _, variable) in SOURCES {
        desk.write(&format!("{variable}/{source}"), "");
        let alone = grade_with(&desk, &format!("{variable}/{source}"), &[(variable, &placeholder)]);
        assert_has(&alone.stderr, &["Visit the store.", "cannot build even an empty program"]);
        // Java would need a `java` before its `javac` could be found out.
        if variable != "JAVAC" {
            let idle = grade_with(&desk, &format!("{variable}/{source}"), &[(variable, &idler)]);
            assert_has(&idle.stderr, &["cannot build even an empty program"]);
        }
        let mut grader = desk.grader(&["--class", variable, "--format", "csv"]);
        let in_class = Ran::of(grader.env(variable, &placeholder));
        assert_has(&in_class.stdout, &[&format!("{source},not graded,")]);
        assert_eq!([alone.status, in_class.status], [2, 2]);
    }
}

#[cfg(unix)]
#[test]
fn a_placeholder_gives_way_to_a_compiler_that_works() {
    let desk = Desk::new();
    desk.write("a.cpp", "");
    desk.executable("bin/g++", "#!/bin/sh\nexit 1\n");
    desk.write("log", "");
    let (student, log) = (crate::support::student(), desk.path("log"));
    desk.script("real", &misfit(), &format!(r#"compile '{student}' '{}' "$@""#, log.display()));
    std::fs::rename(desk.path("real.sh"), desk.path("bin/clang++")).unwrap();
    let ran = grade_with(&desk, "a.cpp", &[("PATH", desk.path("bin").to_str().unwrap())]);
    assert_eq!(ran.status, 0, "{ran:?}");
}
