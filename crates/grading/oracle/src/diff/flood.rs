//! An output that is far longer than its input can explain. The program most likely loops, so only
//! the start is read, and what repeats there is compared once.

use crate::compare::lines;
use crate::describe::Behaviour;
use crate::finding::{Cause, Finding, Subject};
use crate::mistakes::Mistake;
use crate::script::Script;

/// A loop that prints more lines than this in each round is not seen to repeat.
const LONGEST_ROUND: usize = 64;
/// So much is shown of a line that never ends.
const SHOWN_BYTES: usize = 60;

/// How long an output may be once it is decoded. There is ample room for a program's debug prints.
#[derive(Clone, Copy, Debug)]
pub struct OutputLimit {
    /// The most bytes.
    pub bytes: usize,
    /// The most lines.
    pub lines: usize,
}

impl OutputLimit {
    pub(super) fn of(script: &Script) -> Self {
        let answers: usize = script.commands.iter().map(|command| command.answer.len()).sum();
        let size = script.text.len() + answers;
        // A large input gets less room for its size, or the playground would have to hold too much.
        let room = size.saturating_mul(16).min(size.saturating_mul(2).saturating_add(1 << 20));
        Self { bytes: room.saturating_add(256 << 10), lines: script.text.len() + 10_000 }
    }

    /// How much of a saved output shows whether it is over the limit. A line end can take four bytes.
    pub fn file_bytes(self) -> usize {
        self.bytes.saturating_add(2).saturating_mul(4)
    }
}

/// Where an output starts to repeat itself.
pub(super) struct Flood {
    /// The first line that is not compared, with its number. There is none if nothing repeats.
    repeated: Option<(Vec<u8>, usize)>,
}

impl Flood {
    /// Cuts an `output` that is over its limit down to whole lines that are worth comparing.
    pub(super) fn cut(output: &mut Vec<u8>, script: &Script) -> Option<Self> {
        let limit = OutputLimit::of(script);
        if output.len() <= limit.bytes && lines(output).nth(limit.lines).is_none() {
            return None;
        }
        output.truncate(limit.bytes);
        let mut head: Vec<_> = lines(output).take(limit.lines).collect();
        let unended = head.pop_if(|line| !line.ends_with(b"\n")).unwrap_or_default();
        let mut repeated = None;
        if unended.len() > limit.bytes / 2 {
            repeated = Some((unended[..SHOWN_BYTES].to_vec(), head.len() + 1));
        } else if let Some(index) = second_round(&head) {
            repeated = Some((head[index].to_vec(), index + 1));
            head.truncate(index);
        } else {
            // Any line after the first wrong one may be the loop's, and would suggest false mistakes.
            let is_right =
                |&(index, line): &(usize, &&[u8])| *line == script.line(index).as_bytes();
            let right_answers = head.iter().skip(1).enumerate().take_while(is_right).count();
            head.truncate(right_answers + 2);
        }
        let length = head.iter().map(|line| line.len()).sum();
        output.truncate(length);
        Some(Self { repeated })
    }

    /// Puts the loop among the `findings`, in the place of the answers and the last line that it
    /// kept from being printed.
    pub(super) fn report(self, script: &Script, findings: &mut Vec<Finding>) {
        let is_unprinted = |finding: &mut Finding| {
            let mistake = finding.cause.mistake();
            finding.subject() == Subject::Stops
                || (mistake == Some(Mistake::WrongFarewell) && finding.actual_line.is_empty())
        };
        let unprinted: Vec<_> = findings.extract_if(.., is_unprinted).collect();
        let stop = unprinted.iter().find(|finding| finding.subject() == Subject::Stops);
        let stop = stop.filter(|_| self.repeated.is_some());
        let last_answered = stop.and_then(|stop| script.commands.len().checked_sub(stop.lines + 1));
        let (actual_line, output_line) = self.repeated.unzip();
        let finding = Finding {
            cause: Cause::Unexplained(Behaviour::Loops),
            may_be_right: false,
            command: last_answered.and_then(|index| script.range(index)),
            output_line,
            expected_line: Vec::new(),
            actual_line: actual_line.unwrap_or_default(),
            lines: unprinted.iter().map(|finding| finding.lines).sum(),
        };
        findings.insert(0, finding);
    }
}

/// If `lines` end in many rounds of the same few lines, the index at which the second round starts.
fn second_round(lines: &[&[u8]]) -> Option<usize> {
    let repeats = |round: usize| {
        let indexes = (round..lines.len()).rev();
        indexes.take_while(|&index| lines[index] == lines[index - round]).count()
    };
    let longest = (1..=LONGEST_ROUND).map(repeats).max()?;
    (longest > 2 * LONGEST_ROUND).then(|| lines.len() - longest)
}
