//! Finds and skips the number that opens the judge's input.

use ourc_dialect::Spec;
use ourc_lexer::TokenKind;
use ourc_source::{Excerpt, Source};

use crate::Warning;

/// Whether an input opens with the judge's test number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TestNumber {
    /// An integer that comes first is one.
    Yes,
    /// Nothing is.
    No,
    /// An integer is one if the first non-blank line holds no other token.
    Auto,
}

/// What comes before an input's commands. It is skipped before the parser sees anything.
#[derive(Debug)]
pub(crate) struct Preamble {
    stage: Stage,
    /// The offset in the input up to which it has been skipped.
    pub(crate) end: u64,
    /// The test number, if more tokens follow it on its line.
    pub(crate) crowded_number: Option<String>,
}

#[derive(Debug)]
enum Stage {
    Looking(TestNumber),
    /// A number was skipped on a guess, which the next token may call into doubt.
    Guessed(Box<Excerpt>),
    Over,
}

impl Preamble {
    pub(crate) fn new(spec: &Spec, test_number: TestNumber) -> Self {
        let is_wanted = spec.classic.test_number && test_number != TestNumber::No;
        let stage = if is_wanted { Stage::Looking(test_number) } else { Stage::Over };
        Self { stage, end: 0, crowded_number: None }
    }

    /// Consumes text until the preamble is over or the text runs out.
    pub(crate) fn skip(&mut self, source: &mut Source, spec: &Spec) -> Option<Box<Warning>> {
        if matches!(self.stage, Stage::Over) {
            return None;
        }
        let doubt = self.skip_tokens(source, spec);
        self.end = source.offset();
        doubt.map(Box::new)
    }

    // It runs once an input, and inlined it would slow the loop over the commands.
    #[cold]
    fn skip_tokens(&mut self, source: &mut Source, spec: &Spec) -> Option<Warning> {
        while !matches!(self.stage, Stage::Over) {
            let mut tokens = spec.tokens(source.text());
            let token = tokens.next()?;
            let text = token.span.of(source.text());
            self.stage = match (std::mem::replace(&mut self.stage, Stage::Over), token.kind) {
                (Stage::Looking(TestNumber::Auto), TokenKind::Comment) => return None,
                (Stage::Guessed(number), _) if could_follow_a_number(token.kind, text) => {
                    return Some(Warning::DoubtfulTestNumber { number: *number, next: token.span });
                }
                (unchanged, TokenKind::Newline | TokenKind::Comment) => unchanged,
                (Stage::Looking(TestNumber::Yes), TokenKind::Int) => {
                    if !tokens.next_token().kind.is_layout() {
                        self.crowded_number = Some(String::from_utf8_lossy(text).into_owned());
                    }
                    Stage::Over
                }
                (Stage::Looking(TestNumber::Auto), TokenKind::Int)
                    if tokens.next_token().kind.is_layout() =>
                {
                    Stage::Guessed(Box::new(source.excerpt(token.span)))
                }
                _ => return None,
            };
            source.consume(token.span.end());
        }
        None
    }
}

/// Whether the token reads like the rest of a command that a number has opened.
fn could_follow_a_number(kind: TokenKind, text: &[u8]) -> bool {
    match kind {
        TokenKind::Semicolon => true,
        TokenKind::Comment => is_like_divisor(text),
        _ => kind.is_operator(),
    }
}

/// The comment of `7 // 2;`.
fn is_like_divisor(comment: &[u8]) -> bool {
    let divisor = comment.strip_prefix(b"//").and_then(|rest| rest.trim_ascii().strip_suffix(b";"));
    divisor.is_some_and(|digits| {
        !digits.is_empty() && digits.trim_ascii().iter().all(u8::is_ascii_digit)
    })
}
