//! What a rule sees: the loose tokens of a failed command, and handles for walking over them.

use std::ops::Range;

use ourc_parser::{Layout, Word};

use crate::diagnostic::{Diagnostic, DiagnosticKind};
use crate::draft::Draft;
use crate::loose::{self, Kind, Piece};
use crate::site::Site;

/// No rule follows a command further than this many tokens past its error.
const MOST_TOKENS_AHEAD: usize = 200;

pub(crate) struct Scene<'a> {
    pub(crate) site: &'a Site<'a>,
    pub(crate) draft: &'a Draft,
    pub(crate) text: &'a str,
    pub(crate) diagnostic: &'a Diagnostic,
    knows: &'a dyn Fn(&str) -> bool,
    /// An edge, the command's tokens, and another edge.
    pieces: Vec<Piece>,
}

/// A token of a [`Scene`]. Stepping past either end stays on the edge, whose text is empty.
#[derive(Clone, Copy)]
pub(crate) struct Token<'a> {
    pub(crate) scene: &'a Scene<'a>,
    index: usize,
}

impl<'a> Scene<'a> {
    pub(crate) fn new(
        site: &'a Site<'a>,
        draft: &'a Draft,
        start: usize,
        diagnostic: &'a Diagnostic,
        knows: &'a dyn Fn(&str) -> bool,
    ) -> Self {
        let (text, edge) =
            (draft.text(), |at| Piece { kind: Kind::Edge, range: at..at, opens_line: false });
        let (mut pieces, mut ahead, mut is_over) = (vec![edge(start)], 0, false);
        for piece in loose::pieces(text, start, site.spec.lexicon.comment()) {
            let leaves_line = piece.opens_line && site.spec.grammar.layout == Layout::Lines;
            if is_over || leaves_line || ahead == MOST_TOKENS_AHEAD {
                break;
            }
            if piece.range.start >= diagnostic.range.start {
                // The `=` of a mistyped `;=` still belongs to the command.
                is_over = text[piece.range.start..].starts_with(';')
                    && !text[piece.range.end..].starts_with('=');
                ahead += 1;
            }
            pieces.push(piece);
        }
        pieces.push(edge(pieces.last().map_or(start, |last| last.range.end)));
        Self { site, draft, text, diagnostic, knows, pieces }
    }

    pub(crate) fn first(&'a self) -> Token<'a> {
        Token { scene: self, index: 1 }
    }

    /// The token that the diagnostic starts in, or the edge where one is missing.
    pub(crate) fn culprit(&'a self) -> Token<'a> {
        let index =
            self.pieces.partition_point(|piece| piece.range.end <= self.diagnostic.range.start);
        Token { scene: self, index: index.min(self.pieces.len() - 1) }
    }

    pub(crate) fn has_value(&self, name: &str) -> bool {
        (self.knows)(name)
    }

    pub(crate) fn is_function(&self, name: &str) -> bool {
        matches!(self.site.spec.grammar.word(name.as_bytes()), Word::Function(_))
    }

    pub(crate) fn assign_sign(&self) -> &'static str {
        self.site.spec.assign_sign()
    }

    pub(crate) fn comment(&self) -> &'static str {
        self.site.spec.lexicon.comment()
    }

    /// Whether only `;` ends a command.
    pub(crate) fn is_free_form(&self) -> bool {
        self.site.spec.grammar.layout == Layout::Free
    }

    /// What goes between two commands.
    pub(crate) fn separator(&self) -> &'static str {
        if self.site.has(";") { "; " } else { "\n" }
    }

    /// The line that holds `offset`, without its end.
    pub(crate) fn line(&self, offset: usize) -> Range<usize> {
        let start = self.text[..offset].rfind('\n').map_or(0, |end| end + 1);
        start..self.text[offset..].find('\n').map_or(self.text.len(), |end| offset + end)
    }

    /// The loose tokens from `offset` to the end of the text, through all later commands.
    pub(crate) fn pieces_from(&self, offset: usize) -> impl Iterator<Item = Piece> + 'a {
        loose::pieces(self.text, offset, self.comment())
    }
}

