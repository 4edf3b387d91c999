//! A slow machine, or its tools' versions and settings, cost a student no marks.

use serde_json::Value;

use super::desk::{Desk, assert_has, column, has_tool, misfit, script, zip};
use crate::support::{Ran, student};

const CLASS: [&str; 6] = ["--class", "class", "--cases", "cases", "--format", "json"];
const JAVA_BODY: &str = "{ System.out.println(\"right\"); }";

/// The rows of the class, graded with these variables.
fn rows(desk: &Desk, variables: &[(&str, &str)]) -> Value {
    let ran = Ran::of(desk.grader(&CLASS).envs(variables.iter().copied()));
    serde_json::from_str::<Value>(&ran.stdout).expect(&ran.stderr)["submissions"].take()
}

fn java_class(imports: &str, members: &str) -> String {
    format!("{imports}\nclass Main {{ {members} public static void main(String[] a) {JAVA_BODY} }}")
}

#[cfg(unix)]
#[test]
fn a_language_that_is_slow_to_start_is_allowed_for() {
    if !has_tool("python3") {
        return;
    }
    let desk = Desk::with_case();
    // A `#!` line cannot hold the spaces of the desk's path.
    let tools = tempfile::tempdir().unwrap();
    let slow = tools.path().join("slow");
    desk.executable(slow.to_str().unwrap(), "#!/bin/sh\nsleep 0.6\nexec python3 \"$@\"\n");
    desk.write("class/a.py", "print('right')");
    desk.write("class/b", format!("#!/bin/sh {}\nprint('right')", slow.display()));
    let mut grader = desk.command(&[&["grade", "--timeout", "0.3"], &CLASS[..]].concat());
    let report: Value = serde_json::from_str(&Ran::of(grader.env("PYTHON", slow)).stdout).unwrap();
    assert_eq!(column(&report["submissions"], "verdict"), ["passed"; 2]);
}

/// The program shares one core with a rival, and needs a fifth of its limit in CPU time.
#[cfg(target_os = "linux")]
#[test]
fn a_wait_for_a_core_does_not_count() {
    use std::process::Command;

    if !has_tool("taskset") {
        return;
    }
    let status = std::fs::read_to_string("/proc/self/status").unwrap();
    let cores = status.lines().find_map(|line| line.strip_prefix("Cpus_allowed_list:")).unwrap();
    let core = cores.trim().split(['-', ',']).next().unwrap();
    let desk = Desk::with_case();
    let work = "until read -r _ _ _ _ _ _ _ _ _ _ _ _ _ user system _ </proc/$$/stat \
                && [ $((user + system)) -ge 5 ]; do :; done; echo right";
    desk.write("work", work);
    let mut rival = Command::new("taskset");
    let spin = "while [ -e work ]; do :; done";
    rival.args(["-c", core, "sh", "-c", spin]).current_dir(desk.path(""));
    let mut rival = rival.spawn().unwrap();
    let flags = ["grade", "--timeout", "0.25", "--cases", "cases", "--"];
    let program = ["taskset", "-c", core, "nice", "-n", "10", "sh", "work"];
    let ran = desk.run(&[&flags[..], &program].concat());
    rival.kill().and_then(|()| rival.wait()).unwrap();
    assert_eq!(ran.status, 0, "{ran:?}");
}

#[test]
fn java_runs_whatever_flags_this_machine_gives_it() {
    if !has_tool("javac") {
        return;
    }
    let desk = Desk::with_case();
    desk.write("class/Main.java", java_class("", ""));
    for variable in [
        ("JAVA_TOOL_OPTIONS", "-XX:+UseG1GC -verbose:gc"),
        ("JDK_JAVA_OPTIONS", "-XX:+UseParallelGC"),
        ("JAVA", "java -XX:+UseG1GC"),
    ] {
        assert_eq!(rows(&desk, &[variable])[0]["verdict"], "passed", "{variable:?}");
    }
    assert_eq!(rows(&desk, &[("JAVA", "java -Xmx1k")])[0]["verdict"], "not-graded");
    let ran = desk.grade(&["--cases", "cases", "--", "java", "-Xmx1k", "Main"]);
    assert_has(&ran.stderr, &["the Java virtual machine cannot start"]);
}

