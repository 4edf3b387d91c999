//! Describes a token that a program refuses, accepts or misreports, and finds out where it does so.

use ourc_lexer::TokenKind;

use super::behaviour::{Act, Behaviour, Position, TokenName};
use super::departure::{Departure, departure, first_wrong_kind};
use super::site::{Site, Trial};
use super::trials::{Outcome, Trials, failing, if_it_matters};
use crate::answer::AnswerKind;
use crate::coordinates::{Gap, Step};
use crate::fit::Sample;
use crate::script::{Command, Script, tokens};

const SYMBOLS: &str = "+ - * / ( ) ; := = <> < <= > >= $ _ :";

/// `None` if the first wrong answer of `sample` is not about a token.
pub(super) fn describe<E>(
    sample: &Sample,
    trials: &mut Trials<'_, E>,
) -> Result<Option<Behaviour>, E> {
    let script = &sample.script;
    let (act, command, step) = match departure(sample) {
        Some(Departure::Token { act, command, step }) => (act, command, step),
        Some(Departure::NoToken) => return Ok(Some(Behaviour::QuotesNoToken)),
        None => return Ok(None),
    };
    let site = Site::new(script, command, step);
    if act == Act::ReadsPast {
        // With a proper end to the command, the program may print a value.
        for act in [Act::Accepts, Act::ReadsPast] {
            if let Some(behaviour) = vary(act, &site, trials)? {
                return Ok(Some(behaviour));
            }
        }
        return Ok(Some(Behaviour::BlamesLaterToken));
    }
    if site.kind == TokenKind::Name && first_wrong_kind(sample) == Some(AnswerKind::Unrecognized) {
        let letters = refused_letters(trials)?;
        if site.token.starts_with(&letters[..]) {
            return Ok(Some(Behaviour::RefusesLetters(letters)));
        }
    }
    let behaviour = vary(act, &site, trials)?;
    // If that token passes by itself, the message must mean a later one that is spelt alike.
    if behaviour.is_none() && act == Act::Refuses && is_dropped_too(script, command, &site.token) {
        return Ok(Some(Behaviour::BlamesLaterToken));
    }
    Ok(behaviour)
}

/// The kind of `step`, in the words of a title.
pub(super) fn name_of(script: &Script, step: &Step) -> TokenName {
    let text = &script.text[step.range.clone()];
    let earlier = &script.commands[..script.index_at(step.range.start)];
    let defines_it = |command: &Command| command.is_assignment() && command.target() == Some(text);
    match step.kind {
        TokenKind::Int => TokenName::Int,
        TokenKind::Float if text.starts_with(b".") => TokenName::PointFirst,
        TokenKind::Float => TokenName::Float,
        TokenKind::Name if earlier.iter().any(defines_it) => TokenName::Variable,
        TokenKind::Name => TokenName::UndefinedName,
        _ => TokenName::Exactly(String::from_utf8_lossy(text).into()),
    }
}

/// Whether `token` is also among those that the command with this index drops after its error.
fn is_dropped_too(script: &Script, command: usize, token: &str) -> bool {
    let command = &script.commands[command];
    let Some(dropped) = command.error.and_then(|error| error.skipped) else { return false };
    let dropped = command.bytes(dropped);
    tokens(dropped).any(|it| it.span.of(dropped) == token.as_bytes())
}

/// The letters with which a name is not recognized.
fn refused_letters<E>(trials: &mut Trials<'_, E>) -> Result<Vec<char>, E> {
    let letters: Vec<_> = ('A'..='Z').chain('a'..='z').collect();
    let scripts: Vec<_> =
        letters.iter().map(|it| Script::from_lines(format!("{it}:=1;"))).collect();
    let outcomes = trials
        .run(&scripts, |_, trial| first_wrong_kind(trial) == Some(AnswerKind::Unrecognized))?;
    Ok(failing(&letters.into_iter().zip(outcomes).collect::<Vec<_>>()))
}

