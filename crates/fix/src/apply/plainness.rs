//! Whether a file is plainly a script: once it is fixed, most of its lines are commands that run.

use crate::engine::Reading;
use crate::syntax::{Command, Cursor};

/// This many lines of another language's comments weigh as much as one line that is no command.
const COMMENTS_PER_LINE: usize = 5;

/// Counts the lines of a file as a pass goes through it.
#[derive(Debug, Default)]
pub(super) struct Plainness {
    /// Lines that run, as they are or with their best fix, even if that is only a guess.
    commands: usize,
    /// Lines that a `;` would make commands, and that are as likely to be data.
    data: usize,
    /// Lines that a fix can only make comments of.
    prose: usize,
    /// Lines that no fix makes run.
    wrong: usize,
    comments: usize,
    /// Whether a `[section]` of settings has begun.
    has_section: bool,
}

impl Plainness {
    /// Counts a command that is right as it stands.
    pub(super) fn count_right(&mut self, text: &[u8]) {
        self.commands += lines(text);
    }

    /// Counts a wrong command, with its `best` reading if it has any.
    pub(super) fn count_wrong(&mut self, command: &Command, best: Option<&Reading>, script: &[u8]) {
        self.has_section |= is_section(command.start());
        let count = match best {
            _ if command.code.is_empty() => &mut self.comments,
            _ if self.has_section => &mut self.prose,
            _ if command.semicolon.is_none() && is_data(command.start()) => &mut self.data,
            Some(best) if best.outcome.has_command => &mut self.commands,
            Some(_) => &mut self.prose,
            None => &mut self.wrong,
        };
        *count += lines(&script[command.range.clone()]);
    }

    /// Whether the file may be written. If its dialect `is_named`, a third of its lines will do.
    pub(super) fn is_script(&self, is_named: bool) -> bool {
        if is_named {
            return 2 * (self.commands + self.data) > self.prose + self.wrong;
        }
        self.commands > self.data + self.prose + self.wrong + self.comments / COMMENTS_PER_LINE
    }

    /// Whether any line is something else than a command, right or wrong.
    pub(super) fn has_other_text(&self) -> bool {
        self.data + self.prose > 0
    }
}

fn lines(text: &[u8]) -> usize {
    text.trim_ascii().split(|&byte| byte == b'\n').count()
}

fn is_section(first: Cursor<'_>) -> bool {
    first.is("[") && first.next().onward().all(|at| at.is_word() || (at.is("]") && at.is_last()))
}

/// A number, a date or a row of a table, perhaps after a key that is no variable: `3.11`, `size: 4`.
fn is_data(first: Cursor<'_>) -> bool {
    let sign = first.next();
    let has_key = first.is_word() && (sign.is(":") || (sign.is("=") && first.text.contains('.')));
    let is_mark = |at: Cursor<'_>| at.is_any(", - / :") && at.is_between_digits();
    first.skip(if has_key { 2 } else { 0 }).onward().all(|at| at.is_number() || is_mark(at))
}
