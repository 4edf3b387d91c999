//! Characters from an input method or a word processor that pass for ASCII.

use crate::fix::Proposal;
use crate::scene::Token;

/// Cyrillic and Greek letters, and the Latin ones that they look like.
const TWINS: (&str, &str) =
    ("аеорсухіАВЕКМНОРСТХοΑΒΕΖΗΙΚΜΝΟΡΤΥΧ", "aeopcyxiABEKMHOPCTXoABEZHIKMNOPTYX");

/// Mends all of them up to the line's comment, since whoever typed one has typed more.
pub(super) fn lookalikes(token: Token<'_>) -> Option<Proposal> {
    let scene = token.scene;
    let (start, end) = (scene.diagnostic.range.start, scene.line(scene.diagnostic.range.start).end);
    let first = scene.text[start..].chars().next().filter(|_| token.is_culprit())?;
    let twin_at = |at: usize| ascii_twin(&scene.text[..at], &scene.text[at..], scene.assign_sign());
    let twin = twin_at(start)?;
    let mut proposal = match twin.as_str() {
        "" => Proposal::sure("delete it").because("this character is invisible"),
        " " => Proposal::sure("type an ordinary space")
            .because(format!("this is {}", space_name(first))),
        _ if half_width(first).is_some() || "。、".contains(first) => {
            Proposal::sure("type half-width characters").because(format!("`{first}` is full-width"))
        }
        _ => Proposal::sure("type plain ASCII")
            .because(format!("`{first}` is not the same as `{twin}`")),
    };
    let mut plain = String::new();
    for (at, c) in scene.text[start..end].char_indices().map(|(at, c)| (start + at, c)) {
        if ["//", "#", "/*", "\""].iter().any(|opening| plain.ends_with(opening)) {
            break;
        }
        let twin = twin_at(at);
        plain += twin.as_deref().unwrap_or(&scene.text[at..at + c.len_utf8()]);
        if let Some(twin) = twin {
            // Between digits, a raised dot is an old decimal point too.
            let is_ambiguous =
                c == '·' && is_between_digits(&scene.text[..at], &scene.text[at + c.len_utf8()..]);
            proposal = proposal.replace(at..at + c.len_utf8(), twin).sure_if(!is_ambiguous);
        }
    }
    Some(proposal)
}

/// What the character that opens `rest` stands for.
fn ascii_twin(before: &str, rest: &str, assign_sign: &str) -> Option<String> {
    let c = rest.chars().next().filter(|c| !c.is_ascii())?;
    let after = &rest[c.len_utf8()..];
    let is_latin_word = || {
        let word = before
            .chars()
            .rev()
            .take_while(|c| c.is_alphabetic())
            .chain(after.chars().take_while(|c| c.is_alphabetic()));
        word.into_iter().all(|c| c.is_ascii() || TWINS.0.contains(c))
    };
    let letter =
        TWINS.0.chars().zip(TWINS.1.chars()).find(|&(foreign, _)| foreign == c && is_latin_word());
    if let Some(ascii) = half_width(c).or(letter.map(|(_, latin)| latin)) {
        return Some(ascii.into());
    }
    let twin = match c {
        _ if c.is_whitespace() => " ",
        '\u{ad}'
        | '\u{200b}'..='\u{200f}'
        | '\u{202a}'..='\u{202e}'
        | '\u{2060}'..='\u{2069}'
        | '\u{feff}' => "",
        '−' | '‐'..='―' | '﹣' | '➖' => "-",
        '×' | '·' | '⋅' | '∙' | '•' | '∗' | '✕' | '✖' | '﹡' => "*",
        '÷' | '∕' | '⁄' | '➗' => "/",
        '﹢' | '➕' => "+",
        '﹙' | '【' | '〔' => "(",
        '﹚' | '】' | '〕' => ")",
        '﹔' | '\u{37e}' => ";",
        '﹕' | '︰' | '∶' => ":",
        '﹦' => "=",
        '。' if !after.starts_with(char::is_numeric) => ";",
        '。' | '‧' | '﹒' => ".",
        '、' | '﹐' => ",",
        '≤' | '≦' | '⩽' => "<=",
        '≥' | '≧' | '⩾' => ">=",
        '≠' => "<>",
        '≔' | '←' => assign_sign,
        'ˆ' => "^",
        '“' | '”' => "\"",
        '‘' | '’' => "'",
        _ => return None,
    };
    Some(twin.into())
}

fn half_width(c: char) -> Option<char> {
    const SHIFT: u32 = '！' as u32 - '!' as u32;
    ('！'..='～').contains(&c).then(|| char::from_u32(u32::from(c) - SHIFT)).flatten()
}

fn is_between_digits(before: &str, after: &str) -> bool {
    before.ends_with(|c: char| c.is_ascii_digit())
        && after.starts_with(|c: char| c.is_ascii_digit())
}

fn space_name(space: char) -> &'static str {
    match space {
        '\u{a0}' | '\u{202f}' => "a no-break space",
        '\u{3000}' => "a full-width space",
        _ => "a typographic space",
    }
}