impl<'a> Token<'a> {
    fn piece(self) -> &'a Piece {
        &self.scene.pieces[self.index]
    }

    pub(crate) fn next(self) -> Self {
        Self { index: (self.index + 1).min(self.scene.pieces.len() - 1), ..self }
    }

    pub(crate) fn prev(self) -> Self {
        Self { index: self.index.saturating_sub(1), ..self }
    }

    /// This token and all after it, up to the edge.
    pub(crate) fn onward(self) -> impl Iterator<Item = Self> + Clone {
        (self.index..self.scene.pieces.len() - 1).map(move |index| Self { index, ..self })
    }

    /// The tokens from this one up to, but without, `end`.
    pub(crate) fn until(self, end: Self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        (self.index..end.index).map(move |index| Self { index, ..self })
    }

    pub(crate) fn kind(self) -> Kind {
        self.piece().kind
    }

    pub(crate) fn range(self) -> Range<usize> {
        self.piece().range.clone()
    }

    pub(crate) fn start(self) -> usize {
        self.range().start
    }

    pub(crate) fn end(self) -> usize {
        self.range().end
    }

    /// From the start of this token to the end of `last`.
    pub(crate) fn to(self, last: Self) -> Range<usize> {
        self.start()..last.end().max(self.start())
    }

    pub(crate) fn text(self) -> &'a str {
        self.text_to(self)
    }

    pub(crate) fn text_to(self, last: Self) -> &'a str {
        &self.scene.text[self.to(last)]
    }

    pub(crate) fn rest_of_line(self) -> &'a str {
        &self.scene.text[self.start()..self.scene.line(self.start()).end]
    }

    pub(crate) fn is(self, text: &str) -> bool {
        self.text() == text
    }

    /// Whether it is one of `texts`, which are set apart by spaces.
    pub(crate) fn is_any(self, texts: &str) -> bool {
        texts.split(' ').any(|text| self.is(text))
    }

    /// The same, in any case.
    pub(crate) fn is_any_word(self, words: &str) -> bool {
        words.split(' ').any(|word| self.text().eq_ignore_ascii_case(word))
    }

    /// The last token of `text`, if that is written here without a space.
    pub(crate) fn spells(self, text: &str) -> Option<Self> {
        self.scene.text[self.start()..].starts_with(text).then_some(())?;
        let end = self.start() + text.len();
        self.onward().find(|token| token.end() >= end).filter(|token| token.end() == end)
    }

    pub(crate) fn is_word(self) -> bool {
        self.kind() == Kind::Word
    }

    pub(crate) fn is_number(self) -> bool {
        self.kind() == Kind::Number
    }

    pub(crate) fn is_edge(self) -> bool {
        self.kind() == Kind::Edge
    }

    pub(crate) fn is_variable(self) -> bool {
        self.is_word() && self.scene.has_value(self.text())
    }

    pub(crate) fn is_function(self) -> bool {
        self.scene.is_function(self.text())
    }

    /// Whether it is a word that means nothing in this script.
    pub(crate) fn is_unknown_word(self) -> bool {
        self.is_word()
            && !self.is_variable()
            && self.scene.site.spec.grammar.word(self.text().as_bytes()) == Word::Variable
    }

    /// Whether nothing stands between it and the next token.
    pub(crate) fn touches_next(self) -> bool {
        !self.is_edge() && !self.next().is_edge() && self.end() == self.next().start()
    }

    pub(crate) fn opens_command(self) -> bool {
        self.index == 1
    }

    /// Whether it is the first token of a later line of the command.
    pub(crate) fn opens_line(self) -> bool {
        self.piece().opens_line
    }

    pub(crate) fn is_culprit(self) -> bool {
        self == self.scene.culprit()
    }

    /// Whether it has a diagnostic of this kind.
    pub(crate) fn shows(self, kind: DiagnosticKind) -> bool {
        self.scene.diagnostic.kind == kind && self.is_culprit()
    }

    /// Whether an earlier step of the fix has written or touched it.
    pub(crate) fn is_edited(self) -> bool {
        self.scene.draft.has_changed(&self.range())
    }
}

impl PartialEq for Token<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index
    }
}
