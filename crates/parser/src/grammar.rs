//! The parser's part of a dialect's description.

use ourc_lexer::TokenKind;

use crate::Function;

/// The points on which the grammars of the dialects differ.
#[derive(Clone, Debug)]
pub struct Grammar {
    /// What ends a command.
    pub layout: Layout,
    /// Where a sign may stand, and how tightly it binds.
    pub signs: Signs,
    /// Where an assignment may stand.
    pub assignment: Assignment,
    /// The functions, whose names are reserved.
    pub functions: &'static [Function],
    /// The words that are commands.
    pub keywords: &'static [(&'static str, Keyword)],
    /// When those words count as keywords.
    pub keyword_rule: KeywordRule,
}

/// What ends a command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// Only `;`. A command may span lines, and may not be empty.
    Free,
    /// A line's end or `;`. A command may be empty.
    Lines,
}

/// Where a sign may stand, and how tightly it binds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Signs {
    /// One `+` or `-`, only before a number, and part of it.
    OnNumbers,
    /// One `+` or `-`, binding tighter than a power: `-2^2` is 4.
    OnPrimaries,
    /// Any number of `-`, binding looser than a power: `-2**2` is -4.
    Negation,
}

/// Where an assignment may stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Assignment {
    /// Only as a whole command.
    Command,
    /// Wherever a name may.
    Expression,
}

/// A word that is a command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keyword {
    /// Ends the run.
    Quit,
    /// Shows the variables.
    List,
    /// Forgets the variable named next.
    Clear,
}

/// When a keyword's spelling counts as that keyword. Otherwise it is a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeywordRule {
    /// As a command's first token, whatever follows.
    Opening,
    /// As a command's only token.
    Alone,
    /// Always.
    Reserved,
}

/// What a name token spells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Word {
    /// Nothing special.
    Variable,
    /// A function of this dialect.
    Function(Function),
    /// A keyword of this dialect.
    Keyword(Keyword),
}

impl Grammar {
    /// What `name` spells, wherever it stands.
    pub fn word(&self, name: &[u8]) -> Word {
        let function = || self.functions.iter().find(|function| function.name().as_bytes() == name);
        match self.keywords.iter().find(|(spelling, _)| spelling.as_bytes() == name) {
            Some(&(_, keyword)) => Word::Keyword(keyword),
            None => function().map_or(Word::Variable, |&function| Word::Function(function)),
        }
    }

    /// Whether a command can assign to `name`.
    pub fn is_assignable(&self, name: &[u8]) -> bool {
        match self.word(name) {
            Word::Variable => true,
            Word::Function(_) => false,
            Word::Keyword(_) => self.keyword_rule == KeywordRule::Alone,
        }
    }

    /// Whether a name that does not open a command is always a variable that is read.
    pub(crate) fn has_plain_names(&self) -> bool {
        self.functions.is_empty()
            && self.keyword_rule != KeywordRule::Reserved
            && self.assignment == Assignment::Command
    }

    /// Whether this token ends a command.
    pub fn is_terminator(&self, kind: TokenKind) -> bool {
        kind == TokenKind::Semicolon || (kind == TokenKind::Newline && self.layout == Layout::Lines)
    }
}

/// The letters that a grammar's functions and keywords start with. It settles most names as
/// variables without a search.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Initials(u64);

impl Initials {
    pub(crate) fn of(grammar: &Grammar) -> Self {
        let functions = grammar.functions.iter().map(|function| function.name());
        let words = functions.chain(grammar.keywords.iter().map(|&(keyword, _)| keyword));
        Self(
            words
                .filter_map(|word| word.bytes().next())
                .fold(0, |set, letter| set | 1 << (letter % 64)),
        )
    }

    pub(crate) fn may_start(self, letter: u8) -> bool {
        self.0 >> (letter % 64) & 1 == 1
    }
}