#[test]
fn java_25s_main_runs_or_waits_for_a_newer_jdk() {
    if !has_tool("javac") {
        return;
    }
    let desk = Desk::with_case();
    desk.write("class/a.java", format!("void main() {JAVA_BODY}"));
    desk.write("class/b.java", format!("public class B {{ void main() {JAVA_BODY} }}"));
    desk.write("class/c/Main.java", "class Rules { void main() {} }");
    desk.write("class/c/Start.java", java_class("", "Rules rules;"));
    let rows = rows(&desk, &[]);
    let version = Ran::of(std::process::Command::new("javac").arg("--version")).stdout;
    let major = version.split(|c: char| !c.is_ascii_digit()).find_map(|it| it.parse::<u32>().ok());
    if major.unwrap() >= 25 {
        assert_eq!(column(&rows, "verdict"), ["passed"; 3]);
    } else {
        assert_eq!(column(&rows, "verdict"), ["not-graded", "not-graded", "passed"]);
        assert_has(&rows[0]["error"].to_string(), &["needs Java 25"]);
    }
}

#[test]
fn a_stray_import_from_jdk_8_is_left_out_and_named() {
    if !has_tool("javac") {
        return;
    }
    let desk = Desk::with_case();
    let hidden = "import com.sun.org.apache.xalan.internal.xsltc.compiler.Parser;";
    let dropped = "import javax.xml.bind.*; import static\njavafx.application.Platform.exit;";
    desk.write("class/a.java", java_class(&format!("{hidden} {dropped}"), ""));
    desk.write("class/b.java", java_class("import javafx.util.Pair;", "Pair<Main, Main> pair;"));
    desk.write("class/c.java", java_class(dropped, "int x = y;"));
    let rows = rows(&desk, &[]);
    assert_eq!(column(&rows, "verdict"), ["passed", "not-graded", "compile-error"]);
    assert_has(&rows[0]["notes"][0].to_string(), &[".compiler.Parser`, which only JDK 8 shows"]);
    assert_has(&rows[1]["error"].to_string(), &["it uses javafx.util.Pair"]);
    assert_has(&rows[2]["error"].to_string(), &["c.java:3:", "1 error"]);
}

#[test]
fn other_standards_are_tried_unless_one_is_named() {
    if !has_tool("g++") {
        return;
    }
    let desk = Desk::with_case();
    let programs = [
        ("a", "int size, data; int f() { return size + data; }", "C++14"),
        ("b", "void f() throw(string) {}", "C++14"),
        ("c", "void f(char *line) { gets(line); }", "C++11"),
        ("d", "bool f(char &c) { return cin.get(c); }", "C++98"),
    ];
    let source = |code| {
        format!(
            "#include <cstdio>\n#include <iostream>\n#include <string>\nusing namespace std;\n\
             {code}\nint main() {{ puts(\"right\"); }}\n"
        )
    };
    for (name, code, _) in programs {
        desk.write(&format!("class/{name}.cpp"), source(code));
    }
    let graded = rows(&desk, &[]);
    assert_eq!(column(&graded, "verdict"), ["passed"; 4]);
    // Apple's library differs in what it has kept.
    for (notes, (.., standard)) in column(&graded, "notes").iter().zip(programs) {
        assert!(notes.contains(standard) || cfg!(target_os = "macos"), "{notes}");
    }
    let ran = Ran::of(desk.grader(&["class/b.cpp"]).env("CXX", "g++ -std=c++17"));
    assert_has(&ran.stderr, &["b.cpp does not compile"]);

    #[cfg(unix)]
    {
        desk.executable("old-g++", "#!/bin/sh\nexec g++ -std=gnu++98 \"$@\"\n");
        desk.write("new.cpp", source("string f() { auto n = 1; return to_string(n); }"));
        let ran = Ran::of(desk.grader(&["--cases", "cases", "new.cpp"]).env("CXX", "./old-g++"));
        assert_eq!(ran.status, 0, "{ran:?}");
        assert_has(&ran.stderr, &["note: compiled as C++14"]);
    }
}

