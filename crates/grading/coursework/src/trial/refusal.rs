//! Tells a program that never began from one that began and failed.

use std::path::Path;

use ourc_process::{End, Folder, Program, Run, crash};

use super::launch;
use crate::error::BuildError;
use crate::jar::{COURSE_PACKAGE, WHERE_TO_PUT};
use crate::text;

const NO_CLASS: &str =
    "Java cannot load that class; give the .java file instead: ourc grade Main.java";
const NO_FILE: &str = "a file that it needs is not there";
/// What launchers say when they cannot start a program. Java translates all but code, so its
/// sentences only add to what is known without them.
const COMPLAINTS: [(&str, &str); 11] = [
    ("Could not find or load main class", NO_CLASS),
    ("no main manifest attribute", "that jar names no main class"),
    ("Unable to access jarfile", NO_FILE),
    ("java.lang.ClassNotFoundException", NO_CLASS),
    ("java.lang.NoClassDefFoundError", NO_CLASS),
    ("public static void main(String[] args)", "that Java class has no `main` method"),
    ("can't open file", NO_FILE),
    ("Cannot find module", NO_FILE),
    ("Non-UTF-8 code starting with", "Python cannot read its encoding; save it as UTF-8"),
    ("No module named", "a Python module that it needs is not installed"),
    ("error while loading shared libraries", "a library that it needs is not installed"),
];
const JVM_FAILURES: [&str; 2] =
    ["Error occurred during initialization of VM", "Could not create the Java Virtual Machine"];
/// What a shell exits with when it cannot start a command, and Windows when a DLL is amiss.
const SHELL_FAILURES: [i32; 2] = [126, 127];
const LOADER_FAILURES: [u32; 3] = [0xC000_0135, 0xC000_0139, 0xC000_007B];

/// Why `program`, which came from the file `origin` and is called `name`, never got to its work.
pub(super) fn refusal(
    run: &Run,
    program: &Program,
    origin: &Path,
    name: &str,
) -> Option<BuildError> {
    let End::Exited(status) = run.end else { return None };
    let code = status.code().filter(|&code| code != 0)?;
    let (stderr, output) = (text::decode(&run.stderr), run.stderr.clone());
    let is_command = matches!(program.folder, Folder::Shared(_));

    if stderr.contains("java.lang.UnsupportedClassVersionError") {
        let (fault, advice) = ("this Java is too old for it".into(), "install a newer JDK".into());
        return Some(BuildError::Tool { fault, advice, output });
    }
    // Java prints the first on standard output.
    let said = text::decode(&run.stdout) + &stderr;
    if JVM_FAILURES.iter().any(|words| said.contains(words)) {
        let fault = "the Java virtual machine cannot start".into();
        let advice = "see what it says, and check its flags and JAVA_TOOL_OPTIONS".into();
        return Some(BuildError::Tool { fault, advice, output: said.into() });
    }
    // Java loads a class when it is first needed, which may be after the banner.
    let cause = if let Some(class) = missing_class(&stderr) {
        if class.starts_with(COURSE_PACKAGE) {
            let advice = if is_command { "add it to the class path" } else { WHERE_TO_PUT };
            return Some(BuildError::Library { advice, output });
        }
        format!("Java cannot find {class}; add its folder or its jar to the class path")
    } else if !run.stdout.is_empty() {
        return None;
    } else if LOADER_FAILURES.contains(&code.cast_unsigned()) {
        format!(
            "Windows stopped it for {}; link it with -static, or grade its source",
            crash(status)?
        )
    } else if let Some((_, cause)) = COMPLAINTS.iter().find(|(words, _)| stderr.contains(words)) {
        cause.to_string()
    } else if stderr.is_empty() {
        return None;
    } else if SHELL_FAILURES.contains(&code) {
        launch::script_fault(origin).unwrap_or_else(|| "a command in it cannot be started".into())
    } else if origin.file_stem() == Some("java".as_ref()) && is_command && !has_frames(&stderr) {
        "Java does not start it; give the .java file instead: ourc grade Main.java".into()
    } else {
        return None;
    };
    Some(BuildError::Start { name: name.into(), cause, output })
}

/// A class that a running Java program needed, and that was not there.
fn missing_class(stderr: &str) -> Option<&str> {
    let (_, rest) = stderr.split_once("java.lang.ClassNotFoundException: ")?;
    let class = rest.split_whitespace().next()?;
    (has_frames(stderr) || class.starts_with(COURSE_PACKAGE)).then_some(class)
}

/// Whether Java has printed a trace, as it does once a program has begun.
fn has_frames(stderr: &str) -> bool {
    stderr.contains("\n\tat ")
}
