//! Remembers where a name failed to get its value, or lost it, to explain a later error.

use std::collections::HashMap;

use ourc_checker::CheckErrorKind;
use ourc_dialect::ErrorKind;
use ourc_report::{Loss, LossKind};
use ourc_session::{CommandError, CommandView};
use ourc_source::Span;

use crate::syntax::{Command, Cursor};

/// These bound the memory and the time that a script full of errors can take.
const MOST_NAMES: usize = 1024;
const MOST_PER_FAILURE: usize = 16;
const LONGEST_NAME: usize = 100;
const LONGEST_FAILURE: usize = 4096;

/// The loss of each name that has no value.
#[derive(Debug, Default)]
pub(crate) struct Losses(HashMap<String, Loss>);

impl Losses {
    /// The loss of `name`, if that came before this `offset` of the input.
    pub(crate) fn before(&self, offset: u64, name: &str) -> Option<&Loss> {
        self.0.get(name).filter(|loss| loss.place.start.offset < offset)
    }

    /// Of several failed assignments the first stays, since the later ones may follow from it.
    pub(crate) fn record(&mut self, name: &str, loss: Loss) {
        if self.0.len() == MOST_NAMES {
            self.0.clear();
        }
        let is_cleared = |loss: &Loss| loss.kind == LossKind::Cleared;
        let is_news = is_cleared(&loss) || self.0.get(name).is_none_or(is_cleared);
        if is_news && name.len() <= LONGEST_NAME {
            self.0.insert(name.to_owned(), loss);
        }
    }
}

/// The names without a value that a failed `command` seems to assign, with the text that was dropped
/// after it. A bare `:` passes for an assignment's sign only if the command `has_fix`.
pub(crate) fn of_failure(
    error: &CommandError,
    command: CommandView<'_>,
    has_fix: bool,
) -> Vec<(String, Loss)> {
    let (spec, start) = (command.spec(), command.first_token().start());
    let text = &command.text()[..command.text().len().min(start + LONGEST_FAILURE)];
    let is_undefined = error.kind == ErrorKind::Check(CheckErrorKind::Undefined);
    let mut losses = Vec::new();
    for part in Command::all_from(text, start, spec) {
        let is_skipped = part.range.start >= error.last_read.end();
        let is_target = |name: &Cursor<'_>| name.is_word() && name.next().is(spec.assign_sign());
        let foreign = part.targets().filter(|name| has_fix || name.next().may_assign());
        for name in foreign.chain(part.start().onward().filter(is_target)) {
            let span = Span::new(name.range.start, name.range.end);
            let is_compared =
                is_undefined && span == error.span && name.next().is("=") && !is_target(&name);
            let kind = match (is_skipped, is_compared) {
                (true, _) => LossKind::Skipped,
                (_, true) => LossKind::Compared,
                _ => LossKind::Failed,
            };
            if losses.len() == MOST_PER_FAILURE {
                return losses;
            }
            if command.session().get(name.text.as_bytes()).is_none() {
                let place = command.source().excerpt(span);
                losses.push((name.text.clone(), Loss { kind, place }));
            }
        }
    }
    losses
}
