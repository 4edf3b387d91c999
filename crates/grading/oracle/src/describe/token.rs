//! Describes a token that a program refuses, accepts or misreports, and finds out where it does so.

use ourc_lexer::TokenKind;

use super::behaviour::{Act, Behaviour, Position, TokenName};
use super::trials::{Outcome, Trials, failing, if_it_matters, lines_before};
use crate::answer::{AnswerKind, quoted};
use crate::coordinates::{Gap, Step, completion, stay_apart, steps};
use crate::fit::Sample;
use crate::script::{Command, Script, tokens};

const SYMBOLS: &str = "+ - * / ( ) ; := = <> < <= > >= $ _ :";

/// How the first wrong answer of a sample departs from the reference's reading of its command.
enum Reading {
    /// The program treats one token wrongly: the one with this index among the command's.
    Token { act: Act, command: usize, step: usize },
    /// It reports a token that comes after the one with this index, which is at fault.
    PastError { command: usize, step: usize },
    /// What it quotes is no token.
    NoToken,
}

/// `None` if the first wrong answer of `sample` is not about a token.
pub(super) fn describe<E>(
    sample: &Sample,
    trials: &mut Trials<'_, E>,
) -> Result<Option<Behaviour>, E> {
    let script = &sample.script;
    match reading(sample) {
        None => Ok(None),
        Some(Reading::NoToken) => Ok(Some(Behaviour::QuotesNoToken)),
        Some(Reading::PastError { command, step }) => {
            // With a proper end to the command, the program may print a value.
            let accepted = vary(Act::Accepts, &Site::new(script, command, step), trials)?;
            Ok(Some(accepted.unwrap_or(Behaviour::BlamesLaterToken)))
        }
        Some(Reading::Token { act, command, step }) => {
            let site = Site::new(script, command, step);
            if site.kind == TokenKind::Name
                && first_wrong_kind(sample) == Some(AnswerKind::Unrecognized)
            {
                let letters = refused_letters(trials)?;
                if site.token.starts_with(&letters[..]) {
                    return Ok(Some(Behaviour::RefusesLetters(letters)));
                }
            }
            let behaviour = vary(act, &site, trials)?;
            // If that token passes by itself, the message must mean a later one that is spelt alike.
            if behaviour.is_none()
                && act == Act::Refuses
                && is_dropped_too(script, command, &site.token)
            {
                return Ok(Some(Behaviour::BlamesLaterToken));
            }
            Ok(behaviour)
        }
    }
}

