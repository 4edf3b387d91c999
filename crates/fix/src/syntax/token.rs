//! The tokens of the tolerant lexer, and those that rules make.

use std::ops::Range;

use ourc_dialect::Spec;
use ourc_source::first_char;

use super::operator::Operator;
use super::words;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Kind {
    /// A name in any script and any language's form: `薪水`, `_tmp`, `$x`, `Math.sqrt`.
    Word,
    /// A number in any language's form: `1'200.5`, `0xFF`, `1e-3`. A comma is a token of its own.
    Number,
    /// Raised digits. The token's text has them as ordinary ones.
    Superscript,
    Quoted,
    /// An operator of any language, or any other single character.
    Symbol,
    /// A comment of any language. The token's text is the marker that opens it.
    Comment,
    /// The `>` that a terminal has put before a line.
    Prompt,
    LineEnd,
    /// Stands for the token before the first, and for the one after the last.
    #[default]
    Edge,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Token {
    pub(crate) kind: Kind,
    /// As a reader sees it, with ASCII for each character that looks like ASCII.
    pub(crate) text: String,
    /// Where it is written. That is nowhere, and empty, if a rule has made it.
    pub(crate) range: Range<usize>,
    /// Where the white space before it starts.
    pub(crate) gap_start: usize,
    /// The first character, of it or of that space, that only looks like ASCII or like nothing.
    pub(crate) disguise: Option<char>,
    /// What a comment says, between its markers.
    pub(crate) note: Range<usize>,
}

impl Token {
    pub(crate) fn new(kind: Kind, text: impl Into<String>) -> Self {
        Self { kind, text: text.into(), ..Self::default() }
    }

    pub(crate) fn symbol(text: &str) -> Self {
        Self::new(Kind::Symbol, text)
    }

    /// A comment that says what is written in `range`, where no marker opens it yet.
    pub(crate) fn comment(range: Range<usize>) -> Self {
        Self { kind: Kind::Comment, note: range.clone(), range, ..Self::default() }
    }

    /// Another token for this one's place.
    pub(crate) fn respelt(&self, kind: Kind, text: &str) -> Self {
        Self { kind, text: text.into(), ..self.clone() }
    }

    pub(crate) fn is_written(&self) -> bool {
        !self.range.is_empty()
    }

    /// Whether it is written straight before `next`.
    pub(crate) fn touches(&self, next: &Self) -> bool {
        self.is_written() && self.range.end == next.range.start
    }

    pub(crate) fn is_followed_by_space(&self, script: &[u8]) -> bool {
        first_char(&script[self.range.end..]).is_some_and(char::is_whitespace)
    }

    pub(crate) fn is(&self, text: &str) -> bool {
        self.text == text && matches!(self.kind, Kind::Word | Kind::Number | Kind::Symbol)
    }

    /// Whether it is one of `texts`, which are set apart by spaces.
    pub(crate) fn is_any(&self, texts: &str) -> bool {
        let is_possible = self.text.bytes().next().is_some_and(|it| texts.as_bytes().contains(&it));
        is_possible && words::each(texts).any(|text| self.is(text))
    }

    /// Whether it is a word of `list`, in any case.
    pub(crate) fn is_word_of(&self, list: &str) -> bool {
        self.is_word() && words::has(list, &self.text)
    }

    /// Whether it is a word that no language is known to give a meaning.
    pub(crate) fn is_plain_word(&self) -> bool {
        self.is_word() && !words::is_known(&self.text)
    }

    pub(crate) fn is_word(&self) -> bool {
        self.kind == Kind::Word
    }

    pub(crate) fn is_number(&self) -> bool {
        self.kind == Kind::Number
    }

    pub(crate) fn is_edge(&self) -> bool {
        self.kind == Kind::Edge
    }

    pub(crate) fn is_sign(&self) -> bool {
        self.is("+") || self.is("-")
    }

    /// Whether it is no part of any expression, wherever it stands.
    pub(crate) fn is_layout(&self) -> bool {
        matches!(self.kind, Kind::Comment | Kind::Prompt | Kind::LineEnd)
    }

    /// Whether it is a line's end or a comment, just as the dialect writes those.
    pub(crate) fn is_own_layout(&self, spec: &Spec) -> bool {
        let is_own_comment = self.kind == Kind::Comment && self.text == spec.lexicon.comment();
        (is_own_comment || self.kind == Kind::LineEnd) && self.disguise.is_none()
    }

    /// 1 for an opening bracket of any shape, -1 for a closing one, and otherwise 0.
    pub(crate) fn nesting(&self) -> isize {
        match (self.kind, &*self.text) {
            (Kind::Symbol, "(" | "[" | "{") => 1,
            (Kind::Symbol, ")" | "]" | "}") => -1,
            _ => 0,
        }
    }

    /// Whether an operand may start with it, signs aside.
    pub(crate) fn starts_value(&self) -> bool {
        matches!(self.kind, Kind::Word | Kind::Number | Kind::Quoted)
            || self.nesting() > 0
            || self.is("√")
    }

    /// Whether an operand may end with it, `%` aside.
    pub(crate) fn ends_value(&self) -> bool {
        let is_value =
            matches!(self.kind, Kind::Word | Kind::Number | Kind::Quoted | Kind::Superscript);
        is_value || self.nesting() < 0 || self.is("°")
    }

    /// The operator that it spells, if it is a symbol. Words are operators only by their place.
    pub(crate) fn operator(&self) -> Option<Operator> {
        if self.kind == Kind::Symbol { Operator::of_symbol(&self.text) } else { None }
    }

    /// Whether it is `=`, or any language's sign for a plain assignment.
    pub(crate) fn may_assign(&self) -> bool {
        matches!(self.operator(), Some(Operator::Assign | Operator::Equals))
    }

    /// The same, or a sign such as `+=`.
    pub(crate) fn assigns(&self) -> bool {
        self.may_assign() || self.operator() == Some(Operator::Update)
    }
}
