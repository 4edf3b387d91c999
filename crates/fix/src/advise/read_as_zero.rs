//! Where a name without a value is read as 0, a later division by zero may be that same mistake.

use std::collections::HashMap;

use ourc_eval::Value;
use ourc_session::{CommandView, Ending};

use super::problem::{Problem, ProblemKind};
use crate::context::{Scope, made_up_value};
use crate::engine::trial;

/// Bounds the memory that a script full of such names can take.
const MOST_NAMES: usize = 1024;

/// The names that were read as 0, and those that were assigned from one. Each has the value that it
/// had then, and the line.
#[derive(Debug, Default)]
pub(super) struct ReadAsZero(HashMap<String, (Option<Value>, usize)>);

impl ReadAsZero {
    /// Records `problem`, if it is the warning about such a name.
    pub(super) fn note(&mut self, problem: &Problem<'_>, command: CommandView<'_>) {
        let (ProblemKind::Undefined(name), false) = (problem.kind, problem.is_error) else {
            return;
        };
        if self.0.len() >= MOST_NAMES {
            self.0.clear();
        }
        for name in [name].into_iter().chain(command.target()) {
            self.0.insert(
                name.to_owned(),
                (command.session().get(name.as_bytes()), problem.line(command)),
            );
        }
    }

    /// The line of such a read, if the failed arithmetic succeeds once that name has another value.
    pub(super) fn origin(
        &self,
        problem: &Problem<'_>,
        command: CommandView<'_>,
        mut scope: Scope<'_>,
    ) -> Option<usize> {
        let (held, spec) = (command.source().held().0, command.spec());
        let (name, line) = trial::names(&held[problem.range.clone()], spec).find_map(|name| {
            let &(value, line) = self.0.get(name)?;
            (command.session().get(name.as_bytes()) == value).then_some((name, line))
        })?;
        scope.assign(name, Some(made_up_value(name)));
        trial::run(command.text(), spec, &scope, Ending::Lenient).map(|_| line)
    }
}
