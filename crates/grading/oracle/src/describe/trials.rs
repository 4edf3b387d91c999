//! Runs scripts that differ from a counterexample in one coordinate, and sorts out which fail alike.

use crate::fit::Sample;
use crate::script::{Script, tokens};

/// Gives a sample for each script that it could run, and that no known mistake affects.
pub type Runner<'a, E> = &'a mut dyn FnMut(&[Script]) -> Result<Vec<Option<Sample>>, E>;

/// The experiments on one counterexample.
pub(super) struct Trials<'a, E> {
    run: Runner<'a, E>,
    /// A name that the counterexample does not use. A trial that has it finds it defined.
    pub(super) variable: &'static str,
    /// Another, which stays undefined.
    pub(super) undefined: &'static str,
    /// The trials that failed as the counterexample does.
    pub(super) alike: Vec<Sample>,
}

/// What came of one trial.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Outcome {
    FailsAlike,
    Passes,
    /// It could not be run, or it failed in another way.
    Unknown,
}

impl<'a, E> Trials<'a, E> {
    pub(super) fn new(counterexample: &Script, run: Runner<'a, E>) -> Self {
        let mut unused = ["v", "y", "u", "t", "s", "r"]
            .into_iter()
            .filter(|name| !uses(&counterexample.text, name));
        let variable = unused.next().unwrap_or("vv");
        let undefined = unused.next().unwrap_or("yy");
        Self { run, variable, undefined, alike: Vec::new() }
    }

    /// A script of `lines`, after the assignment to [`Self::variable`] if they need it.
    pub(super) fn script(&self, lines: &str) -> Script {
        if uses(lines.as_bytes(), self.variable) {
            Script::from_lines(format!("{}:=2;\n{lines}", self.variable))
        } else {
            Script::from_lines(lines)
        }
    }

    /// Runs `scripts`. `fails_alike` gets the index and the sample of each that is not right.
    pub(super) fn run(
        &mut self,
        scripts: &[Script],
        fails_alike: impl Fn(usize, &Sample) -> bool,
    ) -> Result<Vec<Outcome>, E> {
        let mut outcomes = Vec::new();
        for (index, sample) in (self.run)(scripts)?.into_iter().enumerate() {
            outcomes.push(match sample {
                Some(sample) if sample.is_right() => Outcome::Passes,
                Some(sample) if fails_alike(index, &sample) => {
                    self.alike.push(sample);
                    Outcome::FailsAlike
                }
                _ => Outcome::Unknown,
            });
        }
        Ok(outcomes)
    }
}

/// The values of one coordinate that fail alike, if the coordinate matters. That is, if some other
/// value was seen to pass, and never to fail.
pub(super) fn if_it_matters<T: Clone + PartialEq>(trials: &[(T, Outcome)]) -> Vec<T> {
    let failing = failing(trials);
    let has_pass =
        trials.iter().any(|(it, outcome)| *outcome == Outcome::Passes && !failing.contains(it));
    if has_pass { failing } else { Vec::new() }
}

/// The values that fail alike, each once.
pub(super) fn failing<T: Clone + PartialEq>(trials: &[(T, Outcome)]) -> Vec<T> {
    let mut failing = Vec::new();
    for (value, outcome) in trials {
        if *outcome == Outcome::FailsAlike && !failing.contains(value) {
            failing.push(value.clone());
        }
    }
    failing
}

/// The text of `script` from the line after its test number up to the offset `end`.
pub(super) fn lines_before(script: &Script, end: usize) -> String {
    let start = script.text.len() - script.without_test_number().len();
    String::from_utf8_lossy(&script.text[start.min(end)..end]).into()
}

fn uses(text: &[u8], name: &str) -> bool {
    tokens(text).any(|token| token.span.of(text) == name.as_bytes())
}
