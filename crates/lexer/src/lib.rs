//! Text to tokens, with `logos`. Knows no grammar: a keyword is a name like any other.
//!
//! Start at [`TokenKind`], in `token.rs`. The loop that runs it is in `lexicon.rs`.

mod lexicon;
mod stream;
mod token;

pub use lexicon::Lexicon;
pub use stream::TokenStream;
pub use token::{Relation, Token, TokenKind};

/// Reads the tokens of a text, which need not be valid UTF-8. It never fails: what it does not
/// know becomes a token too, for the checker to rank among the other errors.
#[derive(Clone, Debug)]
pub struct Lexer<'a> {
    lexicon: Lexicon,
    text: &'a [u8],
    offset: usize,
}

impl<'a> Lexer<'a> {
    /// A lexer that starts at `offset`. Spans count from the start of `text`.
    pub fn new(lexicon: Lexicon, text: &'a [u8], offset: usize) -> Self {
        Self { lexicon, text, offset }
    }

    /// Where the last token ended.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// The next token, which is [`TokenKind::End`] for ever once the text runs out.
    pub fn next_token(&mut self) -> Token {
        let mut batch = [Token::default()];
        self.lexicon.scan(self.text, self.offset, &mut batch);
        let [token] = batch;
        self.offset = token.span.end();
        token
    }
}

impl Iterator for Lexer<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        Some(self.next_token()).filter(|token| token.kind != TokenKind::End)
    }
}

#[cfg(test)]
mod tests {
    use ourc_source::Printable;

    use super::*;

    #[track_caller]
    fn check(lexicon: Lexicon, text: &[u8], expected: &str) {
        let show =
            |token: Token| format!("{}({})", token.kind.name(), Printable(token.span.of(text)));
        assert_eq!(Lexer::new(lexicon, text, 0).map(show).collect::<Vec<_>>().join(" "), expected);
    }

    #[test]
    fn the_longest_match_wins() {
        check(
            Lexicon::OurC,
            b"3.4.5 12abc 1e5",
            "float(3.4) float(.5) int(12) name(abc) int(1) name(e5)",
        );
        check(
            Lexicon::OurC,
            b"<>=:=:**",
            "relation(<>) relation(=) assign(:=) unrecognized(:) star(*) star(*)",
        );
        check(Lexicon::Rb, b"1.E-3***_a", "float(1.E-3) power(**) star(*) name(_a)");
    }

    #[test]
    fn an_exponent_needs_digits() {
        check(Lexicon::Desk, b"1e 1e+x .", "malformed(1e) malformed(1e+) name(x) unrecognized(.)");
    }

    #[test]
    fn an_unknown_token_is_one_character_or_one_stray_byte() {
        check(
            Lexicon::OurC,
            b"\xef\xbc\x8b\xef\xbc",
            r"unrecognized(＋) unrecognized(\xef) unrecognized(\xbc)",
        );
    }

    #[test]
    fn a_comment_holds_any_bytes() {
        check(Lexicon::OurC, b"//\xff\0$\n1", r"comment(//\xff\u{0}$) newline(\u{a}) int(1)");
        check(Lexicon::Expr, b"#\xff$", r"comment(#\xff$)");
    }

    #[test]
    fn long_tokens_need_no_stack() {
        for (opening, repeated) in
            [("", " "), ("", "a"), ("", "1"), (".", "1"), ("//", "x"), ("#", "x"), ("1e", "1")]
        {
            let text = opening.to_owned() + &repeated.repeat(200_000);
            for lexicon in [Lexicon::OurC, Lexicon::Desk, Lexicon::Expr, Lexicon::Rb] {
                assert!(Lexer::new(lexicon, text.as_bytes(), 0).count() <= 3);
            }
        }
    }
}
