//! What the dialect lacks, where a script asks for it. These notes say what is true, and stop.

use ourc_lexer::{Lexer, TokenKind};
use ourc_parser::Keyword;
use ourc_source::{Span, first_char};

use super::scene::Scene;

/// A split number is quoted up to this many pieces.
const MOST_PIECES: usize = 4;

/// The one fact that best explains the text at the scene.
pub(super) fn about(scene: &Scene<'_>) -> Option<String> {
    // A fix gives its own reason, and an error that follows from another needs none.
    if !scene.advice.suggestions.is_empty() || scene.advice.cause.is_some() {
        return split_number(scene);
    }
    let general = missing_symbol(scene).or_else(|| habit(scene)).map(str::to_owned);
    general
        .or_else(|| split_number(scene))
        .or_else(|| function(scene))
        .or_else(|| word(scene))
        .or_else(|| number_before_name(scene))
}

/// Tells where a run of digits and points was cut, as in `3.4.5`.
pub(super) fn split_number(scene: &Scene<'_>) -> Option<String> {
    let is_piece = |span: Span| matches!(scene.bytes(span), [b'.', ..]);
    let first = is_piece(scene.span).then(|| scene.number_before())??;
    let mut pieces = vec![first];
    for token in Lexer::new(scene.spec.lexicon, scene.command.text(), first.end()) {
        let goes_on = pieces[pieces.len() - 1].touches(token.span) && is_piece(token.span);
        if !goes_on || pieces.len() == MOST_PIECES {
            break;
        }
        pieces.push(token.span);
    }
    read_as(&pieces, scene)
}

/// The same for `12abc`, and for `1e5` where there are no exponents.
fn number_before_name(scene: &Scene<'_>) -> Option<String> {
    let number = (scene.token.kind == TokenKind::Name).then(|| scene.number_before())??;
    read_as(&[number, scene.span], scene)
}

fn read_as(pieces: &[Span], scene: &Scene<'_>) -> Option<String> {
    let (&last, others) = pieces.split_last()?;
    let whole = scene.quote(others.first()?.to(last));
    let others: Vec<_> = others.iter().map(|&piece| format!("`{}`", scene.quote(piece))).collect();
    Some(format!("`{whole}` was read as {} and `{}`", others.join(", "), scene.quote(last)))
}

