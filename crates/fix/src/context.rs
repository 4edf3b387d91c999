//! What a rule may know: the command, the script around it, and the names that have a value.

mod choices;
pub(crate) mod losses;
mod scope;
mod speller;
mod survey;

use std::sync::OnceLock;

use ourc_dialect::Spec;
use ourc_lexer::TokenKind;
use ourc_parser::{Keyword, Layout, Word};
use ourc_session::Ending;

pub(crate) use choices::Choices;
pub(crate) use scope::{Memory, Rename, Scope, made_up_value};
pub(crate) use speller::nearest;
pub(crate) use survey::Survey;

use crate::syntax::{Command, Slashes, Token, words};

/// The whole lines that are at hand: a file, or what has arrived of a run's input.
pub(crate) struct Script<'a> {
    pub(crate) spec: &'static Spec,
    /// All offsets count in it.
    pub(crate) text: &'a [u8],
    /// Where its commands start, after any test number.
    pub(crate) code_start: usize,
    pub(crate) ending: Ending,
    /// Made when the first rule asks for it.
    pub(crate) survey: &'a OnceLock<Survey>,
}

impl Script<'_> {
    /// The first command from `offset` on.
    pub(crate) fn command(&self, offset: usize) -> Option<Command> {
        Command::read(self.text, offset, self.spec, Slashes::Comment)
    }

    pub(crate) fn survey(&self) -> &Survey {
        let commands = || Command::all_from(self.text, self.code_start, self.spec);
        self.survey.get_or_init(|| Survey::of(commands(), self.spec))
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub(crate) spec: &'static Spec,
    pub(crate) script: &'a Script<'a>,
    pub(crate) scope: &'a Scope<'a>,
    pub(crate) command: &'a Command,
    pub(crate) choices: &'a Choices,
}

/// The dialect.
impl Context<'_> {
    /// Whether the dialect reads `text` as one token.
    pub(crate) fn has(&self, text: &str) -> bool {
        self.spec.kind_of(text.as_bytes()).is_some()
    }

    /// Whether only `;` ends a command.
    pub(crate) fn is_free_form(&self) -> bool {
        self.spec.grammar.layout == Layout::Free
    }

    pub(crate) fn word(&self, name: &str) -> Word {
        self.spec.grammar.word(name.as_bytes())
    }

    pub(crate) fn is_function(&self, name: &str) -> bool {
        matches!(self.word(name), Word::Function(_))
    }

    pub(crate) fn keyword(&self, wanted: Keyword) -> Option<&'static str> {
        self.spec.grammar.keywords.iter().find(|it| it.1 == wanted).map(|&(word, _)| word)
    }

    pub(crate) fn is_assignable(&self, name: &str) -> bool {
        let predefined = &self.spec.predefined;
        let is_constant = predefined.constant && predefined.values.iter().any(|it| it.0 == name);
        let is_name = self.spec.kind_of(name.as_bytes()) == Some(TokenKind::Name);
        is_name && !is_constant && self.spec.grammar.is_assignable(name.as_bytes())
    }
}

/// The script and the command.
impl Context<'_> {
    pub(crate) fn survey(&self) -> &Survey {
        self.script.survey()
    }

    /// Whether the script has given `name` a value, or has tried to.
    pub(crate) fn is_variable(&self, name: &str) -> bool {
        self.scope.value(name).is_some()
    }

    /// Whether any command assigns `name`, or it is spelt nearly like a variable.
    pub(crate) fn may_be_variable(&self, name: &str) -> bool {
        self.survey().uses(name).first_assignment.is_some() || !self.scope.nearest(name).is_empty()
    }

    pub(crate) fn number(&self, name: &str) -> Option<f64> {
        Some(self.scope.value(name)?.to_number()?.to_float())
    }

    /// Whether `token` is a word that means nothing in this script.
    pub(crate) fn is_unknown(&self, token: &Token) -> bool {
        token.is_word()
            && !self.is_variable(&token.text)
            && self.word(&token.text) == Word::Variable
    }

    /// Whether an earlier command was the first to assign `name`, and with another language's sign.
    pub(crate) fn has_foreign_assignment(&self, name: &str) -> bool {
        let uses = self.survey().uses(name);
        uses.has_foreign_sign && uses.first_assignment < Some(self.command.range.start)
    }

    /// Whether the command is written as a spreadsheet's formula.
    pub(crate) fn is_formula(&self) -> bool {
        self.command.start().is("=")
    }

    pub(crate) fn note(&self, comment: &Token) -> &[u8] {
        self.script.text[comment.note.clone()].trim_ascii()
    }

    /// Whether what `comment` says cannot be a calculation.
    pub(crate) fn is_prose(&self, comment: &Token) -> bool {
        let note = String::from_utf8_lossy(self.note(comment));
        let is_other_word =
            || words::is_word(&note) && !self.is_variable(&note) && !self.may_be_variable(&note);
        note.is_empty() || words::is_sentence(&note) || is_other_word()
    }

    /// Whether the marker of `comment` may be an operator, with an operand on each side.
    pub(crate) fn may_be_operator(&self, comment: &Token) -> bool {
        let is_operand =
            |it: &Token| it.range.end == comment.gap_start && (it.ends_value() || it.is("%"));
        self.command.code.iter().any(is_operand) && !self.is_prose(comment)
    }

    /// Takes one of several things that may be meant, the likeliest first. Each gets its own reading.
    pub(crate) fn pick<T>(&self, options: impl IntoIterator<Item = T>) -> Option<T> {
        let options: Vec<_> = options.into_iter().collect();
        let index = self.choices.choose(options.len());
        options.into_iter().nth(index)
    }

    /// Says yes in one reading and no in another, with the likely answer first.
    pub(crate) fn agrees(&self, is_likely: bool) -> bool {
        (self.choices.choose(2) == 0) == is_likely
    }
}
