//! Which wrong answers are counted under a puzzle without being shrunk themselves.
//!
//! A claim is narrow on purpose: the command must contain all that the puzzle's own has, and go
//! wrong in the same way. Whatever no puzzle claims is studied in its turn.

use ourc_oracle::answer::Kind;
use ourc_oracle::compare::{Difference, Shape, Symptom};
use ourc_oracle::fit::Sample;
use ourc_oracle::script::{Command, Script};

/// A command, as far as claims tell commands apart.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Setting {
    shape: Shape,
    /// The kind of the answer before it.
    after: Option<Kind>,
}

/// A wrong answer, as far as claims tell wrong answers apart.
pub(super) struct Wrong {
    symptom: Symptom,
    /// That of its command. A run that died does not say where, and so has that of each.
    settings: Vec<Setting>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Claim {
    pub(super) symptom: Symptom,
    /// What a command must have. With none, any may go wrong so.
    setting: Option<Setting>,
}

impl Setting {
    pub(super) fn all_in(script: &Script) -> Vec<Self> {
        (0..script.commands.len()).filter_map(|index| Self::at(script, index)).collect()
    }

    fn at(script: &Script, index: usize) -> Option<Self> {
        let before = index.checked_sub(1).and_then(|index| script.commands.get(index));
        let after = before.and_then(|command| Kind::of(&command.answer));
        Some(Self { shape: Shape::of(script.commands.get(index)?), after })
    }
}

impl Wrong {
    pub(super) fn new(sample: &Sample, difference: &Difference) -> Self {
        let (script, symptom) = (&sample.script, sample.symptom(difference));
        let settings = match symptom.is_fatal() {
            true => Setting::all_in(script),
            false => Setting::at(script, script.index_at(difference.at)).into_iter().collect(),
        };
        Self { symptom, settings }
    }

    /// A claim to just the commands that have all that this one has.
    pub(super) fn into_claim(mut self) -> Option<Claim> {
        let setting = self.settings.pop().filter(|_| !self.symptom.is_fatal())?;
        Some(Claim { symptom: self.symptom, setting: Some(Setting { after: None, ..setting }) })
    }
}

impl Claim {
    /// For the first unexplained answer of a script that has nothing to spare.
    pub(super) fn of(sample: &Sample) -> Option<Self> {
        let (script, difference) = (&sample.script, sample.unexplained().next()?);
        let (symptom, last) = (sample.symptom(difference), script.commands.len().saturating_sub(1));
        let index = if symptom.is_fatal() { last } else { script.index_at(difference.at) };
        let is_assignment = |it: &Command| it.error.is_none() && it.target().is_some();
        let needs_before = index > 0 && !is_assignment(&script.commands[index - 1]);
        let setting = Setting::at(script, index)
            .map(|it| Setting { after: it.after.filter(|_| needs_before), ..it });
        Some(Self { symptom, setting })
    }

    pub(super) fn for_all(symptom: Symptom) -> Self {
        Self { symptom, setting: None }
    }

    pub(super) fn covers(&self, wrong: &Wrong) -> bool {
        let after = self.setting.as_ref().and_then(|setting| setting.after);
        // What an error leaves behind spoils the next command in any way at all.
        if after.is_some_and(Kind::is_error)
            && !self.symptom.is_fatal()
            && !wrong.symptom.is_fatal()
        {
            return wrong.settings.iter().any(|setting| setting.after == after);
        }
        wrong.symptom == self.symptom && self.is_met_in(&wrong.settings)
    }

    /// Whether any of these commands could go wrong so.
    pub(super) fn is_met_in(&self, settings: &[Setting]) -> bool {
        self.setting.as_ref().is_none_or(|own| {
            let is_met = |it: &Setting| {
                (own.after.is_none() || own.after == it.after) && own.shape.is_within(&it.shape)
            };
            settings.iter().any(is_met)
        })
    }
}
