//! Learns from a few easy scripts how the program frames its answers, and whether it works at all.

use ourc_process::{End, RunError};

use super::lab::Lab;
use super::trial::{Evidence, Trial};
use crate::frame::Frame;
use crate::grades::{Failure, Verdict};
use crate::reading::lines;
use crate::reference::Reference;
use crate::rule::Rule;

/// Gives `lab` the program's frame. Returns a failure if the program cannot even start and quit,
/// which leaves nothing else to learn.
pub(super) fn learn_frame(lab: &mut Lab<'_>) -> Result<Option<Failure>, RunError> {
    let empty = Reference::from_lines("");
    let mut has_answered = false;
    'probes: for probe in Frame::PROBES.map(Reference::from_lines) {
        for omits_test_number in [false, true] {
            let input = if omits_test_number { probe.without_test_number() } else { &probe.text };
            let run = lab.runner.run(input)?;
            let is_timeout = run.end == End::TimedOut;
            if let Some(frame) = Frame::learn(&probe, &run.stdout) {
                has_answered = true;
                if Trial::judge(run, &probe, &frame).passes() {
                    (lab.frame, lab.omits_test_number) = (frame, omits_test_number);
                    return Ok(None);
                }
            }
            if is_timeout {
                break 'probes;
            }
        }
    }
    let trial = Trial::judge(lab.runner.run_in_full(&empty.text)?, &empty, &lab.frame);
    let Some(evidence) = Evidence::new(&empty, trial) else { return Ok(None) };
    let mut failure =
        Failure { rule: Rule::Transcript, is_minimal: true, ..lab.failure(&evidence) };
    let line = |text: &[u8], index| lines(text).nth(index).unwrap_or_default().to_vec();
    let pair = |index| (line(&failure.expected, index), line(&failure.actual, index));
    (failure.expected_line, failure.actual_line) =
        (0..3).map(pair).find(|(expected, actual)| expected != actual).unwrap_or_default();
    if failure.verdict == Verdict::EndedEarly && !failure.actual_line.is_empty() {
        failure.verdict = Verdict::Wrong;
    }
    failure.title = match failure.verdict {
        Verdict::TimedOut | Verdict::Flooded => "it never ends",
        _ if has_answered => "it does not end well at `quit`",
        _ => "it gives no answer",
    }
    .into();
    Ok(Some(failure))
}