/// Why the dialect has no use for the symbol at the scene, which other languages have.
pub(super) fn missing_symbol(scene: &Scene<'_>) -> Option<&'static str> {
    let lacks = |symbol: &str| scene.spec.kind_of(symbol.as_bytes()).is_none();
    let follows = |kind| scene.after(kind).is_some_and(|before| before.touches(scene.span));
    let has_no_powers = lacks("^") && lacks("**");
    Some(match scene.bytes(scene.span) {
        b"%" | b"mod" | b"MOD" if lacks("%") => "this dialect has no remainder operator",
        b"^" if has_no_powers => "this dialect has no powers",
        b"*" if has_no_powers && follows(TokenKind::Star) => "this dialect has no powers",
        b"&" | b"|" | b"and" | b"or" | b"not" => {
            "there are no logical operators, and none for bits"
        }
        b"<" | b">" if lacks("<") => "this dialect has no comparisons",
        b"=" if lacks("<") && follows(TokenKind::Assign) => "this dialect has no comparisons",
        b"^" if lacks("^") => "a power is written `**`",
        b"*" if lacks("**") && follows(TokenKind::Star) => "a power is written `^`",
        b":" if lacks(":=") && scene.from(scene.span).starts_with(b":=") => {
            "an assignment is written `=`"
        }
        b";" if lacks(";") => "only the end of its line ends a statement",
        b"_" if lacks("a_") => "a name holds only letters and digits",
        b"_" => "a name starts with a letter",
        b"\"" => "there are no strings: every value is a number",
        b"[" => "there are no lists or arrays",
        b"," if is_in_call(scene) => "a function takes one argument",
        b"true" | b"false" | b"True" | b"False" => "only a number can be written as a value",
        other if first_char(other).is_some_and(|c| c.is_alphabetic() && !c.is_ascii()) => {
            "a name is written in ASCII, and other text belongs in a comment"
        }
        _ => return None,
    })
}

/// Another language's way, in a command that has no fix since something else is wrong with it too.
fn habit(scene: &Scene<'_>) -> Option<&'static str> {
    let first = scene.command.first_token();
    let before = scene.command.text()[..scene.span.start()].last();
    let compares = scene.spec.assign_sign() != "=";
    Some(match (before, scene.from(scene.span)) {
        (Some(b'+' | b'-' | b'*' | b'/'), [b'=', ..]) => "an operator and `=` make no assignment",
        (Some(b'='), [b'=', ..]) if compares => "equality is tested with one `=`",
        (_, [b'!', b'=', ..]) if compares => "inequality is tested with `<>`",
        _ if scene.span == first
            && scene.next.kind == TokenKind::Equal
            && scene.token.kind == TokenKind::Name =>
        {
            "`=` compares, and an assignment is written `:=`"
        }
        _ if matches!(scene.bytes(first), b"print" | b"printf" | b"puts" | b"cout")
            && scene.command.session().get(scene.bytes(first)).is_none() =>
        {
            "no word is needed to print: every result is printed"
        }
        _ => return None,
    })
}

fn is_in_call(scene: &Scene<'_>) -> bool {
    let mut open = Vec::new();
    let mut follows_name = false;
    for token in scene.spec.tokens(&scene.command.text()[..scene.span.start()]) {
        match token.kind {
            TokenKind::Open => open.push(follows_name),
            TokenKind::Close => drop(open.pop()),
            _ => {}
        }
        follows_name = token.kind == TokenKind::Name;
    }
    open.last() == Some(&true)
}

/// The name at the error or just before it, if it means nothing in this script.
fn unknown_name(scene: &Scene<'_>) -> Option<Span> {
    let name = match scene.token.kind {
        TokenKind::Name => scene.token.span,
        _ => scene.after(TokenKind::Name)?,
    };
    (scene.is_unknown(name) && scene.advice.loss.is_none()).then_some(name)
}

fn function(scene: &Scene<'_>) -> Option<String> {
    let name = unknown_name(scene)?;
    let mut after = scene.from(name.after()).iter().take(40).filter(|&&byte| byte != b' ');
    after
        .find(|byte| !byte.is_ascii_alphanumeric() && **byte != b'.')
        .filter(|&&byte| byte == b'(')?;
    let is_call = scene.from(name.after()).trim_ascii_start().starts_with(b"(")
        || scene.from(name.after()).starts_with(b".");
    let line = scene.from(name).split(|&byte| byte == b'\n').next().unwrap_or_default();
    let after_call =
        line.iter().take(80).skip_while(|&&byte| byte != b')').skip(1).find(|&&byte| byte != b' ');
    let is_definition =
        name == scene.command.first_token() && matches!(after_call, Some(b'=' | b':'));
    let own: Vec<_> = scene.spec.grammar.functions.iter().map(|function| function.name()).collect();
    is_call.then(|| match scene.bytes(name) {
        b"if" | b"while" | b"for" => "there are no conditions or loops".into(),
        _ if is_definition => "a script cannot define a function".into(),
        _ if own.is_empty() => "this dialect has no functions".into(),
        _ => format!("the functions are {}", own.join(", ")),
    })
}

fn word(scene: &Scene<'_>) -> Option<String> {
    let quit = scene.spec.grammar.keywords.iter().find(|&&(_, keyword)| keyword == Keyword::Quit);
    let name = if scene.token.kind == TokenKind::Name { scene.span } else { unknown_name(scene)? };
    let first = scene.bytes(scene.command.first_token());
    Some(match (scene.bytes(name), quit) {
        (b"quit" | b"exit", None) => {
            "this dialect has no command to quit: it stops at the end of its input".into()
        }
        (name, Some((own, _))) if name == own.as_bytes() && name != first => {
            format!("`{own}` ends the program only where a command starts")
        }
        (b"help", _) => "for help, type `:help` at the prompt, or run `ourc --help`".into(),
        _ if [&b"if"[..], b"while", b"for"].contains(&first)
            && scene.command.session().get(first).is_none() =>
        {
            "there are no conditions or loops".into()
        }
        _ => return None,
    })
}
