//! Characters from an input method or a word processor that pass for ASCII, or for nothing.

/// From `！` to `!`, and so on through all of ASCII.
const FULL_WIDTH_SHIFT: u32 = '！' as u32 - '!' as u32;
const SUPERSCRIPTS: (&str, &str) = ("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-");
/// Cyrillic and Greek letters, and the Latin ones that they look like.
const LETTERS: (&str, &str) =
    ("аеорсухіАВЕКМНОРСТХοΑΒΕΖΗΙΚΜΝΟΡΤΥΧ", "aeopcyxiABEKMHOPCTXoABEZHIKMNOPTYX");

/// The ASCII character that a reader takes `c` for, or else `c` itself.
pub(crate) fn plain(c: char) -> char {
    match c {
        '！'..='～' => char::from_u32(u32::from(c) - FULL_WIDTH_SHIFT).unwrap_or(c),
        '−' | '‐'..='―' | '﹣' | '➖' => '-',
        '×' | '·' | '⋅' | '∙' | '•' | '∗' | '✕' | '✖' | '﹡' => '*',
        '÷' | '∕' | '⁄' | '➗' => '/',
        '﹢' | '➕' => '+',
        '﹙' | '【' | '〔' => '(',
        '﹚' | '】' | '〕' => ')',
        '﹔' | '\u{37e}' | '。' => ';',
        '﹕' | '︰' | '∶' => ':',
        '﹦' => '=',
        '‧' | '﹒' => '.',
        '、' | '﹐' => ',',
        'ˆ' => '^',
        '“' | '”' => '"',
        '‘' | '’' => '\'',
        'º' => '°',
        _ if c.is_whitespace() && c != '\n' => ' ',
        _ => c,
    }
}

pub(crate) fn is_full_width(c: char) -> bool {
    matches!(c, '！'..='～' | '。' | '、' | '\u{3000}')
}

pub(crate) fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}')
}

/// The digit or the minus sign that `c` is a raised form of.
pub(crate) fn lowered(c: char) -> Option<char> {
    twin(c, SUPERSCRIPTS)
}

/// The Latin letter that a Cyrillic or Greek one looks like.
pub(crate) fn latin(c: char) -> Option<char> {
    twin(c, LETTERS)
}

fn twin(c: char, (others, ascii): (&str, &str)) -> Option<char> {
    others.chars().zip(ascii.chars()).find(|&(other, _)| other == c).map(|(_, twin)| twin)
}