/// The kind of `step`, in the words of a title.
pub(super) fn name_of(script: &Script, step: &Step) -> TokenName {
    let text = &script.text[step.range.clone()];
    let earlier = &script.commands[..script.index_at(step.range.start)];
    let defines_it = |command: &Command| command.is_assignment() && command.target() == Some(text);
    match step.kind {
        TokenKind::Int => TokenName::Int,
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

fn first_wrong_kind(sample: &Sample) -> Option<AnswerKind> {
    sample.observation.lines.get(sample.differences.first()?.actual?)?.kind
}

fn reading(sample: &Sample) -> Option<Reading> {
    let script = &sample.script;
    let difference = sample.differences.first()?;
    let index = difference.expected?;
    let command = script.commands.get(index)?;
    let line = sample.observation.lines.get(difference.actual?)?;
    let printed = line.kind?;
    let steps = steps(command);
    let at_fault = steps.iter().position(|step| error_at(command, step).is_some());
    let token = |act, step| Some(Reading::Token { act, command: index, step });
    if !printed.is_error() {
        return token(Act::Accepts, at_fault?);
    }

    let quote = quoted(&line.text)?.as_bytes();
    let is_quoted = |text: &[u8]| {
        text == quote || (printed == AnswerKind::Unrecognized && text.starts_with(quote))
    };
    let is_step_quoted = |step: &Step| is_quoted(&script.text[step.range.clone()]);
    // Of two tokens that are spelt alike, shrinking would have removed one that came after.
    let read = &steps[..at_fault.map_or(steps.len(), |at_fault| at_fault + 1)];
    match read.iter().rposition(is_step_quoted) {
        Some(step) if Some(step) == at_fault || printed == AnswerKind::Undefined => {
            token(Act::Reports(printed), step)
        }
        Some(step) => token(Act::Refuses, step),
        None if steps.iter().any(is_step_quoted) => {
            Some(Reading::PastError { command: index, step: at_fault? })
        }
        None if tokens(&script.text).any(|token| is_quoted(token.span.of(&script.text))) => None,
        None => Some(Reading::NoToken),
    }
}

/// The message with which the reference quotes `step`, if it does.
fn error_at(command: &Command, step: &Step) -> Option<AnswerKind> {
    let span = command.in_script(command.error?.span);
    let kind = AnswerKind::of(&command.answer)?;
    (span == step.range && kind != AnswerKind::Error).then_some(kind)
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

/// A command up to one token, in the pieces that can be varied.
#[derive(Clone)]
struct Site {
    /// The lines before the command.
    earlier: String,
    /// The command up to the sum that the token is in, such as `a:=(`.
    opening: String,
    /// That sum, up to the previous token.
    sum: String,
    /// The previous token. It is empty if the token starts its sum.
    previous: String,
    gap: Gap,
    token: String,
    kind: TokenKind,
}

/// A script made of a site, and how the reference reads the site's token there.
struct Trial {
    script: Script,
    command: usize,
    step: usize,
    /// The error that the reference reports at the token.
    error: Option<AnswerKind>,
}

impl Site {
    fn new(script: &Script, command: usize, step: usize) -> Self {
        let steps = steps(&script.commands[command]);
        let text = |start: usize, end: usize| {
            String::from_utf8_lossy(&script.text[start..end]).into_owned()
        };
        // The indices at which the sums start that are still open.
        let mut starts = vec![0];
        for (index, earlier) in steps[..step].iter().enumerate() {
            match earlier.kind {
                TokenKind::Close => _ = starts.pop(),
                TokenKind::Open | TokenKind::Assign => starts.push(index + 1),
                kind if kind.relation().is_some() => starts.push(index + 1),
                _ => {}
            }
        }
        let first = starts.last().copied().unwrap_or(0);
        let start = steps[0].range.start;
        let end_of_opening = steps[..first].last().map_or(start, |last| last.range.end);
        let previous =
            steps[first..step].last().map_or(end_of_opening..end_of_opening, |it| it.range.clone());
        Self {
            earlier: lines_before(script, start),
            opening: text(start, end_of_opening),
            sum: text(end_of_opening, previous.start),
            previous: text(previous.start, previous.end),
            gap: if step == 0 { Gap::Nothing } else { steps[step].gap },
            token: text(steps[step].range.start, steps[step].range.end),
            kind: steps[step].kind,
        }
    }

    /// Completes the command. `None` if the reference does not come to the token, as written.
    fn trial<E>(&self, trials: &Trials<'_, E>) -> Option<Trial> {
        let Self { earlier, opening, sum, previous, gap, token, .. } = self;
        let before = format!("{opening}{sum}{previous}");
        let start = format!("{before}{}{token}", gap.text_after(&before));
        let end = completion(&start);
        let script = trials.script(&format!("{earlier}{start}{end}"));
        let token_end = script.expected.end.checked_sub(end.len() + "\n".len())?;
        let range = token_end.checked_sub(token.len())?..token_end;

        let command = script.index_at(range.start);
        let own = script.commands.get(command)?;
        let steps = steps(own);
        let step = steps.iter().position(|step| step.range == range)?;
        let is_read =
            own.error.is_none_or(|error| range.start < own.in_script(error.last_read).end);
        let error = error_at(own, &steps[step]);
        // After an earlier error, a token on the next line starts a command of its own.
        let is_in_same_command = step > 0 || before.is_empty();
        (is_read && is_in_same_command).then_some(Trial { script, command, step, error })
    }
}

impl Trial {
    fn steps(&self) -> Vec<Step> {
        steps(&self.script.commands[self.command])
    }
}

/// Varies each coordinate of `site` in turn. `None` if the program does not `act` so on the site's
/// own token once the command is completed.
fn vary<E>(act: Act, site: &Site, trials: &mut Trials<'_, E>) -> Result<Option<Behaviour>, E> {
    let Some(own) = site.trial(trials) else { return Ok(None) };
    // A pass says something only where the reference treats the token as it does in the counterexample.
    let comparable = |sites: Vec<Site>| -> Vec<Trial> {
        let all = sites.iter().filter_map(|site| site.trial(trials));
        all.filter(|trial| trial.error == own.error).collect()
    };
    let with_gaps = comparable(with_each_gap(site));
    let in_places = comparable(in_each_place(site, trials.variable));
    let after_others = comparable(after_each_token(site, trials.variable));

    let gaps = run(act, with_gaps, trials, |trial| trial.steps()[trial.step].gap)?;
    let gaps = if site.opening.is_empty() && site.previous.is_empty() {
        Vec::new()
    } else {
        if_it_matters(&gaps)
    };
    let places = run(act, in_places, trials, |trial| {
        (trial.step > 0).then(|| trial.steps()[trial.step].place)
    })?;
    let previous = run(act, after_others, trials, |trial| {
        name_of(&trial.script, &trial.steps()[trial.step - 1])
    })?;
    let position =
        Position { previous: if_it_matters(&previous), places: if_it_matters(&places), gaps };

    // Where the gap does not matter, a space lets every token follow.
    let gap = if position.gaps.is_empty() { Gap::Space } else { site.gap };
    let plain =
        ["2", "1.5", trials.variable, trials.undefined].into_iter().chain(SYMBOLS.split(' '));
    let with_tokens =
        plain.filter_map(|token| Site { token: token.into(), gap, ..site.clone() }.trial(trials));
    let with_tokens: Vec<_> = with_tokens.collect();
    let name = |trial: &Trial| name_of(&trial.script, &trial.steps()[trial.step]);
    let own_name = name(&own);
    let mut tokens = failing(&run(act, with_tokens, trials, name)?);
    if failing(&run(act, vec![own], trials, |_| ())?).is_empty() {
        return Ok(None);
    }
    if !tokens.contains(&own_name) {
        // Its plain form passes, so it is this very spelling that fails.
        tokens.insert(0, TokenName::Exactly(site.token.clone()));
    }
    Ok(Some(Behaviour::OnToken { act, tokens, position }))
}

/// Runs `all`, and gives the `coordinate` of each with its outcome.
fn run<T, E>(
    act: Act,
    all: Vec<Trial>,
    trials: &mut Trials<'_, E>,
    coordinate: impl Fn(&Trial) -> T,
) -> Result<Vec<(T, Outcome)>, E> {
    let scripts: Vec<_> = all.iter().map(|trial| trial.script.clone()).collect();
    let outcomes = trials.run(&scripts, |index, sample| match reading(sample) {
        Some(Reading::Token { act: seen, command, step }) => {
            let Trial { command: own_command, step: own_step, .. } = all[index];
            // A message does not say which of two tokens that are spelt alike it means.
            let text =
                |step: usize| sample.script.text[all[index].steps()[step].range.clone()].to_vec();
            seen == act && command == own_command && text(step) == text(own_step)
        }
        _ => false,
    })?;
    Ok(all.iter().map(coordinate).zip(outcomes).collect())
}

fn with_each_gap(site: &Site) -> Vec<Site> {
    Gap::ALL.into_iter().map(|gap| Site { gap, ..site.clone() }).collect()
}

/// The same sum in each copy of the productions, and in the counterexample's own.
fn in_each_place(site: &Site, variable: &str) -> Vec<Site> {
    let mut openings = vec![String::new(), "(".into(), format!("{variable}:="), "1<".into()];
    if !site.previous.is_empty() {
        openings.extend(["1+".into(), format!("{variable}+")]);
    }
    openings.push(site.opening.clone());
    openings.into_iter().map(|opening| Site { opening, ..site.clone() }).collect()
}

/// The same, after each token that can take the place of the previous one.
fn after_each_token(site: &Site, variable: &str) -> Vec<Site> {
    let others = match &*site.previous {
        "" => Vec::new(),
        "+" | "-" | "*" | "/" => vec!["+", "-", "*", "/"],
        ")" => Vec::new(),
        own => vec!["1", "1.5", variable, "(1)", own],
    };
    let mut sites: Vec<_> =
        others.into_iter().map(|it| Site { previous: it.into(), ..site.clone() }).collect();
    if site.previous == ")" {
        // The whole group gives way, and with it all of the sum before it.
        let operands = ["1", "1.5", variable].into_iter();
        sites.extend(operands.map(|it| Site {
            sum: String::new(),
            previous: it.into(),
            ..site.clone()
        }));
        sites.push(site.clone());
    }
    sites.retain(|it| {
        it.gap != Gap::Nothing || it.previous.ends_with(')') || stay_apart(&it.previous, &it.token)
    });
    sites
}
