//! Looks past a name without a value, for the errors that it hides in its command.

use ourc_checker::CheckErrorKind;
use ourc_dialect::ErrorKind;
use ourc_session::{CommandError, CommandView};

use crate::context::Scope;
use crate::engine::trial;

const MOST_ERRORS: usize = 16;

/// The errors of `command` that come to light once the name `first` has a value.
pub(super) fn find(
    first: &str,
    command: CommandView<'_>,
    mut scope: Scope<'_>,
) -> Vec<CommandError> {
    let (text, is_lost) = (command.text(), scope.is_lost(first));
    let mut errors = Vec::new();
    scope.assign(first, None);
    while let Some(error) = trial::check(text, command.spec(), &scope) {
        let is_undefined = error.kind == ErrorKind::Check(CheckErrorKind::Undefined);
        // After an unknown name, an error of syntax is mostly the same mistake, as in `sqrt(2)`.
        if is_undefined || (is_lost && errors.is_empty()) {
            errors.push(CommandError { skipped: None, ..error });
        }
        let name = String::from_utf8_lossy(error.span.of(text));
        if !is_undefined || scope.value(&name).is_some() || errors.len() == MOST_ERRORS {
            break;
        }
        scope.assign(&name, None);
    }
    errors
}
