//! How far one call of the parser gets.

use crate::Keyword;

/// Why the parser stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// The command is complete, and is an expression: the tree's root.
    Expression,
    /// The command is complete, and is a keyword's. For `clear`, the tree holds the name.
    Keyword(Keyword),
    /// What was read holds no command.
    Blank,
    /// A line ended inside the command. The tree holds every node that is certain so far.
    Open,
    /// The command cannot go on. The tree holds every node that came before the
    /// [error](crate::Parser::error).
    Error,
}
