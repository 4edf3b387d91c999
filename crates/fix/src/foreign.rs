//! Recognises the kinds of file that are often taken for scripts, by their names and by the marks of
//! their own languages. Wrong commands are no evidence, however many there are.

mod evidence;
mod kind;

use ourc_dialect::Spec;
use ourc_lexer::TokenKind;
use ourc_parser::{Keyword, Word};
use ourc_session::Session;

use evidence::Evidence;
pub use kind::{ForeignFile, Origin};

const BANNERS: [&str; 3] = ["Program starts", "Our-C running", "Welcome to OurScheme"];

impl ForeignFile {
    /// What kind of file the decoded `text` is, if it shows that it is no script.
    pub fn of(text: &[u8], spec: &Spec, origin: Origin) -> Option<Self> {
        if is_test(text, spec) {
            return None;
        }
        if let Origin::Named(kind) = origin {
            return Some(kind);
        }
        if BANNERS.iter().any(|banner| text.trim_ascii_start().starts_with(banner.as_bytes())) {
            return Some(Self::Output);
        }
        Evidence::of(text).verdict()
    }
}

/// Whether the decoded `text` is an input for the judge: a test number on a line of its own, and
/// later a `quit`.
pub fn is_test(text: &[u8], spec: &Spec) -> bool {
    let shebang = text.split(|&byte| byte == b'\n').next().filter(|line| line.starts_with(b"#!"));
    let text = &text[shebang.map_or(0, <[u8]>::len)..];
    let mut tokens = spec.tokens(text).skip_while(|token| token.kind.is_layout());
    let has_number = tokens.next().is_some_and(|first| first.kind == TokenKind::Int)
        && tokens.next().is_some_and(|second| second.kind.is_layout());
    let is_quit = |word| spec.grammar.word(word) == Word::Keyword(Keyword::Quit);
    spec.classic.test_number && has_number && tokens.any(|token| is_quit(token.span.of(text)))
}

/// The opening of an input, which is all that a run goes by. If the input is longer, its end may hold
/// a `quit`, so one is put there.
pub(crate) fn opening(text: &[u8]) -> Vec<u8> {
    match text.split_at_checked(Session::PIECE / 2) {
        Some((opening, _)) => [opening, b"\nquit\n"].concat(),
        None => text.to_vec(),
    }
}
