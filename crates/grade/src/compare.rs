//! Holds a run's output against the reference's.

use std::fmt;
use std::process::ExitStatus;

use crate::Rule;
use crate::reference::{Reference, spec};
use ourc_process::{End, Run, crash};

/// How a run went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// It printed something else.
    Wrong,
    /// It ended in good order, with commands left unanswered.
    EndedEarly,
    /// A signal killed it, or it gave up with a failing status.
    Crashed(ExitStatus),
    /// It ran past the time limit.
    TimedOut,
    /// It printed past the cap on output.
    Flooded,
}

/// What a program prints around its answers.
///
/// A program with a wrong banner or prompt fails every case at its first line. Once its own frame
/// is known, its answers can be judged within that.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Frame {
    head: Vec<u8>,
    between: Vec<u8>,
    tail: Vec<u8>,
}

/// Where a run first differs from what was expected.
#[derive(Clone, Debug)]
pub(crate) struct Mismatch {
    pub(crate) verdict: Verdict,
    /// The index of the answer. The one after the last is the farewell.
    pub(crate) answer: usize,
    /// The lines that differ, with their ends. One is empty if its output had ended.
    pub(crate) expected: Vec<u8>,
    pub(crate) actual: Vec<u8>,
}

impl Verdict {
    /// A short name, for programs to read.
    pub fn name(self) -> &'static str {
        match self {
            Self::Wrong => "wrong-output",
            Self::EndedEarly => "ended-early",
            Self::Crashed(_) => "crash",
            Self::TimedOut => "timeout",
            Self::Flooded => "output-limit",
        }
    }

    /// Whether the program ran to an orderly end, so that all its output is there.
    pub(crate) fn is_orderly(self) -> bool {
        matches!(self, Self::Wrong | Self::EndedEarly)
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Wrong => f.write_str("wrong output"),
            Self::EndedEarly => f.write_str("ended early, with input left unanswered"),
            Self::Crashed(status) => match crash(*status) {
                Some(cause) => write!(f, "crashed with {cause}"),
                None => write!(f, "crashed with {status}"),
            },
            Self::TimedOut => f.write_str("timed out"),
            Self::Flooded => f.write_str("printed past the output limit"),
        }
    }
}

impl Frame {
    /// Scripts with two answers each, which almost any interpreter gets right.
    pub(crate) const PROBES: [&str; 2] = ["1\n1<2;\n2<1;\nquit\n", "1\n4321;\n8765;\nquit\n"];

    pub(crate) fn standard() -> Self {
        let classic = &spec().classic;
        let between = format!("\n{}", classic.prompt);
        let (head, tail) =
            ([classic.banner, classic.prompt].concat(), [&between, classic.on_quit].concat());
        Self { head: head.into(), between: between.into(), tail: tail.into() }
    }

    /// The frame of `output`, if the answers to `probe` are in it.
    pub(crate) fn learn(probe: &Reference, output: &[u8]) -> Option<Self> {
        let [first, second] = &probe.commands[..] else { return None };
        let (head, rest) = str::from_utf8(output).ok()?.split_once(&first.answer)?;
        let (between, tail) = rest.split_once(&second.answer)?;
        // A program that echoes its input, or quotes it in errors, only seems to answer.
        (!between.contains([';', '\''])).then(|| Self {
            head: head.into(),
            between: between.into(),
            tail: tail.into(),
        })
    }

    pub(crate) fn compare(&self, script: &Reference, run: &Run) -> Option<Mismatch> {
        let (mut expected, mut line_ends) = (self.head.clone(), Vec::new());
        for (index, command) in script.commands.iter().enumerate() {
            expected.extend(command.answer.bytes());
            let after = if index + 1 < script.commands.len() { &self.between } else { &self.tail };
            line_ends
                .push(expected.len() + after.iter().position(|&byte| byte == b'\n').unwrap_or(0));
            expected.extend(after);
        }
        if script.commands.is_empty() {
            expected.extend(self.tail.strip_prefix(&self.between[..]).unwrap_or(&self.tail));
        }
        let (offset, mismatch) = difference(&expected, run)?;
        Some(Mismatch {
            answer: line_ends.partition_point(|&line_end| line_end < offset),
            ..mismatch
        })
    }
}

/// Where `run` departs from `expected`, whose last line end is optional.
///
/// As for the judge, a failing exit status alone is no fault.
pub(crate) fn difference(expected: &[u8], run: &Run) -> Option<(usize, Mismatch)> {
    let unended = |text: &[u8]| text.strip_suffix(b"\n").unwrap_or(text).len();
    let actual = &run.stdout;
    let is_right = expected[..unended(expected)] == actual[..unended(actual)];
    let offset = expected.iter().zip(actual).take_while(|(a, b)| a == b).count();
    let start = expected[..offset]
        .iter()
        .rposition(|&byte| byte == b'\n')
        .map_or(0, |line_end| line_end + 1);
    let line = |text: &[u8]| {
        text[start..].split_inclusive(|&byte| byte == b'\n').next().unwrap_or_default().to_vec()
    };
    let farewell =
        expected.trim_ascii_end().rsplit(|&byte| byte == b'\n').next().unwrap_or_default();
    let rest = actual[start..].trim_ascii_end();
    let is_cut_short =
        offset == actual.len() || (rest == farewell && line(expected).trim_ascii_end() != farewell);
    let verdict = match run.end {
        End::TimedOut => Verdict::TimedOut,
        End::Flooded => Verdict::Flooded,
        End::Exited(status) if crash(status).is_some() => Verdict::Crashed(status),
        End::Exited(_) if is_right => return None,
        End::Exited(status)
            if !status.success() && !actual.trim_ascii_end().ends_with(farewell) =>
        {
            Verdict::Crashed(status)
        }
        End::Exited(_) if is_cut_short => Verdict::EndedEarly,
        End::Exited(_) => Verdict::Wrong,
    };
    Some((offset, Mismatch { verdict, answer: 0, expected: line(expected), actual: line(actual) }))
}

/// Which error a line reports, or whether it is the banner or the farewell. `None` for a value.
fn kind(line: &[u8]) -> Option<Rule> {
    let line = String::from_utf8_lossy(line).to_lowercase();
    let kinds = [
        ("unrec", Rule::Unrecognized),
        ("unexp", Rule::Unexpected),
        ("undef", Rule::Undefined),
        ("error", Rule::ZeroDivisor),
        ("program", Rule::Transcript),
    ];
    kinds.into_iter().find(|(word, _)| line.contains(word)).map(|(_, rule)| rule)
}

impl Mismatch {
    /// The rule for the message, if the program found the right error and only words it wrongly.
    pub(crate) fn misworded(&self) -> Option<Rule> {
        let expected = str::from_utf8(&self.expected).ok()?.trim_end();
        let token = expected.split_once('\'')?.1.strip_suffix('\'')?;
        let actual = String::from_utf8_lossy(&self.actual);
        let names_token =
            actual.trim_end().ends_with(&format!("'{token}'")) || !actual.contains('\'');
        kind(&self.expected).filter(|&rule| kind(&self.actual) == Some(rule) && names_token)
    }

    /// Whether two failures look like the same bug from outside.
    pub(crate) fn resembles(&self, other: &Self) -> bool {
        let lines = |mismatch: &Self| (kind(&mismatch.expected), kind(&mismatch.actual));
        self.verdict == other.verdict && (!self.verdict.is_orderly() || lines(self) == lines(other))
    }
}
