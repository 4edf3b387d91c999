//! Fits mistakes to a saved output.
//!
//! No new input can be tried here. So a mistake is named only if it predicts at least two answers,
//! hardly any speaks against it, and no other mistake predicts them as well.

use super::pieces::{Piece, independence};
use crate::compare::Observation;
use crate::fit::{Fit, Refutation};
use crate::script::Script;
use crate::transcript::Ending;

const LEAST_HITS: usize = 2;
/// Of a piece with more commands than this, only the start is fitted.
const MOST_COMMANDS_TO_FIT: usize = 300;

/// `whole` is the input that the `pieces` are of.
pub(super) fn fit_to(whole: &Script, pieces: &[Piece], has_farewell: bool) -> Fit {
    let mut fit = Fit::default();
    for (index, is_independent) in independence(whole, pieces).into_iter().enumerate() {
        // An output that just stops does not say how, nor whether its last lines were lost.
        let is_cut_off = index + 1 == pieces.len() && !has_farewell;
        if is_independent {
            add_sample(&mut fit, &pieces[index], is_cut_off);
        }
    }
    fit.update(LEAST_HITS);
    fit.reconsider();
    loop {
        fit.update(LEAST_HITS);
        if !refute_rivals(&mut fit) {
            return fit;
        }
    }
}

fn add_sample(fit: &mut Fit, piece: &Piece, is_cut_off: bool) {
    let mut script = piece.script.clone();
    let mut lines = &piece.observation.lines[..];
    let mut ending = if is_cut_off { Ending::Unknown } else { Ending::Farewell };
    if script.commands.len() > MOST_COMMANDS_TO_FIT {
        script = script.excerpt(0..=MOST_COMMANDS_TO_FIT - 1);
        // Even if the program drops half of those commands, these lines all answer them.
        lines = &lines[..lines.len().min(MOST_COMMANDS_TO_FIT / 2)];
        ending = Ending::Unknown;
    }
    fit.add(&script, &Observation { lines: lines.into(), ending, ..Observation::default() });
}

/// Refutes the first mistake that others predict as well, and those too. Says whether there was one.
fn refute_rivals(fit: &mut Fit) -> bool {
    for mistake in fit.mistakes().into_iter().filter(|mistake| !mistake.is_chosen()) {
        let mut rivals = fit.rivals(mistake);
        rivals.dedup();
        if let Some(&first) = rivals.first() {
            for rival in rivals {
                fit.refute(rival, Refutation::Rival(mistake));
            }
            fit.refute(mistake, Refutation::Rival(first));
            return true;
        }
    }
    false
}
