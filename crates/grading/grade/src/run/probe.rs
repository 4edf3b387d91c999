//! Learns from a few easy scripts how the program frames its answers, and whether it works at all.

use ourc_oracle::compare::{Frame, Observation, differences};
use ourc_oracle::script::Script;
use ourc_process::{End, RunError};

use super::lab::Lab;

/// What the first few runs showed.
pub(crate) enum Probe {
    Works,
    /// It cannot even start and quit, which leaves nothing else to learn.
    Fails {
        /// What it did with a script that has only `quit`.
        observation: Observation,
        has_answered: bool,
    },
}

/// Gives `lab` the program's frame.
pub(crate) fn probe(lab: &mut Lab<'_>) -> Result<Probe, RunError> {
    let empty = Script::from_lines("");
    let (is_learnt, has_answered) = learn_frame(lab)?;
    let observation = if is_learnt { lab.alone(&empty)? } else { lab.afresh(&empty)? };
    if !is_learnt && !differences(&empty.right, &observation).is_empty() {
        return Ok(Probe::Fails { observation, has_answered });
    }
    lab.common_blemishes = observation.blemishes;
    let [first, second, _] = Frame::PROBES.map(Script::from_lines);
    let parts = lab.together(&[&first, &second])?;
    if parts.iter().all(|part| part.as_ref().is_none_or(|part| part.own_run.is_some())) {
        lab.stop_batching();
    }
    Ok(Probe::Works)
}

/// Says whether a probe passed in some frame, and whether any had its answers at all.
fn learn_frame(lab: &mut Lab<'_>) -> Result<(bool, bool), RunError> {
    let mut has_answered = false;
    'probes: for probe in Frame::PROBES.map(Script::from_lines) {
        for omits_test_number in [false, true] {
            let input = if omits_test_number { probe.without_test_number() } else { &probe.text };
            let run = lab.runner.run(input)?;
            let is_timeout = run.end == End::TimedOut;
            if let Some(frame) = Frame::learn(&probe, &run.stdout) {
                (lab.frame, has_answered) = (frame, true);
                if differences(&probe.right, &lab.observe(&probe, run)).is_empty() {
                    lab.omits_test_number = omits_test_number;
                    return Ok((true, true));
                }
            }
            if is_timeout {
                break 'probes;
            }
        }
    }
    lab.frame = Frame::standard();
    Ok((false, has_answered))
}
