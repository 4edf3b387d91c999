//! What a rule is, and what it answers.

use std::ops::Range;

use crate::context::{Context, Rename};
use crate::syntax::{Cursor, Expr, Kind, Token};

/// A way to mend one kind of mistake. In its words, `{0}` and `{1}` stand for the arguments of a
/// [`Step`](crate::Step).
#[derive(Debug)]
pub struct Rule {
    /// What programs and tables know it by.
    pub name: &'static str,
    /// A fact about the language that makes the text wrong. It may be empty.
    pub reason: &'static str,
    /// What to do, in the imperative.
    pub action: &'static str,
    pub(crate) rewrite: Rewrite,
}

/// What a rule looks at. It is shown each of those in turn.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Rewrite {
    /// A token and its neighbours, before they are parsed.
    Tokens(fn(&Context<'_>, Cursor<'_>) -> Spliced),
    /// A whole statement, of which it may make several.
    Statement(fn(&Context<'_>, &Expr) -> Option<Change<Vec<Expr>>>),
    /// A node, after its children.
    Node(fn(&Context<'_>, &Expr) -> Option<Change<Expr>>),
    /// The finished statements, to say what the printer will do with the command's layout.
    Layout(fn(&Context<'_>, &[Expr]) -> Option<Change<()>>),
}

/// What a rule makes of what it has looked at. It is a guess, unless the rule says otherwise.
pub(crate) struct Change<T> {
    pub(crate) result: T,
    pub(crate) arguments: Vec<String>,
    pub(crate) certainty: Certainty,
    /// Where the mistake is, if not at what the rule has looked at.
    pub(crate) offset: Option<usize>,
    pub(crate) effect: Option<Effect>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Certainty {
    /// Every reader would mean this, unless the rule has offered another reading.
    Sure,
    Guess,
    /// It only carries on an earlier command's guess, and so is no new one.
    Carried,
    /// A guess with little to go on. It is offered only if little else is wrong with the command.
    Wild,
}

/// What a change does outside its command.
pub(crate) enum Effect {
    /// Later commands are to use a new name too.
    Rename(Rename),
    /// This line goes before the script's first command.
    Define(String),
}

/// New tokens in the place of those at these indexes.
pub(crate) struct Splice(pub(crate) Range<usize>, pub(crate) Vec<Token>);
pub(crate) type Spliced = Option<Change<Splice>>;

impl<T> Change<T> {
    pub(crate) fn to(result: T) -> Self {
        let certainty = Certainty::Guess;
        Self { result, arguments: Vec::new(), certainty, offset: None, effect: None }
    }

    /// Adds the next argument of the rule's words.
    pub(crate) fn saying(mut self, argument: impl Into<String>) -> Self {
        self.arguments.push(argument.into());
        self
    }

    pub(crate) fn sure(self) -> Self {
        self.sure_if(true)
    }

    pub(crate) fn sure_if(self, is_sure: bool) -> Self {
        Self { certainty: if is_sure { Certainty::Sure } else { Certainty::Guess }, ..self }
    }

    pub(crate) fn carried(self) -> Self {
        Self { certainty: Certainty::Carried, ..self }
    }

    pub(crate) fn wild(self) -> Self {
        Self { certainty: Certainty::Wild, ..self }
    }

    pub(crate) fn with(self, effect: Effect) -> Self {
        Self { effect: Some(effect), ..self }
    }

    pub(crate) fn at(self, offset: usize) -> Self {
        Self { offset: Some(offset), ..self }
    }
}

impl Change<Splice> {
    /// Puts `tokens` in the place of the `count` from `first` on.
    pub(crate) fn replace(first: Cursor<'_>, count: usize, tokens: impl Into<Vec<Token>>) -> Self {
        Self::to(Splice(first.index..first.index + count, tokens.into()))
    }

    pub(crate) fn remove(first: Cursor<'_>, count: usize) -> Self {
        Self::replace(first, count, [])
    }

    /// Puts one token in their place, and says its text.
    pub(crate) fn write(first: Cursor<'_>, count: usize, kind: Kind, text: &str) -> Self {
        Self::replace(first, count, [first.joined(count, kind, text)]).saying(text)
    }
}