/// Varies each coordinate of `site` in turn. `None` if the program does not `act` so on the site's
/// own token once the command is completed.
fn vary<E>(act: Act, site: &Site, trials: &mut Trials<'_, E>) -> Result<Option<Behaviour>, E> {
    let Some(own) = site.trial(trials) else { return Ok(None) };
    let name = |trial: &Trial| name_of(&trial.script, &trial.own_step());
    let own_name = name(&own);
    let own_error = own.error;
    if failing(&run(act, vec![((), own)], trials)?).is_empty() {
        return Ok(None);
    }
    let position = position(act, site, own_error, trials)?;

    // Where the gap does not matter, a space lets every token follow.
    let gap = if position.gaps.is_empty() { Gap::Space } else { site.gap };
    let plain = ["2", "1.5", ".5", trials.variable, trials.undefined];
    let with_tokens = plain.into_iter().chain(SYMBOLS.split(' '));
    let with_tokens = with_tokens.filter_map(|token| site.with_token(token, gap).trial(trials));
    let mut tokens = failing(&run(act, labelled(with_tokens.collect(), name), trials)?);
    if !tokens.contains(&own_name) {
        // Its plain form passes, so it is this very spelling that fails.
        tokens.insert(0, TokenName::Exactly(site.token.clone()));
    }
    Ok(Some(Behaviour::OnToken { act, tokens, position }))
}

/// The coordinates of `site` that matter. The reference reports `error` at its token.
fn position<E>(
    act: Act,
    site: &Site,
    error: Option<AnswerKind>,
    trials: &mut Trials<'_, E>,
) -> Result<Position, E> {
    // A pass says something only where the reference treats the token as it does in the counterexample.
    let comparable = |site: &Site| site.trial(trials).filter(|trial| trial.error == error);
    let all_of = |sites: Vec<Site>| sites.iter().filter_map(comparable).collect::<Vec<_>>();

    let with_gaps = if site.is_first() { Vec::new() } else { all_of(site.with_each_gap()) };
    let gaps = labelled(with_gaps, |trial| trial.own_step().gap);
    let place_of = |trial: &Trial| (trial.step > 0).then(|| trial.own_step().place);
    let places = labelled(all_of(site.in_each_place(trials.variable)), place_of);
    let after_others = site.after_each_token(trials.variable);
    // Where the token is allowed after some others, the title must say after which it is not.
    let is_allowed = |site: &Site| site.trial(trials).is_some_and(|trial| trial.error.is_none());
    let is_allowed_elsewhere = error.is_some() && after_others.iter().any(is_allowed);
    let previous = labelled(all_of(after_others), |trial| {
        name_of(&trial.script, &trial.steps()[trial.step.saturating_sub(1)])
    });
    let operators = site.with_each_operator().into_iter();
    let operators = operators.filter_map(|(operator, site)| Some((operator, comparable(&site)?)));
    let operators = if_it_matters(&run(act, operators.collect(), trials)?).into_iter().flatten();

    // A title without a place speaks of all places, so the token must have failed in another.
    let own_place = site.trial(trials).map(|own| place_of(&own));
    let places = run(act, places, trials)?;
    let others: Vec<_> = places.iter().filter(|(place, _)| Some(*place) != own_place).collect();
    let is_only_seen_here =
        !others.is_empty() && others.iter().all(|(_, outcome)| *outcome != Outcome::FailsAlike);

    let previous = run(act, previous, trials)?;
    Ok(Position {
        previous: if is_allowed_elsewhere { failing(&previous) } else { if_it_matters(&previous) },
        operators: operators.map(|operator| TokenName::Exactly(operator.into())).collect(),
        places: if is_only_seen_here { Vec::from_iter(own_place) } else { if_it_matters(&places) },
        gaps: if_it_matters(&run(act, gaps, trials)?),
        needs_more: site.is_elaborate(),
    })
}

fn labelled<T>(all: Vec<Trial>, label: impl Fn(&Trial) -> T) -> Vec<(T, Trial)> {
    all.into_iter().map(|trial| (label(&trial), trial)).collect()
}

/// Runs `all`, and gives the label of each with its outcome.
fn run<T, E>(
    act: Act,
    all: Vec<(T, Trial)>,
    trials: &mut Trials<'_, E>,
) -> Result<Vec<(T, Outcome)>, E> {
    let scripts: Vec<_> = all.iter().map(|(_, trial)| trial.script.clone()).collect();
    let outcomes = trials.run(&scripts, |index, sample| {
        let Some(Departure::Token { act: seen, command, step }) = departure(sample) else {
            return false;
        };
        let (_, trial) = &all[index];
        // A message does not say which of two tokens that are spelt alike it means.
        let text = |step: &Step| &sample.script.text[step.range.clone()];
        let is_same_act = seen == act || (act, seen) == (Act::ReadsPast, Act::Accepts);
        is_same_act
            && command == trial.command
            && trial.steps().get(step).map(text) == Some(text(&trial.own_step()))
    })?;
    Ok(all.into_iter().map(|(label, _)| label).zip(outcomes).collect())
}