#[test]
fn a_missing_return_is_named_and_does_not_crash() {
    if !has_tool("g++") {
        return;
    }
    let desk = Desk::with_case();
    let source = "#include <cstdio>\nint say() {\n  puts(\"right\");\n}\nint main() { say(); }\n";
    desk.write("class/a.cpp", source);
    #[cfg(target_os = "linux")]
    {
        // Whatever version is installed, this traps as GCC 13 does, unless it is given that flag.
        let newer = r#"#!/bin/sh
g++ -fno-unreachable-traps -E -x c++ /dev/null >/dev/null 2>&1 && exec g++ "$@"
trap='-fsanitize=return -fsanitize-undefined-trap-on-error'
for word; do
    shift
    if [ "$word" = -fno-unreachable-traps ]; then trap=; else set -- "$@" "$word"; fi
done
exec g++ $trap "$@"
"#;
        desk.executable("g++-13", newer);
    }
    for compiler in ["g++"].into_iter().chain(cfg!(target_os = "linux").then_some("./g++-13")) {
        let rows = rows(&desk, &[("CXX", compiler)]);
        assert_eq!(rows[0]["verdict"], "passed", "{compiler}");
        assert_has(&rows[0]["notes"][0].to_string(), &["a.cpp:4: ", "-Wreturn-type"]);
    }
}

#[test]
fn a_zip_in_another_method_is_not_graded_and_not_called_damaged() {
    let program = script(&student(), "");
    let with_lzma = |name: &str| {
        let mut zip = zip(&[(name, program.as_bytes())]);
        // The method stands in the file's own heading, and in the directory at the end.
        for (signature, offset) in [(b"PK\x03\x04", 8), (b"PK\x01\x02", 10)] {
            let start = zip.windows(4).position(|bytes| bytes == signature).unwrap();
            zip[start + offset] = 14;
        }
        zip
    };
    let desk = Desk::with_case();
    desk.write("class/amy.zip", with_lzma("main.cpp"));
    desk.write("class/download.zip", with_lzma("Bo_1_assignsubmission_file_main.cpp"));
    let rows = rows(&desk, &[]);
    assert_eq!(column(&rows, "verdict"), ["not-graded"; 2]);
    for error in column(&rows, "error") {
        assert!(error.contains("compressed with LZMA") && !error.contains("damaged"), "{error}");
    }
}

#[test]
fn a_row_says_that_what_may_be_newer_was_passed_over() {
    let desk = Desk::new();
    let main = "int main() { return 0; }";
    for name in ["amy/main (1).cpp", "bo/old.cpp", "cleo/old.cpp", "dan/final.zip"] {
        desk.write(&format!("class/{}/main.cpp", name.split('/').next().unwrap()), main);
        desk.write(&format!("class/{name}"), "int main() { return 1; }");
    }
    let later = std::time::SystemTime::now() + std::time::Duration::from_secs(3600);
    let old = std::fs::File::options().write(true).open(desk.path("class/cleo/old.cpp")).unwrap();
    old.set_modified(later).unwrap();
    let compiler = format!("'{}' {}", misfit(), desk.compiler_flags());
    let flags = ["--class", "class", "--random", "1", "--save", "marks"];
    let table = Ran::of(desk.grader(&flags).env("CXX", compiler)).stdout;
    for table in [table, desk.read("marks/class.csv")] {
        let notes = table.lines().skip(1).take(4).map(|row| {
            Some(row.split_once("note: passed over ")?.1.split_once(", which may be newer")?.0)
        });
        let expected = [Some("main (1).cpp"), None, Some("old.cpp"), Some("final.zip")];
        assert_eq!(notes.collect::<Vec<_>>(), expected, "{table}");
    }
    assert_has(&desk.read("marks/amy.txt"), &["\nnote: passed over main (1).cpp"]);
}
