//! Runs a program once before it is graded, to catch what would fail every case for one dull reason.

use std::path::Path;

use ourc_process::{End, Program, Run, RunError, crash};

use crate::error::BuildError;
use crate::launch;

/// Neither of its answers stands in it, so an echo is not taken for one.
const INPUT: &[u8] = b"1\n4000+321;\nx;\nquit\n";
const ANSWERS: [(&str, Slip); 2] =
    [("4321", Slip::AnswersOnStandardError), ("Undefined identifier", Slip::ErrorsOnStandardError)];

const NO_CLASS: &str =
    "Java cannot load that class; give the .java file instead: ourc grade Main.java";
const NO_FILE: &str = "a file that it needs is not there";
/// What launchers say when they cannot start a program. Java translates all but its class names.
const COMPLAINTS: [(&str, &str); 10] = [
    ("Could not find or load main class", NO_CLASS),
    ("Caused by: java.lang.ClassNotFoundException", NO_CLASS),
    ("public static void main(String[] args)", "that Java class has no `main` method"),
    ("java.lang.UnsupportedClassVersionError", "it was compiled for a newer Java than this one"),
    ("no main manifest attribute", "that jar names no main class"),
    ("Unable to access jarfile", NO_FILE),
    ("can't open file", NO_FILE),
    ("Cannot find module", NO_FILE),
    ("No module named", "a Python module that it needs is not installed"),
    ("error while loading shared libraries", "a library that it needs is not installed"),
];
/// What a shell exits with when it cannot start a command, and Windows when a DLL is amiss.
const SHELL_FAILURES: [i32; 2] = [126, 127];
const LOADER_FAILURES: [u32; 3] = [0xC000_0135, 0xC000_0139, 0xC000_007B];

/// A mistake that lets a program run, and that its failures would not point to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slip {
    /// Its values go to standard error.
    AnswersOnStandardError,
    /// Only its error messages do.
    ErrorsOnStandardError,
}

impl Slip {
    /// What the program does, in a few words.
    pub fn title(self) -> &'static str {
        match self {
            Self::AnswersOnStandardError => "prints its answers on standard error",
            Self::ErrorsOnStandardError => "prints its error messages on standard error",
        }
    }
}

/// Tries `program`, which messages call `name`.
pub(crate) fn run(program: &Program, name: &str) -> Result<Option<Slip>, BuildError> {
    let path = Path::new(&program.path);
    // A launcher fails at once, and a program that hangs is the grader's to wait for.
    let run = program.run(INPUT, program.timeout / 2).map_err(|error| match error {
        RunError::Interrupted => BuildError::Interrupted,
        RunError::Io(_, error) => BuildError::start(name, launch::cause(path, &error)),
    })?;
    if let Some(cause) = refusal(&run, path) {
        return Err(BuildError::Start { name: name.into(), cause, output: run.stderr });
    }
    let has = |stream: &[u8], answer: &str| String::from_utf8_lossy(stream).contains(answer);
    // A program that is cut short loses its buffered output, and keeps what it wrote for debugging.
    let has_ended = matches!(run.end, End::Exited(status) if crash(status).is_none());
    let strayed =
        ANSWERS.iter().find(|(answer, _)| has(&run.stderr, answer) && !has(&run.stdout, answer));
    Ok(strayed.filter(|_| has_ended).map(|&(_, slip)| slip))
}

/// Why the program never began, if it did not.
fn refusal(run: &Run, path: &Path) -> Option<String> {
    let End::Exited(status) = run.end else { return None };
    let code = status.code().filter(|&code| code != 0 && run.stdout.is_empty())?;
    if LOADER_FAILURES.contains(&code.cast_unsigned()) {
        return crash(status).map(|cause| {
            format!("Windows stopped it for {cause}; link it with -static, or grade its source")
        });
    }
    let stderr = String::from_utf8_lossy(&run.stderr);
    let complaint = COMPLAINTS.iter().find(|(words, _)| stderr.contains(words));
    let by_shell = || {
        (SHELL_FAILURES.contains(&code) && !stderr.is_empty()).then(|| {
            launch::script_fault(path).unwrap_or_else(|| "a command in it cannot be started".into())
        })
    };
    complaint.map(|&(_, cause)| cause.into()).or_else(by_shell)
}
