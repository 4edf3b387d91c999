//! Splits text as a reader from any language would. A dialect's own lexer is no use for that: it
//! cuts `薪水`, `1_200` and `/* note */` to pieces.

use std::ops::Range;

use memchr::{memchr, memmem};
use ourc_source::first_char;

use super::characters::{is_invisible, lowered, plain};
use super::operator::Operator;
use super::token::{Kind, Token};
use super::words::{is_sentence, is_word};

const BLOCK_COMMENTS: [(&str, &str); 5] =
    [("/*", "*/"), ("(*", "*)"), ("{", "}"), ("\"\"\"", "\"\"\""), ("=begin", "=end")];
/// How far the end of a block comment or of a quotation is looked for.
const LONGEST_BLOCK: usize = 16 << 10;
/// How many bytes of a comment are read to tell words from code.
const SAMPLE: usize = 80;
/// Stands for the character after the last.
const END: char = '\u{ffff}';

#[cfg(test)]
thread_local! {
    /// A measure of the work done, which a busy machine does not change.
    pub(crate) static CHARACTERS_READ: std::cell::Cell<usize> = const { std::cell::Cell::new(0) };
}

/// What `//` is taken for after a value, unless a sentence follows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Slashes {
    Comment,
    Division,
}

#[derive(Clone)]
pub(crate) struct Lexer<'a> {
    text: &'a [u8],
    offset: usize,
    slashes: Slashes,
    /// The kind of the last token.
    previous: Kind,
    follows_value: bool,
    /// Whether a `>` that opens a line is a prompt. Once a command is under way without one, it compares.
    has_prompts: Option<bool>,
}

impl<'a> Lexer<'a> {
    pub(crate) fn new(text: &'a [u8], offset: usize, slashes: Slashes) -> Self {
        let before = text[..offset].iter().rfind(|byte| !b" \t".contains(byte));
        let previous =
            if matches!(before, None | Some(b'\n')) { Kind::LineEnd } else { Kind::Edge };
        Self { text, offset, slashes, previous, follows_value: false, has_prompts: None }
    }

    /// The next token. At the end of the text that is an edge, again and again.
    pub(crate) fn next_token(&mut self) -> Token {
        let gap_start = self.offset;
        let start = self.run(gap_start, |c| c == ' ');
        let may_be_marker = b"#/`-%'({\"=".map(char::from).contains(&self.char_at(start).0);
        let comment = || self.block_comment(start).or_else(|| self.line_comment(start));
        let mut token = may_be_marker.then(comment).flatten().unwrap_or_else(|| self.code(start));
        token.gap_start = gap_start;
        let marked = if token.kind == Kind::Comment { token.note.start } else { token.range.end };
        token.disguise = first_disguise(&self.text[gap_start..marked]);
        if token.kind == Kind::Prompt || !token.is_layout() {
            self.has_prompts.get_or_insert(token.kind == Kind::Prompt);
        }
        if token.kind != Kind::Comment {
            self.follows_value = token.ends_value() || token.is("%");
        }
        (self.offset, self.previous) = (token.range.end, token.kind);
        token
    }

    fn code(&self, start: usize) -> Token {
        let (first, after) = self.char_at(start);
        let second = self.char_at(after).0;
        let (kind, end) = match first {
            END if after == self.text.len() => (Kind::Edge, after),
            '\n' => (Kind::LineEnd, after),
            '>' | 'i' if let Some(end) = self.prompt(start) => (Kind::Prompt, end),
            '0'..='9' => (Kind::Number, self.number(start)),
            '.' if second.is_ascii_digit() => (Kind::Number, self.number(start)),
            // In `2πr`, it is a word of its own.
            'π' => (Kind::Word, after),
            '$' | '@' | '#' if second.is_ascii_alphabetic() => (Kind::Word, self.word(after)),
            _ if is_letter(first) => (Kind::Word, self.word(start)),
            '"' | '\'' if let Some(end) = self.quotation(first, after) => (Kind::Quoted, end),
            _ if !first.is_ascii() && lowered(first).is_some() => {
                (Kind::Superscript, self.run(start, |c| lowered(c).is_some()))
            }
            _ => (Kind::Symbol, self.step(start).unwrap_or_else(|| self.symbol(start))),
        };
        Token { range: start..end, ..Token::new(kind, self.plain_text(start..end, kind)) }
    }

