//! Where a name without a value is read as 0, a later division by zero may be that same mistake.

use std::collections::HashMap;

use ourc_eval::Value;
use ourc_session::{CommandView, Depth};

use crate::diagnostic::DiagnosticKind;
use crate::memory::{MOST_NAMES, words};
use crate::search::original;
use crate::site::Site;
use crate::trial::Trial;

/// The names that were read as 0, and those that were assigned from one. Each has the value that it
/// had then, and the line.
#[derive(Debug, Default)]
pub(crate) struct Zeros(HashMap<Vec<u8>, (Option<Value>, usize)>);

impl Zeros {
    /// Records that `command` has read `name` as 0.
    pub(crate) fn note(&mut self, name: &[u8], line: usize, command: CommandView<'_>) {
        if self.0.len() >= MOST_NAMES {
            self.0.clear();
        }
        for name in [name].into_iter().chain(command.target_bytes()) {
            self.0.insert(name.to_vec(), (command.session().get(name), line));
        }
    }

    /// The line of such a read, if the site's arithmetic succeeds once the name has another value.
    pub(crate) fn origin(&self, site: &Site<'_>, command: CommandView<'_>) -> Option<usize> {
        let text = Some(&site.text[site.diagnostic.range.clone()])
            .filter(|_| site.diagnostic.kind == DiagnosticKind::Arithmetic)?;
        let (name, line) = words(text).find_map(|name| {
            let &(value, line) = self.0.get(name.as_bytes())?;
            (command.session().get(name.as_bytes()) == value).then_some((name, line))
        })?;
        let (outcome, _) = Trial::new(site).with_other_value(name).run_from(
            site.start,
            &original(site),
            Depth::Evaluate,
        )?;
        outcome.error.is_none_or(|error| error.is_later).then_some(line)
    }
}
