//! Comments as other languages write them, and a comment that was meant as a division.

use crate::diagnostic::DiagnosticKind;
use crate::draft::UNDECODABLE;
use crate::fix::Proposal;
use crate::loose::{self, Kind};
use crate::scene::{Scene, Token};

const BLOCKS: [(&str, &str); 6] = [
    ("/*", "*/"),
    ("(*", "*)"),
    ("{", "}"),
    (r#"""""#, r#"""""#),
    ("'''", "'''"),
    ("=begin", "=end"),
];

/// Whether `text` is for people: it has a word that is no variable, or is blank.
fn is_prose(text: &str, scene: &Scene<'_>) -> bool {
    let is_foreign = |word: &str| !scene.has_value(word) && !scene.is_function(word);
    let mut words =
        loose::pieces(text, 0, scene.comment()).filter(|piece| piece.kind == Kind::Word);
    text.trim().is_empty()
        || text.contains(UNDECODABLE)
        || words.any(|word| is_foreign(&text[word.range]))
}

/// Whether `text` opens with two words in a row, as no expression does.
fn is_sentence(text: &str) -> bool {
    let words = text.split_whitespace().take_while(|word| word.chars().all(char::is_alphabetic));
    words.count() >= 2
}

fn use_own(scene: &Scene<'_>, foreign: &str) -> Proposal {
    Proposal::sure(format!("start the comment with `{}`", scene.comment()))
        .because(format!("`{foreign}` opens no comment here"))
}

/// `# note`, `// note`, `-- note` and their kin.
pub(super) fn line(token: Token<'_>) -> Option<Proposal> {
    let (scene, rest) = (token.scene, token.rest_of_line());
    let markers = ["#", "//", "--", "%", "'", ";", "REM ", "rem ", "/", "\\"];
    let marker = markers
        .into_iter()
        .find(|marker| rest.starts_with(marker) && !rest.starts_with("#define"))?
        .trim_end();
    let note = rest[marker.len()..].trim_start_matches(marker);
    let (is_first, is_prose) = (token.opens_command() || token.opens_line(), is_prose(note, scene));
    let is_spaced = note.starts_with([' ', '\t']) && !token.prev().touches_next();
    let is_sure = match marker {
        "#" | "//" if is_first => true,
        // A note as short as `n` may be a divisor that has no value yet.
        "#" | "//" if !scene.site.has(marker) => {
            (is_prose && note.trim().chars().count() > 2 || !note.is_ascii())
                || (note.contains('=') && !note.starts_with('='))
        }
        // One word after a `/` may be a divisor that was carried over from the line before.
        "/" | "\\" if is_first && is_prose && is_sentence(note) => false,
        "#" | "//" | "/" | "\\" => return None,
        // These mean something else too, so only words after a space count.
        "--" if is_prose && is_spaced && !note.trim().is_empty() => true,
        _ if is_first
            && is_prose
            && is_spaced
            && !note.contains(['=', ';'])
            && !note.trim().is_empty() =>
        {
            true
        }
        _ => return None,
    };
    let end = token.start() + if is_first && marker == "#" { 1 } else { rest.len() - note.len() };
    Some(use_own(scene, marker).replace(token.start()..end, scene.comment()).sure_if(is_sure))
}

/// `/* note */` and its kin, on one line or several.
pub(super) fn block(token: Token<'_>) -> Option<Proposal> {
    let (scene, start) = (token.scene, token.start());
    let (open, close) =
        BLOCKS.into_iter().find(|(open, _)| scene.text[start..].starts_with(open))?;
    let (own, inside) = (scene.comment(), start + open.len());
    let Some(length) = scene.text[inside..].find(close) else {
        return (open == "/*")
            .then(|| use_own(scene, open).replace(start..inside, own).sure_if(false));
    };
    let (note, end) = (&scene.text[inside..inside + length], inside + length + close.len());
    let is_code = note.contains(['=', ';', '+', '*']) && !note.starts_with(' ')
        || !is_prose(note, scene)
        || note.contains(":=");
    if open == "{" && (is_code || !(token.opens_command() || token.prev().ends_value())) {
        return None;
    }
    let (proposal, line_end) = (use_own(scene, open), scene.line(end).end);
    let is_last = scene.pieces_from(end).next().is_none_or(|next| next.opens_line);
    if !is_last && !note.contains(['\n', UNDECODABLE]) {
        let gap = scene.text[end..].len() - scene.text[end..].trim_start_matches(' ').len();
        let start = if gap == 0 { scene.text[..start].trim_end_matches(' ').len() } else { start };
        return Some(
            proposal.delete(start..end + gap).insert(line_end, format!(" {own} {}", note.trim())),
        );
    }
    let mut proposal = proposal.replace(start..inside, own);
    for (at, _) in note.match_indices('\n') {
        let line = &note[at + 1..];
        let indent = line.len() - line.trim_start_matches([' ', '\t']).len();
        let blank = line[indent..].is_empty() || line[indent..].starts_with('\n');
        proposal = proposal.replace(
            inside + at + 1..inside + at + 1 + indent,
            if blank { own.into() } else { format!("{own} ") },
        );
    }
    let last_line = note.rsplit('\n').next().unwrap_or_default();
    let gap =
        if last_line.trim().is_empty() { 0 } else { last_line.len() - last_line.trim_end().len() };
    Some(proposal.replace(inside + length - gap..end, if is_last { "" } else { "\n" }))
}

/// A line of words that lacks any comment sign.
pub(super) fn prose(token: Token<'_>) -> Option<Proposal> {
    let (scene, line) = (token.scene, token.rest_of_line().trim_end());
    let has_words = token.is_unknown_word()
        && (token.next().is_unknown_word() && !token.next().opens_line()
            || !token.text().is_ascii() && line.chars().count() > 2);
    let is_rule = line.len() >= 3 && line.chars().all(|c| "-=*".contains(c));
    let is_note = has_words && !line.contains(['=', ';', '+', '*', '/', '<', '>']);
    (token.opens_command()
        && (is_note
            || is_rule
            || (token.kind() == Kind::Quoted && token.text() == line && is_prose(line, scene))))
    .then(|| {
        Proposal::last_resort("make this text a comment")
            .insert(token.start(), format!("{} ", scene.comment()))
    })
}

/// Python's `7 // 2`.
pub(super) fn floor_division(token: Token<'_>) -> Option<Proposal> {
    let scene = token.scene;
    let after = &scene.text[token.end()..scene.line(token.end()).end];
    let divisor =
        after.trim_start().strip_prefix("//").filter(|divisor| !is_prose(divisor, scene))?;
    let slashes = token.end() + after.len() - divisor.len() - 2;
    let is_diagnostic = scene.diagnostic.kind != DiagnosticKind::Undefined
        && (token.next().is_culprit() || token.next().next().is_culprit());
    let reason = if scene.comment() == "//" {
        "`//` makes a comment of the rest of its line"
    } else {
        "there is no `//`"
    };
    (token.ends_value() && is_diagnostic).then(|| {
        Proposal::guess("divide with `/`, which keeps the fraction")
            .because(reason)
            .delete(slashes..slashes + 1)
    })
}