    fn prompt(&self, start: usize) -> Option<usize> {
        let may_be_prompt = self.previous == Kind::LineEnd && self.has_prompts != Some(false);
        let end = may_be_prompt.then(|| self.run(start, |c| c.is_ascii_graphic()))?;
        matches!(self.text[start..end], [b'>'] | [b'>', .., b'>'] | [b'i', b'r', b'b', .., b'>'])
            .then_some(end)
    }

    fn number(&self, start: usize) -> usize {
        if let Some(end) = self.radix_number(start) {
            return end;
        }
        let (mut end, mut has_point) = (self.digits(start), false);
        loop {
            let (mark, after) = self.char_at(end);
            let more = self.digits(after);
            let joins = match mark {
                // In `2.to_f`, the point is not the number's.
                '.' if more == after && !has_point && self.run(after, is_letter) <= after + 1 => {
                    return self.exponent(after).unwrap_or(after);
                }
                '.' | '_' | '\'' => more > after,
                ' ' => more == after + 3 && !has_point,
                _ => false,
            };
            if !joins {
                return self.exponent(end).unwrap_or(end);
            }
            (end, has_point) = (more, has_point || mark == '.');
        }
    }

    fn radix_number(&self, start: usize) -> Option<usize> {
        let digits =
            ["0x", "0X", "0b", "0o"].iter().find_map(|prefix| self.spells(start, prefix))?;
        let end = self.run(digits, |c| c.is_ascii_hexdigit());
        (end > digits).then_some(end)
    }

    fn exponent(&self, start: usize) -> Option<usize> {
        let sign = self.spells(start, "e").or_else(|| self.spells(start, "E"))?;
        let digits = self.spells(sign, "-").or_else(|| self.spells(sign, "+")).unwrap_or(sign);
        let end = self.digits(digits);
        (end > digits).then_some(end)
    }

    /// A word, with the modules and methods that `.` and `::` join to it.
    fn word(&self, start: usize) -> usize {
        let mut end = start;
        loop {
            end = self.run(end, |c| is_letter(c) || c.is_ascii_digit());
            match self.spells(end, ".").or_else(|| self.spells(end, "::")) {
                Some(member) if self.char_at(member).0.is_ascii_alphabetic() => end = member,
                _ => return end,
            }
        }
    }

    fn quotation(&self, quote: char, inside: usize) -> Option<usize> {
        let mut at = inside;
        // After a value, `'` is a prime or an apostrophe. An escaped quote opens nothing either, or
        // a line of them would be searched from each.
        let is_prime = quote == '\'' && self.touches_value(inside - 1);
        if is_prime || self.text[..self.offset].ends_with(b"\\") {
            return None;
        }
        while at - inside < LONGEST_BLOCK {
            at = match self.char_at(at) {
                ('\n' | END, _) => break,
                ('\\', escaped) if self.char_at(escaped).0 != '\n' => self.char_at(escaped).1,
                (c, end) if c == quote => return Some(end),
                (_, next) => next,
            };
        }
        None
    }

    /// The longest operator, or else one character. `a<-1` compares, so an arrow needs its space.
    fn symbol(&self, start: usize) -> usize {
        let (mut text, mut end, mut longest) = (String::new(), start, self.char_at(start).1);
        for _ in 0..3 {
            let (c, next) = self.char_at(end);
            text.push(c);
            end = next;
            if Operator::of_symbol(&text).is_some() && (text != "<-" || self.char_at(end).0 == ' ')
            {
                longest = end;
            }
        }
        longest
    }

    /// The `++` of `n++` and of `++n`. In `1--2` and `a++b`, those are two signs.
    fn step(&self, start: usize) -> Option<usize> {
        let end = self.spells(start, "++").or_else(|| self.spells(start, "--"))?;
        let next = self.char_at(self.run(end, |c| c == ' ')).0;
        let is_step = match self.follows_value {
            true => self.previous == Kind::Word && !next.is_alphanumeric() && !"(.".contains(next),
            false => is_letter(self.char_at(end).0),
        };
        is_step.then_some(end)
    }

    fn block_comment(&self, start: usize) -> Option<Token> {
        let (open, close, inside) = BLOCK_COMMENTS
            .into_iter()
            .find_map(|(open, close)| Some((open, close, self.spells(start, open)?)))?;
        let ahead = &self.text[inside..self.text.len().min(inside + LONGEST_BLOCK)];
        let note = inside..inside + memmem::find(ahead, close.as_bytes())?;
        let said = String::from_utf8_lossy(&self.text[note.clone()]);
        // Braces group too, and hold blocks. If another comment opens first, this one was never closed.
        let is_code =
            open == "{" && (said.contains([';', '=']) || !(is_sentence(&said) || is_word(&said)));
        let comment =
            Token { range: start..note.end + close.len(), note, ..Token::new(Kind::Comment, open) };
        (!is_code && !said.contains(open)).then_some(comment)
    }

