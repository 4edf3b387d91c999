//! Names that are misspelt, or mean something in another dialect.

use ourc_dialect::Spec;
use ourc_lexer::TokenKind;
use ourc_parser::{Keyword, Word};
use ourc_source::Span;

use super::elsewhere;
use crate::scene::Scene;

/// `x = 1`, where `=` compares.
pub(crate) fn comparison_for_assignment(scene: &Scene<'_>) -> Option<String> {
    if scene.next.kind != TokenKind::Equal
        || scene.from(scene.next.span).starts_with(b"==")
        || scene.previous().is_some()
    {
        return None;
    }
    let value = scene
        .rest_of_line(scene.next.span)
        .skip(1)
        .take_while(|token| token.kind != TokenKind::Semicolon);
    let value = value
        .map(|token| token.span)
        .reduce(Span::to)
        .map_or("…".into(), |span| scene.quote(span));
    Some(format!("`=` compares; to assign, write `{} := {value}`", scene.quote(scene.span)))
}

/// For a name that has no value.
pub(super) fn name(scene: &Scene<'_>) -> Option<String> {
    let name = text(scene, scene.span);
    if scene.next.kind == TokenKind::Open {
        return function(scene, name);
    }
    let variables = scene.command.session().variables().map(|(name, _)| name);
    let misspelt = || scene.speller.nearest(name, variables.rev()).map(did_you_mean);
    quit(scene, name)
        .or_else(misspelt)
        .or_else(|| foreign_word(scene, name))
        .or_else(|| keyword(scene, name))
}

/// For an unexpected token after a name, which may be the real slip.
pub(super) fn before_token(scene: &Scene<'_>) -> Option<String> {
    let span = scene.after(TokenKind::Name)?;
    let name = text(scene, span);
    if scene.spec.grammar.word(name.as_bytes()) != Word::Variable
        || scene.command.session().get(name.as_bytes()).is_some()
    {
        return None;
    }
    if scene.token.kind == TokenKind::Open && !scene.is_on_earlier_line(span) {
        return function(scene, name);
    }
    if span != scene.command.first_token() || scene.token.kind.is_unrecognized() {
        return None;
    }
    if scene.token.kind == TokenKind::Name
        && ["int", "float", "double", "var", "let"].contains(&name)
    {
        return Some(format!("a variable needs no declaration: leave `{name}` out"));
    }
    quit(scene, name).or_else(|| foreign_word(scene, name)).or_else(|| keyword(scene, name))
}

fn text<'a>(scene: &Scene<'a>, name: Span) -> &'a str {
    str::from_utf8(scene.bytes(name)).unwrap_or_default()
}

fn did_you_mean(name: &str) -> String {
    format!("did you mean `{name}`?")
}

fn function(scene: &Scene<'_>, name: &str) -> Option<String> {
    let own = scene.spec.grammar.functions.iter().map(|function| function.name());
    match name {
        "ln" if own.len() > 0 => return Some("the natural logarithm is `log`".into()),
        "print" | "printf" | "println" => {
            return Some("every result is printed: write just the expression".into());
        }
        _ => {}
    }
    let misspelt = || scene.speller.nearest(name, own.clone()).map(did_you_mean);
    foreign_word(scene, name).or_else(misspelt).or(Some(match own.len() {
        0 => "this dialect has no functions".into(),
        _ => format!("the functions are {}", own.clone().collect::<Vec<_>>().join(", ")),
    }))
}

fn quit(scene: &Scene<'_>, name: &str) -> Option<String> {
    if !["quit", "exit"].iter().any(|word| word.eq_ignore_ascii_case(name)) {
        return None;
    }
    let own = scene.spec.grammar.keywords.iter().find(|&&(_, keyword)| keyword == Keyword::Quit);
    Some(match own {
        None => {
            "this dialect has no command to quit: it stops at the end of its input (Ctrl-D)".into()
        }
        Some((own, _)) if *own == name => {
            format!("`{own}` ends the program only where a command starts")
        }
        Some((own, _)) if name.contains(char::is_uppercase) => {
            format!("to end the program, write `{own}`, in lower case")
        }
        Some((own, _)) => format!("to end the program, write `{own}`"),
    })
}

fn keyword(scene: &Scene<'_>, name: &str) -> Option<String> {
    if name == "help" {
        return Some("for help, type `:help` at the prompt, or run `ourc --help`".into());
    }
    scene
        .speller
        .nearest(name, scene.spec.grammar.keywords.iter().map(|&(word, _)| word))
        .map(did_you_mean)
}

fn foreign_word(scene: &Scene<'_>, name: &str) -> Option<String> {
    let has = |spec: &Spec| {
        spec.grammar.word(name.as_bytes()) != Word::Variable
            || spec.predefined.values.iter().any(|&(predefined, _)| predefined == name)
    };
    elsewhere(scene, &format!("`{name}`"), has)
}
