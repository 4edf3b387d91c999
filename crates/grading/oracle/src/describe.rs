//! Says what a program did, for a failure that no mistake predicts.
//!
//! The program's answer is held against the reference's own reading of the command: which token it
//! refused or accepted, or which operation it got wrong. Then one coordinate is varied at a time, to
//! learn which of them matter, and which other tokens fail there too. Nothing is said that was not
//! seen in a run.
//!
//! | File | Job |
//! |---|---|
//! | `behaviour`, `wording` | The descriptions as data, and their sentences |
//! | `token` | Describes a token that is refused, accepted or misreported |
//! | `departure`, `site` | Which token that is; the command around it, in pieces that can be varied |
//! | `operation` | Describes a wrong value |
//! | `aftermath` | Describes what goes wrong after an error |
//! | `trials` | The experiments that those make |

mod aftermath;
mod behaviour;
mod departure;
mod operation;
mod site;
mod token;
mod trials;
mod wording;

pub use self::behaviour::{Act, Behaviour, Circumstance, Fault, Operand, Position, TokenName};
pub use self::trials::Runner;
use self::trials::Trials;
use crate::answer::AnswerKind;
use crate::compare::Symptom;
use crate::coordinates::{Gap, steps};
use crate::fit::Sample;
use crate::script::{Command, Script};

/// What the experiments on one counterexample showed.
pub struct Description {
    /// What the program does.
    pub behaviour: Behaviour,
    /// The other inputs on which it was seen to do the same.
    pub alike: Vec<Sample>,
}

/// Describes the first unexplained answer of `counterexample`. If that `is_minimal`, all that is in
/// it is taken to have a part in the failure. `plain` is what to say if nothing more is learnt.
pub fn describe<E>(
    counterexample: &Sample,
    is_minimal: bool,
    plain: Behaviour,
    run: Runner<'_, E>,
) -> Result<Description, E> {
    let mut trials = Trials::new(&counterexample.script, run);
    let mut behaviour = behaviour(counterexample, plain, &mut trials)?;
    // Any part of a larger input may be there by chance, and so must not be blamed.
    if !is_minimal && let Behaviour::When(unconditional, _) = behaviour {
        behaviour = *unconditional;
    }
    Ok(Description { behaviour, alike: trials.alike })
}

fn behaviour<E>(
    sample: &Sample,
    plain: Behaviour,
    trials: &mut Trials<'_, E>,
) -> Result<Behaviour, E> {
    let script = &sample.script;
    let Some(difference) = sample.unexplained().next() else { return Ok(plain) };
    if sample.prediction.transcript != *script.expected {
        // A known mistake has a part in it, so the reference's reading is not the program's.
        return Ok(plain);
    }
    let symptom = sample.symptom(difference);
    if symptom.is_fatal() {
        return Ok(of_death(script, plain));
    }
    let index = script.index_at(difference.at);
    let Some(command) = script.commands.get(index) else { return Ok(plain) };
    if let Some(behaviour) = aftermath::describe(sample, index, trials)? {
        return Ok(behaviour);
    }
    if let Some(failed) = script.commands[..index].iter().rfind(|it| it.error.is_some()) {
        return Ok(plain.when(AnswerKind::of(&failed.answer).map(Circumstance::AfterError)));
    }
    if let Some(behaviour) = token::describe(sample, trials)? {
        return Ok(behaviour);
    }
    let operation = match symptom {
        Symptom::Value | Symptom::Type | Symptom::Truth => operation::describe(sample, trials)?,
        _ => None,
    };
    Ok(operation.unwrap_or(plain).when(line_break_in(script, command)))
}

/// The output of a crash or a hang does not say where it happened. But if the script has just one
/// error, that error is needed for it.
fn of_death(script: &Script, plain: Behaviour) -> Behaviour {
    let Some(last) = script.commands.last() else { return plain };
    match script.commands.iter().find(|command| command.error.is_some()) {
        None => plain.when(line_break_in(script, last)),
        Some(failed) if script.error_count() == 1 => {
            plain.when(AnswerKind::of(&failed.answer).map(Circumstance::OnError))
        }
        Some(_) => plain,
    }
}

/// A line end or a comment inside `command`. Shrinking has left it there, so it is needed.
fn line_break_in(script: &Script, command: &Command) -> Option<Circumstance> {
    let mut later = steps(command).into_iter().skip(1);
    let step = later.find(|step| matches!(step.gap, Gap::LineEnd | Gap::Comment))?;
    Some(Circumstance::GapBefore(step.gap, token::name_of(script, &step)))
}
