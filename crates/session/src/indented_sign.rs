//! Finds a statement that looks like more of the one before: its line is indented, and opens with a sign.

use ourc_dialect::Spec;
use ourc_lexer::{Token, TokenKind};
use ourc_source::{HISTORY, Source, Span};

/// The sign that opens the source's first command, if its line is indented further than the
/// statement above.
pub(crate) fn find(spec: &Spec, source: &Source) -> Option<Span> {
    let sign = spec.tokens(source.text()).find(|token| !token.kind.is_layout()).filter(is_sign)?;
    let (held, base) = source.held();
    let before = &held[..(source.offset() - base) as usize + sign.span.start()];
    let indentation = before.iter().rev().take_while(|byte| b" \t".contains(byte)).count();
    let before = before[..before.len() - indentation].strip_suffix(b"\n")?;
    // Going back no further than is always held, the answer does not depend on how the input was cut.
    let mut distance = indentation;
    let mut lines = before.rsplit(|&byte| byte == b'\n').take_while(|line| {
        distance += line.len() + 1;
        distance <= HISTORY
    });
    let indentation_above = lines.find_map(|line| {
        let first = spec.tokens(line).next().filter(|token| !token.kind.is_layout())?;
        let is_alike = is_sign(&first) && first.span.start() > 0;
        (!is_alike).then_some(first.span.start())
    })?;
    (indentation > indentation_above).then_some(sign.span)
}

fn is_sign(token: &Token) -> bool {
    matches!(token.kind, TokenKind::Plus | TokenKind::Minus)
}
