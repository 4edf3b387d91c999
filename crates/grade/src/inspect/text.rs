//! Features of how a command is written, and of what lies around it.

use ourc_lexer::{Token, TokenKind};

use crate::feature::{Feature, Features, present};
use crate::reference::{Command, Reference, run_together, spec};

/// What lies between the answer with this index and the one before it, and on its last line.
pub(super) fn surroundings(script: &Reference, index: usize) -> Features {
    let (text, command) = (&script.text, script.commands.get(index));
    let previous = index.checked_sub(1).map(|index| &script.commands[index]);
    let read = |command: &Command| command.in_script(command.span_read());
    let own = command.map(read).or(script.quit.clone()).unwrap_or(text.len()..text.len());
    let first_line = text.iter().position(|&byte| byte == b'\n').unwrap_or(0);
    let start = previous.map_or(first_line, |previous| read(previous).end).min(own.start);
    let rest_of_line = text[own.end..].split(|&byte| byte == b'\n').next().unwrap_or_default();
    let (gap, around) = (&text[start..own.start], &text[start..own.end + rest_of_line.len()]);
    let failure = previous.and_then(|previous| previous.failure);
    let has_tokens = |text| spec().tokens(text).any(|token| !token.kind.is_layout());
    let is_followed = command.is_some_and(|it| it.failure.is_none()) && has_tokens(rest_of_line);
    let is_unfinished = command.is_none_or(|it| {
        it.tokens().last().is_none_or(|last| {
            it.failure.is_some_and(|failure| failure.span.start() >= last.span.end())
        })
    });
    present([
        (Feature::NoQuit, script.quit.is_none() && is_unfinished),
        (Feature::LongTestNumber, index == 0 && first_line > 1),
        (Feature::AfterQuit, command.is_none() && text.len() > own.end + 1),
        (Feature::AfterError, failure.is_some()),
        (Feature::DroppedText, failure.is_some() && has_tokens(gap)),
        (Feature::Comment, spec().tokens(around).any(|token| token.kind == TokenKind::Comment)),
        (Feature::Tab, around.contains(&b'\t')),
        (Feature::Space, around.contains(&b' ')),
        (Feature::BlankLine, around.windows(2).any(|pair| pair == b"\n\n")),
        (Feature::SplitCommand, text[own].contains(&b'\n')),
        (Feature::SharedLine, is_followed || (previous.is_some() && !gap.contains(&b'\n'))),
    ])
    .collect()
}

/// How the `tokens` of a command are spelt.
pub(super) fn spelling(command: &Command, tokens: &[Token], earlier: &[Command]) -> Features {
    let mut features = Features::new();
    for pair in tokens.windows(2) {
        features.extend(present([
            (Feature::RunTogether, run_together(pair[0], pair[1])),
            (Feature::Touching, !command.text[pair[0].span.end()].is_ascii_whitespace()),
        ]));
    }
    for token in tokens {
        let text = command.bytes(token.span);
        features.extend(
            text.iter().filter(|it| b"09".contains(it)).map(|&it| Feature::Digit(it.into())),
        );
        if token.kind == TokenKind::Name {
            features.extend(name(text, earlier));
        } else if token.kind.is_number() {
            features.extend(present([
                (Feature::LeadingZero, matches!(text, [b'0', b'0'..=b'9', ..])),
                (Feature::LeadingPoint, text.starts_with(b".")),
                (Feature::TrailingPoint, text.ends_with(b".")),
            ]));
        }
    }
    features
}

fn name(name: &[u8], earlier: &[Command]) -> impl Iterator<Item = Feature> {
    let others = || earlier.iter().filter_map(Command::target).filter(|&other| other != name);
    let lower_case = name.to_ascii_lowercase();
    let is_like_quit = lower_case.windows(3).any(|part| part == b"qui") || lower_case == b"exit";
    let features = present([
        (Feature::CaseTwin, others().any(|other| other.eq_ignore_ascii_case(name))),
        (Feature::PrefixTwin, others().any(|other| other[0] == name[0])),
        (Feature::LikeQuit, is_like_quit),
        (Feature::Capital, name.iter().any(u8::is_ascii_uppercase)),
        (Feature::Underscore, name.contains(&b'_')),
        (Feature::DigitInName, name.iter().any(u8::is_ascii_digit)),
        (Feature::LongName, name.len() > 1),
    ]);
    // The plainest names stand for any name.
    let letters = name
        .iter()
        .filter(move |byte| !is_like_quit && byte.is_ascii_alphabetic() && !b"abc".contains(byte));
    features.chain(letters.map(|&byte| Feature::Letter(byte.into())))
}
