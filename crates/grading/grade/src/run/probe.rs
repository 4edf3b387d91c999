//! Learns from a few easy scripts how the program frames its answers, and whether it works at all.

use ourc_oracle::compare::{Frame, Observation, differences};
use ourc_oracle::script::Script;
use ourc_oracle::transcript::Ending;
use ourc_process::{End, Run, RunError};

use super::ending::ending_of;
use super::harness::Harness;
use crate::budget;

/// What the first few runs showed.
pub(crate) enum Probe {
    Works,
    /// The program cannot even start and quit, which leaves nothing else to learn.
    Fails {
        /// What it did with a script that has only `quit`.
        observation: Observation,
        /// Whether the answers to any easy script were somewhere in its output.
        has_answered: bool,
    },
}

/// How the program did on the easy scripts.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Answers {
    /// It passed one, once its frame was taken off.
    Right,
    /// Its output held the answers to one, but was wrong in another way.
    Present,
    Absent,
}

/// Sets `harness` up for the program: its frame, its test number, whether it ends by itself, and
/// whether it can take batches.
pub(crate) fn probe(harness: &mut Harness<'_>) -> Result<Probe, RunError> {
    let only_quit = Script::from_lines("");
    let answers = learn_frame(harness)?;
    let observation = match answers {
        Answers::Right => harness.run_alone(&only_quit)?,
        _ => harness.run_again(&only_quit)?,
    };
    if answers != Answers::Right && !differences(&only_quit.expected, &observation).is_empty() {
        return Ok(Probe::Fails { observation, has_answered: answers == Answers::Present });
    }
    harness.common_flaws = observation.flaws;

    let [first, second, _] = Frame::PROBES.map(Script::from_lines);
    let observations = harness.run_together(&[&first, &second])?;
    let has_shared_a_run = observations.iter().flatten().any(|seen| seen.own_run.is_none());
    if !has_shared_a_run {
        harness.stop_batching();
    }
    Ok(Probe::Works)
}

/// Tries each easy script with and without its test number, until one passes in some frame.
fn learn_frame(harness: &mut Harness<'_>) -> Result<Answers, RunError> {
    let mut answers = Answers::Absent;
    for probe in Frame::PROBES.map(Script::from_lines) {
        let mut has_timed_out = false;
        for omits_test_number in [false, true] {
            let input = if omits_test_number { probe.without_test_number() } else { &probe.text };
            let run = harness.runner.run(input)?;
            has_timed_out |= run.end == End::TimedOut;
            let Some(frame) = Frame::learn(&probe, &run.stdout) else { continue };
            harness.frame = frame;
            answers = Answers::Present;
            accept_bad_end(harness, &run, omits_test_number)?;
            if differences(&probe.expected, &harness.observe(&probe, run)).is_empty() {
                harness.omits_test_number = omits_test_number;
                return Ok(Answers::Right);
            }
            harness.runner.waits_at_end = false;
            harness.crashes_at_end = false;
        }
        if has_timed_out {
            break;
        }
    }
    harness.frame = Frame::standard();
    Ok(answers)
}

/// If `run` has given its answers and then waited or crashed, and the program does the same with no
/// command at all, then that is just how it ends. It is one flaw, and no fault of any answer.
fn accept_bad_end(
    harness: &mut Harness<'_>,
    run: &Run,
    omits_test_number: bool,
) -> Result<(), RunError> {
    let only_quit = Script::from_lines("");
    let input = if omits_test_number { only_quit.without_test_number() } else { &only_quit.text };
    if run.end == End::TimedOut {
        harness.runner.accept_waiting(run);
        harness.runner.waits_at_end = harness.runner.run(input)?.end == End::TimedOut;
    } else if ending_of(run, true) == Ending::Crash {
        for _ in 0..budget::REPEATS_OF_A_CRASH {
            if ending_of(&harness.runner.run(input)?, true) != Ending::Crash {
                return Ok(());
            }
        }
        harness.crashes_at_end = true;
    }
    Ok(())
}
