//! Finds a `java` that starts, and the flags and variables with which it does.

use std::ffi::OsString;
use std::path::Path;
use std::time::Duration;

use ourc_process::{End, Folder, Program};

use super::site::Site;
use super::start_up;
use super::tools::{COMPILE_LIMIT, JAVA};
use crate::error::BuildError;

/// The judge's numbers have a decimal point.
const LOCALE: [&str; 2] = ["-Duser.language=en", "-Duser.country=US"];
const TUNING: [&str; 5] = [
    // Short runs start sooner with these, and a killed one leaves no file behind.
    "-XX:+IgnoreUnrecognizedVMOptions",
    "-XX:TieredStopAtLevel=1",
    "-XX:+UseSerialGC",
    "-XX:-UsePerfData",
    // On a large machine, mere garbage could otherwise pile up to the cap on memory.
    "-Xmn32m",
];
/// These give flags to every JVM on a machine, and so would make a mark depend on the machine.
const VARIABLES: [&str; 3] = ["JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS", "JDK_JAVA_OPTIONS"];

/// The first `java` that works. That of the JDK in the folder `jdk` is preferred.
pub(super) fn find(jdk: Option<&Path>, site: &Site<'_>) -> Result<Program, BuildError> {
    JAVA.first_working(jdk, site.base, |java| {
        let mut said = Vec::new();
        for setup in setups(java) {
            let run = showing_version(&setup).run(b"", COMPILE_LIMIT)?;
            // The version goes to standard error. Anything else would stand among the answers.
            if matches!(run.end, End::Exited(it) if it.success()) && run.stdout.is_empty() {
                return Ok(setup);
            }
            said = [run.stdout, run.stderr].concat();
        }
        Err(JAVA.broken(java, "does not start", &said))
    })
}

/// How long a JVM takes that runs no program.
pub(super) fn start_up(site: &Site<'_>) -> Result<Duration, BuildError> {
    Ok(start_up::of_program(&showing_version(&find(None, site)?)))
}

/// The best first. Flags in `JAVA` may clash with our tuning, and a machine with little memory may
/// need its variables.
fn setups(java: &Program) -> [Program; 4] {
    let setup = |tuning: &[&str], unset: &[&str]| {
        let mut java = Program { folder: Folder::Fresh, ..java.clone() };
        // The user's own flags come later, and so win.
        java.arguments.splice(..0, tuning.iter().chain(&LOCALE).map(OsString::from));
        java.environment.extend(unset.iter().map(|name| (name.into(), OsString::new())));
        java
    };
    [setup(&TUNING, &VARIABLES), setup(&[], &VARIABLES), setup(&TUNING, &[]), setup(&[], &[])]
}

fn showing_version(java: &Program) -> Program {
    let mut java = java.clone();
    java.arguments.push("-version".into());
    java
}
