//! Characters from an input method or a word processor that pass for ASCII.

use ourc_source::first_char;

use crate::scene::Scene;

pub(super) fn character(scene: &Scene<'_>) -> Option<String> {
    let c = first_char(scene.bytes(scene.span)).filter(|c| !c.is_ascii())?;
    if let Some(ascii) = half_width(c) {
        // `：＝` is mended whole.
        let second =
            first_char(scene.bytes(scene.next.span)).map(|next| half_width(next).unwrap_or(next));
        let pair = second
            .map(|second| format!("{ascii}{second}"))
            .filter(|pair| [":=", "<=", ">=", "<>", "//"].contains(&&**pair));
        let mend = pair.unwrap_or(ascii.into());
        return Some(format!(
            "`{c}` is full-width: switch the input method to half-width, and type `{mend}`"
        ));
    }
    let twin = match c {
        '\u{a0}' | '\u{202f}' => return Some(space("a no-break space")),
        '\u{3000}' => return Some(space("an ideographic (full-width) space")),
        _ if c.is_whitespace() => return Some(space("a typographic space")),
        '\u{ad}'
        | '\u{200b}'..='\u{200f}'
        | '\u{202a}'..='\u{202e}'
        | '\u{2060}'..='\u{2069}'
        | '\u{feff}' => {
            return Some("this character is invisible: delete it".into());
        }
        _ if c.is_alphabetic() => {
            return Some("a name holds only ASCII letters; other text belongs in a comment".into());
        }
        '−' | '‐'..='―' | '﹣' => "-",
        '×' | '·' | '⋅' | '∗' | '✕' | '﹡' => "*",
        '÷' | '∕' | '⁄' => "/",
        '﹢' => "+",
        '﹙' => "(",
        '﹚' => ")",
        '﹔' | '\u{37e}' => ";",
        '。' => ".",
        '≤' | '≦' => "<=",
        '≥' | '≧' => ">=",
        '≠' => "<>",
        '≔' => scene.spec.assign_sign(),
        _ => return None,
    };
    Some(format!("`{c}` is not ASCII: type `{twin}` instead"))
}

fn half_width(c: char) -> Option<char> {
    const SHIFT: u32 = '！' as u32 - '!' as u32;
    ('！'..='～').contains(&c).then(|| char::from_u32(u32::from(c) - SHIFT)).flatten()
}

fn space(kind: &str) -> String {
    format!("this is {kind}: replace it with an ordinary space")
}
