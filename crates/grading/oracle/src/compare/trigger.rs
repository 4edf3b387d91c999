//! Finds what in a counterexample may make a program crash or hang, so that the same can be seen in
//! other scripts without running them.
//!
//! A run that dies says little, and a hang is dear to repeat. But every run that ends well shows
//! that nothing in it is fatal. What the counterexample has, and none of those runs had, is its
//! *trigger*.

use std::collections::{BTreeSet, HashSet};

use super::shape::Part;
use crate::answer::AnswerKind;
use crate::coordinates::{Gap, steps};
use crate::mistakes::Place;
use crate::script::{Command, tokens};

/// One token, as the reference comes to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Reading {
    token: Part,
    /// The token before it, if that is in the same command.
    previous: Option<Part>,
    gap: Gap,
    place: Place,
    /// The error that is reported once this token has been read.
    error: Option<AnswerKind>,
    /// Whether the command before this token's has failed.
    is_after_error: bool,
}

/// The different ways in which some commands have their tokens read.
#[derive(Clone, Debug, Default)]
pub struct Readings(HashSet<Reading>);

/// Some coordinates of a reading. One that is `None` may be anything.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Pattern {
    token: Option<Part>,
    previous: Option<Option<Part>>,
    gap: Option<Gap>,
    place: Option<Place>,
    error: Option<Option<AnswerKind>>,
    is_after_error: Option<bool>,
}

/// The patterns of a counterexample that no run has been seen to survive.
#[derive(Clone, Debug)]
pub struct Trigger {
    suspects: Vec<Pattern>,
    /// The suspects that have no broader one beside them. A script has a suspect only if it has
    /// one of these.
    broadest: Vec<Pattern>,
}

/// Which patterns of a trigger a script has.
pub type Traces = BTreeSet<usize>;

impl Readings {
    /// Of `commands`, which stand in a row.
    pub fn of(commands: &[Command]) -> Self {
        Self(readings(commands).into_iter().collect())
    }

    /// Adds all of `other`.
    pub fn extend(&mut self, other: Self) {
        self.0.extend(other.0);
    }

    fn has(&self, pattern: &Pattern) -> bool {
        self.0.iter().any(|reading| pattern.covers(&Pattern::exactly(reading)))
    }
}

impl Trigger {
    /// Of the `commands` of a counterexample, given what the program has `survived` so far.
    pub fn new(commands: &[Command], survived: &Readings) -> Self {
        let mut suspects = Vec::new();
        for pattern in readings(commands).iter().flat_map(Pattern::all_of) {
            if !suspects.contains(&pattern) {
                suspects.push(pattern);
            }
        }
        let mut trigger = Self { suspects, broadest: Vec::new() };
        trigger.acquit(survived);
        trigger
    }

    /// Drops the patterns that a run has `survived`.
    pub fn acquit(&mut self, survived: &Readings) {
        self.suspects.retain(|suspect| !survived.has(suspect));
        let has_broader =
            |own: &Pattern| self.suspects.iter().any(|other| other != own && other.covers(own));
        self.broadest = self.suspects.iter().copied().filter(|it| !has_broader(it)).collect();
    }

    /// What a script with these `readings` has of this trigger. If nothing, it is likely safe.
    pub fn traces_in(&self, readings: &Readings) -> Traces {
        (0..self.broadest.len()).filter(|&index| readings.has(&self.broadest[index])).collect()
    }
}

impl Pattern {
    fn exactly(reading: &Reading) -> Self {
        Self {
            token: Some(reading.token),
            previous: Some(reading.previous),
            gap: Some(reading.gap),
            place: Some(reading.place),
            error: Some(reading.error),
            is_after_error: Some(reading.is_after_error),
        }
    }

    /// One pattern for each choice of the coordinates of `reading`.
    fn all_of(reading: &Reading) -> Vec<Self> {
        let widenings: [fn(Self) -> Self; 6] = [
            |it| Self { token: None, ..it },
            |it| Self { previous: None, ..it },
            |it| Self { gap: None, ..it },
            |it| Self { place: None, ..it },
            |it| Self { error: None, ..it },
            |it| Self { is_after_error: None, ..it },
        ];
        let mut patterns = vec![Self::exactly(reading)];
        for widen in widenings {
            patterns.extend(patterns.clone().into_iter().map(widen));
        }
        patterns
    }

    /// Whether all that matches `other` matches this too.
    fn covers(&self, other: &Self) -> bool {
        fn allows<T: PartialEq>(own: Option<T>, other: Option<T>) -> bool {
            own.is_none() || own == other
        }
        allows(self.token, other.token)
            && allows(self.previous, other.previous)
            && allows(self.gap, other.gap)
            && allows(self.place, other.place)
            && allows(self.error, other.error)
            && allows(self.is_after_error, other.is_after_error)
    }
}

fn readings(commands: &[Command]) -> Vec<Reading> {
    let mut readings = Vec::new();
    let mut is_after_error = false;
    for command in commands {
        let end = command.error.map_or(usize::MAX, |error| command.in_script(error.last_read).end);
        let mut previous = None;
        for (token, step) in tokens(&command.text).zip(steps(command)) {
            if step.range.end > end {
                break;
            }
            let token = Part::of(token, command);
            readings.push(Reading {
                token,
                previous: previous.replace(token),
                gap: step.gap,
                place: step.place,
                error: if step.range.end == end { AnswerKind::of(&command.answer) } else { None },
                is_after_error,
            });
        }
        is_after_error = command.error.is_some();
    }
    readings
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::script::Script;

    fn read(lines: &str) -> Readings {
        Readings::of(&Script::from_lines(lines).commands)
    }

    #[test]
    fn a_trigger_keeps_only_what_no_run_has_survived() {
        let mut trigger = Trigger::new(&Script::from_lines("(1;").commands, &read("1;"));
        assert!(!trigger.traces_in(&read("(2 + 3);")).is_empty());

        trigger.acquit(&read("(1);\n1+;\n(1 2\n(1 $"));
        assert!(trigger.traces_in(&read("(2 + 3);")).is_empty());
        assert!(!trigger.traces_in(&read("4; 5 * (2.5 ;")).is_empty());
    }

    #[test]
    fn a_token_that_is_dropped_is_not_read() {
        let trigger = Trigger::new(&Script::from_lines(".5;").commands, &read("0.5;\n4.;\n1;"));
        assert!(!trigger.traces_in(&read("1 < .25;")).is_empty());
        assert!(trigger.traces_in(&read("1 $ .25;\n007;")).is_empty());
    }
}
