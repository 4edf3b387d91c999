//! A look at the command that the last event came from.

use ourc_dialect::{ErrorKind, Spec};
use ourc_eval::Number;
use ourc_parser::{Ending, NodeKind, Role, Tree};
use ourc_source::{Printable, Source, Span};

use crate::{CommandError, Session};

/// The command that the last event came from. Its spans hold until the next event is asked for.
#[derive(Clone, Copy)]
pub struct CommandView<'a> {
    session: &'a Session,
}

impl Session {
    /// The command that the last event came from.
    pub fn command(&self) -> CommandView<'_> {
        CommandView { session: self }
    }
}

impl<'a> CommandView<'a> {
    /// The session that ran it.
    pub fn session(self) -> &'a Session {
        self.session
    }

    /// Its dialect.
    pub fn spec(self) -> &'static Spec {
        self.session.spec()
    }

    /// The input, from the command's start. It turns spans into positions and excerpts.
    pub fn source(self) -> &'a Source {
        &self.session.input.source
    }

    /// Its text, with the comments before it and whatever was dropped after an error.
    pub fn text(self) -> &'a [u8] {
        self.session.input.command_text()
    }

    /// Whether no command of this input came before it.
    pub fn is_first(self) -> bool {
        self.session.input.is_first
    }

    /// How the input has ended, if it has.
    pub fn ending(self) -> Option<Ending> {
        self.session.input.ending
    }

    /// The offset in the input at which the commands start, after any `#!` line and test number.
    pub fn code_start(self) -> u64 {
        self.session.input.preamble.end.max(self.source().shebang_length() as u64)
    }

    /// Its first token.
    pub fn first_token(self) -> Span {
        self.session.input.first_token()
    }

    /// The token that ended it, unless it failed first.
    pub fn last_token(self) -> Span {
        self.session.pipeline.parser.last_token()
    }

    /// Whether the checker found no value for the name that it reads at `span`.
    pub fn reads_unassigned(self, span: Span) -> bool {
        self.session.pipeline.checker.is_read_unassigned(span)
    }

    /// Its tree, which is incomplete if it failed before evaluation.
    pub fn tree(self) -> &'a Tree {
        self.session.pipeline.parser.tree()
    }

    /// If it was evaluated at [`Depth::Trace`](crate::Depth::Trace), what each node came to, up to one
    /// that failed or is a comparison.
    pub fn numbers(self) -> &'a [Number] {
        &self.session.pipeline.trace
    }

    /// The variable that the command as a whole assigns or clears.
    pub fn target(self) -> Option<&'a str> {
        str::from_utf8(self.target_bytes()?).ok()
    }

    /// The same, without the cost of validating it.
    pub fn target_bytes(self) -> Option<&'a [u8]> {
        let tree = self.tree();
        let root = tree.nodes().last()?;
        let name = match root.kind {
            NodeKind::Assign { target, .. } => tree[target].span,
            NodeKind::Name { role: Role::Cleared, .. } => root.span,
            _ => return None,
        };
        Some(name.of(self.source().text()))
    }

    /// The line that the original program prints for `error`.
    pub fn classic_line(self, error: &CommandError) -> String {
        let classic = &self.spec().classic;
        let text = match error.kind {
            ErrorKind::Check(_) => Printable(error.span.of(self.text())).to_string(),
            ErrorKind::Eval(_) => String::new(),
        };
        classic.error_prefix.to_owned() + &(classic.message)(error.kind, &text)
    }
}
