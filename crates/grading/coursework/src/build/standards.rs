//! Compiles C or C++ that was written for another compiler than this machine's.
//!
//! Students mostly write for Dev-C++'s GCC 4.9, whose default is C++98. A newer standard takes names
//! such as `size`, and drops `gets`, `throw(string)` and a stream's silent conversion to `bool`.

use ourc_process::Program;

use crate::error::BuildError;
use crate::source::Language;
use crate::{files, text};

/// Each flag and its name. They are tried in this order, if the compiler's default fails.
const OF_CPP: [(&str, &str); 5] = [
    ("-std=gnu++14", "C++14"),
    ("-std=gnu++11", "C++11"),
    ("-std=gnu++98", "C++98"),
    ("-std=gnu++17", "C++17"),
    ("-std=gnu++2a", "C++20"),
];
const OF_C: [(&str, &str); 2] = [("-std=gnu11", "C11"), ("-std=gnu89", "C89")];
/// With one of these, GCC 13 and Clang let a function that lacks a `return` come back, as older
/// compilers did. Each compiler refuses those that it does not need.
const LENIENT_RETURN: [&str; 2] = ["-fno-unreachable-traps", "-fno-strict-return"];
/// It ends that warning in every language.
const NO_RETURN: &str = "[-Wreturn-type]";

/// Calls `compile` with more flags until it succeeds. That returns what the compiler said, and this
/// the notes for the student. If no standard will do, the error is that of the default.
pub(super) fn compile(
    language: Language,
    compiler: &Program,
    compile: impl Fn(&[&str]) -> Result<Vec<u8>, BuildError>,
) -> Result<Vec<String>, BuildError> {
    let (mut flags, mut notes) = (Vec::new(), Vec::new());
    let said = match compile(&flags) {
        // One with a cause has passed a limit, as it would under any standard.
        Err(BuildError::Compile { output, name, cause })
            if !names_standard(compiler) && cause.is_none() =>
        {
            let standards = if language == Language::C { &OF_C[..] } else { &OF_CPP };
            let found = first_that_compiles(standards, |(flag, _)| compile(&[flag]))?;
            let ((flag, standard), said) =
                found.ok_or(BuildError::Compile { output, name, cause })?;
            flags.push(flag);
            notes.push(format!(
                "compiled as {standard} ({flag}), since the compiler's default refuses it"
            ));
            said
        }
        compiled => compiled?,
    };

    let said = text::decode(&said);
    let warning = said.lines().find(|line| line.ends_with(NO_RETURN));
    if let Some(place) = warning.and_then(place).filter(|_| language == Language::Cpp) {
        notes.push(format!(
            "{place}: a function can end without returning its value (-Wreturn-type), \
             which crashes under some compilers"
        ));
        // A refused flag leaves the objects as they are.
        first_that_compiles(&LENIENT_RETURN, |lenient| {
            compile(&[&flags[..], &[lenient]].concat())
        })?;
    }
    Ok(notes)
}

fn names_standard(compiler: &Program) -> bool {
    let mut flags = compiler.arguments.iter().filter_map(|flag| flag.to_str());
    flags.any(|flag| flag.trim_start_matches('-').starts_with("std=") || flag == "-ansi")
}

fn first_that_compiles<T: Copy>(
    choices: &[T],
    compile: impl Fn(T) -> Result<Vec<u8>, BuildError>,
) -> Result<Option<(T, Vec<u8>)>, BuildError> {
    for &choice in choices {
        match compile(choice) {
            Ok(said) => return Ok(Some((choice, said))),
            Err(BuildError::Compile { .. }) => {}
            Err(error) => return Err(error),
        }
    }
    Ok(None)
}

/// `main.cpp:12`, of a compiler's message.
fn place(message: &str) -> Option<String> {
    let mut parts = message.split(':');
    let (file, line) = (parts.next()?, parts.next()?.parse::<u32>().ok()?);
    Some(files::printable(&format!("{file}:{line}")))
}