    fn line_comment(&self, start: usize) -> Option<Token> {
        let (marker, after) = ["#", "//", "```", "--", "%", "'", "/"]
            .into_iter()
            .find_map(|marker| Some((marker, self.spells(start, marker)?)))?;
        let opens_line = self.previous == Kind::LineEnd;
        // A run of operators is not followed to its end from each of them.
        let may_repeat = opens_line || matches!(marker, "#" | "//");
        let inside = if may_repeat { self.run(after, |c| marker.ends_with(c)) } else { after };
        let sample =
            String::from_utf8_lossy(&self.text[inside..self.text.len().min(inside + SAMPLE)]);
        let opening = sample.lines().next().unwrap_or_default();
        let is_comment = match marker {
            "#" => !opening.starts_with("define "),
            "//" => self.slashes == Slashes::Comment || !self.follows_value || is_sentence(opening),
            "```" => {
                opens_line && opening.trim_end().chars().all(|c| c.is_alphabetic() || c == '+')
            }
            // The others are operators or quotes too.
            _ if !opening.starts_with(' ') || self.touches_value(start) => false,
            _ => {
                (opens_line || marker == "--")
                    && (is_sentence(opening) || marker != "/" && is_word(opening))
            }
        };
        let rest = is_comment.then(|| &self.text[inside..])?;
        let end = inside + memchr(b'\n', rest).unwrap_or(rest.len());
        let note = if marker == "```" { start..end } else { inside..end };
        Some(Token { range: start..end, note, ..Token::new(Kind::Comment, marker) })
    }

    /// The character at `offset` as a reader sees it, and the offset after it.
    fn char_at(&self, mut offset: usize) -> (char, usize) {
        #[cfg(test)]
        CHARACTERS_READ.set(CHARACTERS_READ.get() + 1);
        loop {
            let c = match self.text.get(offset) {
                None => return (END, offset),
                Some(b'\t' | b'\r' | 0x0b | 0x0c) => return (' ', offset + 1),
                Some(&byte) if byte.is_ascii() => return (byte.into(), offset + 1),
                Some(_) => first_char(&self.text[offset..]),
            };
            let Some(c) = c else { return (char::REPLACEMENT_CHARACTER, offset + 1) };
            offset += c.len_utf8();
            if c == '。' && first_char(&self.text[offset..]).is_some_and(char::is_numeric) {
                return ('.', offset);
            } else if !is_invisible(c) {
                return (plain(c), offset);
            }
        }
    }

    /// Where the characters from `offset` on stop being `wanted`.
    fn run(&self, mut offset: usize, wanted: impl Fn(char) -> bool) -> usize {
        loop {
            match self.char_at(offset) {
                (c, next) if c != END && wanted(c) => offset = next,
                _ => return offset,
            }
        }
    }

    fn digits(&self, offset: usize) -> usize {
        self.run(offset, |c| c.is_ascii_digit())
    }

    /// The end of `text`, if that is written at `offset`.
    fn spells(&self, offset: usize, text: &str) -> Option<usize> {
        text.chars().try_fold(offset, |offset, wanted| {
            let (c, next) = self.char_at(offset);
            (c == wanted).then_some(next)
        })
    }

    fn touches_value(&self, start: usize) -> bool {
        self.follows_value && start == self.offset
    }

    fn plain_text(&self, range: Range<usize>, kind: Kind) -> String {
        let (mut text, mut offset) = (String::with_capacity(range.len()), range.start);
        while offset < range.end && kind != Kind::Edge {
            let (c, next) = self.char_at(offset);
            text.push(if kind == Kind::Superscript { lowered(c).unwrap_or(c) } else { c });
            offset = next;
        }
        text
    }
}

impl Iterator for Lexer<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        Some(self.next_token()).filter(|token| !token.is_edge())
    }
}

fn is_letter(c: char) -> bool {
    (c.is_alphabetic() && c != 'π') || c == '_'
}

fn first_disguise(written: &[u8]) -> Option<char> {
    if written.is_ascii() {
        return None;
    }
    let mut chars = written.utf8_chunks().flat_map(|chunk| chunk.valid().chars());
    chars.find(|&c| !c.is_ascii() && (is_invisible(c) || plain(c).is_ascii()))
}
