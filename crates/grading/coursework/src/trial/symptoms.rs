//! Finds slips, from what a program did with two inputs and from what its sources say.

use ourc_process::End;

use super::slip::Slip;
use super::traces::Traces;
use crate::files;
use crate::project::Tree;
use crate::source::{self, Sources};

/// Their answers differ in number, and none stands in its input, so an echo is not taken for one.
pub(super) const INPUTS: [&[u8]; 2] =
    [b"1\n4000+321;\nx;\nquit\n", b"2\n7-2;\n3*3;\n1<2;\ny;\nquit\n"];
/// Parts of what is printed for the first input.
const BANNER: &str = "Program starts";
const VALUE: &str = "4321";
const MESSAGE: &str = "Undefined identifier";
/// How the name of a file of inputs ends.
const DATA_EXTENSIONS: [&str; 4] = ["txt", "in", "dat", "ourc"];

/// There is no `second` run if the `first` did not end by itself.
pub(super) fn slips(
    first: &Traces,
    second: Option<&Traces>,
    sources: Option<&Sources>,
    tree: &Tree,
) -> Vec<Slip> {
    let code: String =
        sources.into_iter().flat_map(Sources::files).map(|it| source::read(it)).collect();
    let slips = [
        ignored_input(first, second, &code),
        answers_in_file(first, &code).or_else(|| answers_on_standard_error(first)),
        sources.and_then(|sources| swallowed_line(sources, tree)),
    ];
    slips.into_iter().flatten().collect()
}

fn ignored_input(first: &Traces, second: Option<&Traces>, code: &str) -> Option<Slip> {
    let written = first.in_folder.iter().map(|file| files::head(file));
    let mut outputs =
        [first.run.stdout.clone(), first.run.stderr.clone()].into_iter().chain(written);
    if outputs.any(|output| holds(&output, VALUE)) {
        return None;
    }
    let is_data = |name: &&str| {
        files::has_extension(name.as_ref(), &DATA_EXTENSIONS) && !has_written(first, name)
    };
    let file = reopened(code, "stdin").or_else(|| source::strings(code).find(is_data));
    let is_unread = !first.room.is_input_read();
    let is_ignored = match (second, first.run.end) {
        // Reading `/dev/stdin` leaves the input's position alone, so the outputs must agree.
        (Some(second), _) if second.run.stdout != first.run.stdout => false,
        // It may read the test number, and then turn to its file.
        (Some(_), End::Exited(status)) if status.success() => {
            is_unread || (file.is_some() && !first.run.stdout.is_empty())
        }
        (_, End::Flooded | End::FileLimit | End::MemoryLimit) => is_unread,
        // It may have failed or been stopped before it came to read.
        _ => is_unread && file.is_some(),
    };
    is_ignored.then(|| Slip::IgnoresInput(file.map(files::printable)))
}

fn answers_in_file(traces: &Traces, code: &str) -> Option<Slip> {
    // A program that hangs or crashes may leave the file empty.
    if let Some(name) = reopened(code, "stdout").filter(|name| has_written(traces, name)) {
        return Some(Slip::AnswersInFile(files::printable(name)));
    }
    let file = traces.in_folder.iter().find(|file| {
        [BANNER, VALUE].iter().any(|part| has_strayed(part, &files::head(file), traces))
    })?;
    Some(Slip::AnswersInFile(files::name_in(traces.room.folder(), file)))
}

fn answers_on_standard_error(traces: &Traces) -> Option<Slip> {
    let slips = [(VALUE, Slip::AnswersOnStandardError), (MESSAGE, Slip::ErrorsOnStandardError)];
    let strayed = slips.into_iter().find(|(part, _)| has_strayed(part, &traces.run.stderr, traces));
    strayed.map(|(_, slip)| slip)
}

fn swallowed_line(sources: &Sources, tree: &Tree) -> Option<Slip> {
    sources.files().filter(|_| sources.language.is_native()).find_map(|file| {
        let line = source::swallowed_line(file)?;
        Some(Slip::SwallowedLine(format!("{}:{line}", tree.name(file))))
    })
}

/// Whether `part` went to `elsewhere`, and not to standard output. A program that is cut short
/// loses its buffered output, and keeps what it wrote for debugging, so that proves nothing.
fn has_strayed(part: &str, elsewhere: &[u8], traces: &Traces) -> bool {
    (traces.has_ended() || traces.run.end == End::FileLimit)
        && holds(elsewhere, part)
        && !holds(&traces.run.stdout, part)
}

/// The file that a `freopen` puts in the place of `stream`.
fn reopened<'a>(code: &'a str, stream: &str) -> Option<&'a str> {
    source::tokens(code).windows(7).find_map(|call| match *call {
        ["freopen", "(", file, ",", _, ",", to] if to == stream => {
            file.strip_prefix('"')?.strip_suffix('"')
        }
        _ => None,
    })
}

fn has_written(traces: &Traces, name: &str) -> bool {
    traces.in_folder.iter().any(|written| written.ends_with(name.trim_start_matches("./")))
}

fn holds(output: &[u8], part: &str) -> bool {
    String::from_utf8_lossy(output).contains(part)
}
