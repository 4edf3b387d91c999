//! Points to the other commands that an error costs. The rest of its own goes without saying.

use ourc_checker::CheckErrorKind;
use ourc_dialect::ErrorKind;
use ourc_lexer::{Lexer, TokenKind};
use ourc_parser::{Expected, Keyword, Word};
use ourc_session::CommandError;
use ourc_source::Span;

use super::scene::Scene;
use crate::report::Label;

pub(super) fn label(error: &CommandError, scene: &Scene<'_>) -> Option<Label> {
    let skipped = error.skipped?;
    let start = next_command(error, skipped, scene)?;
    let lost = Span::new(start, skipped.end());
    (scene.bytes(lost) != b";").then(|| scene.label(lost, "skipped with the rest of the line"))
}

/// Where another command starts among the `skipped` tokens, if one does.
fn next_command(error: &CommandError, skipped: Span, scene: &Scene<'_>) -> Option<usize> {
    // After a forgotten `;`, the line with the error was meant as a command of its own.
    let lacks_end =
        matches!(error.kind, ErrorKind::Check(CheckErrorKind::Unexpected(_, Expected::End(_))));
    if lacks_end && scene.previous().is_some_and(|last| scene.is_on_earlier_line(last.span)) {
        return Some(skipped.start());
    }
    let text = &scene.command.text()[..skipped.end()];
    let mut tokens = Lexer::new(scene.spec.lexicon, text, error.last_read.start());
    while let Some(token) = tokens.next() {
        if token.kind == TokenKind::Semicolon {
            return tokens.next().map(|first| first.span.start());
        }
        let is_quit = scene.spec.grammar.word(token.span.of(text)) == Word::Keyword(Keyword::Quit);
        if is_quit && token.span.start() >= skipped.start() && scene.is_free_form() {
            return Some(token.span.start());
        }
    }
    None
}
