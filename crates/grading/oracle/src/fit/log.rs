//! Why each mistake was named or not. This is for whoever doubts a report, or works on the grader.

use std::fmt;

use crate::mistakes::{Mistake, Switch};

/// One step on the way to naming a mistake, or to giving it up.
#[derive(Clone, Debug)]
pub enum Decision {
    /// An unexplained answer proposed the switch, and it was the best of those proposed.
    Adopted(Switch, Tally),
    /// An unexplained answer proposed the switch, but too many other answers speak against it.
    Rejected(Switch, Tally),
    /// The switch was dropped, since the other switches predict all that it does.
    Redundant(Switch),
    /// The switch was dropped, since answers that came later speak against it.
    Contradicted(Switch, Tally),
    /// The mistake was dropped, since its hits could be chance.
    Inconclusive(Mistake, Tally),
    /// The mistake has held on new inputs.
    Confirmed {
        /// Which it is.
        mistake: Mistake,
        /// How many of their answers it predicted.
        hits: usize,
    },
    /// The mistake was given up for good.
    Refuted(Mistake, Refutation),
    /// The mistake is in the report.
    Named(Mistake),
}

/// How many of the answers that a switch changes it predicts.
#[derive(Clone, Debug)]
pub struct Tally {
    pub(super) hits: usize,
    pub(super) contradictions: usize,
    pub(super) misses: usize,
    /// The command of the first contradiction.
    pub(super) counterexample: Option<Vec<u8>>,
}

/// Why a mistake was given up.
#[derive(Clone, Copy, Debug)]
pub enum Refutation {
    /// The program crashes or hangs on the table's example, which the mistake does not predict.
    DiesOnExample,
    /// The new inputs did not bear it out.
    TooFewNewHits {
        /// How many of their answers it predicted.
        hits: usize,
        /// How many there were.
        inputs: usize,
    },
    /// The program dies on most new inputs, whether or not that is predicted.
    DiesAnyway,
    /// Its title says "whatever the numbers", and it does not hold for zero.
    NotForZero,
    /// It came up too late to be tested.
    OutOfRounds,
    /// The program does not fail any small example as predicted.
    NoExample,
    /// This other mistake predicts the same answers, and no new input can be tried.
    Rival(Mistake),
}

impl fmt::Display for Decision {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Adopted(switch, tally) => write!(f, "{switch}: adopted: {tally}"),
            Self::Rejected(switch, tally) => write!(f, "{switch}: rejected: {tally}"),
            Self::Redundant(switch) => write!(f, "{switch}: dropped: no answer needs it"),
            Self::Contradicted(switch, tally) => write!(f, "{switch}: dropped: {tally}"),
            Self::Inconclusive(mistake, tally) => {
                write!(f, "{}: dropped, as its hits could be chance: {tally}", mistake.name())
            }
            Self::Confirmed { mistake, hits } => {
                write!(f, "{}: confirmed: it predicts {hits} answers to new inputs", mistake.name())
            }
            Self::Refuted(mistake, why) => write!(f, "{}: refuted: {why}", mistake.name()),
            Self::Named(mistake) => write!(f, "{}: named", mistake.name()),
        }
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { hits, contradictions, misses, counterexample } = self;
        write!(f, "{hits} for, {contradictions} against, {misses} unexplained either way")?;
        if let Some(command) = counterexample {
            write!(f, "; against it is {:?}", String::from_utf8_lossy(command))?;
        }
        Ok(())
    }
}

impl fmt::Display for Refutation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::DiesOnExample => f.write_str("the program dies on the mistake's own example"),
            Self::TooFewNewHits { hits, inputs } => {
                write!(f, "it predicts only {hits} of the answers to {inputs} new inputs")
            }
            Self::DiesAnyway => f.write_str("the program dies where it is predicted not to"),
            Self::NotForZero => f.write_str("it does not hold for zero"),
            Self::OutOfRounds => f.write_str("it came up too late to be tested"),
            Self::NoExample => f.write_str("the program fails no small example as predicted"),
            Self::Rival(rival) => write!(f, "{} predicts the same answers", rival.name()),
        }
    }
}
