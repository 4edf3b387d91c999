//! Describes the two usual ways to go wrong after an error: the rest of its line is run, or the
//! failed command has changed a variable.

use super::behaviour::Behaviour;
use super::trials::{Outcome, Trials, lines_before};
use crate::coordinates::steps;
use crate::fit::Sample;

/// `index` is that of the command whose answer is the first to be wrong.
pub(super) fn describe<E>(
    sample: &Sample,
    index: usize,
    trials: &mut Trials<'_, E>,
) -> Result<Option<Behaviour>, E> {
    let script = &sample.script;
    let Some(failed) = script.commands[..=index].iter().rfind(|it| it.error.is_some()) else {
        return Ok(None);
    };

    // A command that only reads the name which an earlier one failed to assign.
    if let [name, _semicolon] = &steps(&script.commands[index])[..]
        && let name = &script.text[name.range.clone()]
        && script.commands[..index].iter().any(|it| it.error.is_some() && it.target() == Some(name))
        && sample.observation.lines.len() == script.commands.len()
    {
        return Ok(Some(Behaviour::FailedCommandChanges(String::from_utf8_lossy(name).into())));
    }

    // A command with a known answer takes the place of the text that should be dropped.
    const PROBE: &str = "4321";
    let Some(dropped) = failed.error.and_then(|error| error.skipped) else { return Ok(None) };
    let kept = lines_before(script, failed.in_script(dropped).start);
    let probes = [" ", " ; "].map(|gap| trials.script(&format!("{kept}{gap}{PROBE};")));
    let outcomes = trials.run(&probes, |_, trial| {
        let printed = &trial.observation.lines;
        let expected = &trial.script.commands;
        let has_each_error = expected.iter().zip(printed).all(|(it, line)| line.gives(&it.answer));
        has_each_error && printed.iter().skip(expected.len()).any(|line| line.gives(PROBE))
    })?;
    Ok(outcomes.contains(&Outcome::FailsAlike).then_some(Behaviour::RunsRestOfLine))
}
