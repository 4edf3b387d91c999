//! Makes the cases: the built-in suite, and random scripts.

use std::collections::HashSet;
use std::sync::{LazyLock, OnceLock};

use super::case::Case;
use super::fairness::Scope;
use super::generator::{Generator, random_topics};
use super::random::Random;
use super::size::Dimension;
use super::topic::{self, Topic};
use super::variables::with_variables;
use super::{grammar, matrix};
use crate::answer::AnswerKind;
use crate::batch::{body, join};
use crate::script::{Command, Script};
use crate::shrink::{apply, tokens_and_comments};

/// Short cases, so that one bug seldom hides another.
const COMMANDS_PER_CASE: usize = 8;
const LINES_PER_MATRIX_CASE: usize = 18;
/// The grammar gives thousands of lines, which must not swamp the counts of the other cases.
const LINES_PER_GRAMMAR_CASE: usize = 60;

/// The built-in cases, which no seed changes.
pub fn suite(topics: &[Topic], scope: Scope) -> Vec<Case> {
    let chosen = Topic::ALL.into_iter().filter(|topic| topics.is_empty() || topics.contains(topic));
    chosen.flat_map(|topic| cases_of(topic, scope)).collect()
}

/// All settled cases that can share a run, as one input.
///
/// What most often ends a run comes last: first there are valid commands, then errors, then zero
/// divisors and names like `quit`. The short cases of each come before the long ones, so that a
/// program which can hold only so many commands still meets most rules.
pub fn suite_input() -> String {
    let mut cases = suite(&[], Scope::Settled);
    cases.retain(|case| case.may_share_a_run && body(&case.script).is_some());
    cases.sort_by_cached_key(|Case { script, topic, .. }| {
        let kinds = script.commands.iter().filter_map(|command| AnswerKind::of(&command.answer));
        let gravest = kinds.filter(|kind| kind.is_error()).map(|it| it == AnswerKind::Error).max();
        let text = String::from_utf8_lossy(&script.text[..script.expected.end]).to_lowercase();
        let may_quit = *topic == Topic::Quit.name() || text.contains("quit");
        (may_quit, gravest, script.commands.len() > COMMANDS_PER_CASE)
    });
    let mut defined = HashSet::new();
    let mut scripts = Vec::new();
    for (index, Case { script, .. }) in cases.iter().enumerate() {
        // A name that must be undefined gets another spelling if an earlier case has defined it.
        let undefined = script.commands.iter().filter_map(Command::name_at_fault);
        let taken: Vec<_> = undefined.filter(|&name| defined.contains(name)).collect();
        let uses = tokens_and_comments(&script.text)
            .into_iter()
            .filter(|it| taken.contains(&it.span.of(&script.text)));
        let renaming = uses.map(|it| (it.span.after().range(), index.to_string().into())).collect();
        let script = Script::of(&apply(&renaming, &script.text));
        defined.extend(script.defined_names().into_iter().map(<[u8]>::to_vec));
        scripts.push(script);
    }
    String::from_utf8_lossy(&join(&scripts.iter().collect::<Vec<_>>()).text).into()
}

/// The scripts of the settled suite, but for the large ones.
pub fn settled_scripts() -> impl Iterator<Item = &'static Script> {
    Topic::ALL.into_iter().filter(|&topic| topic != Topic::Sizes).flat_map(settled_scripts_of)
}

fn settled_scripts_of(topic: Topic) -> &'static [Script] {
    static SCRIPTS: [OnceLock<Vec<Script>>; Topic::ALL.len()] = [const { OnceLock::new() }; _];
    SCRIPTS[topic as usize].get_or_init(|| scripts_of(topic, Scope::Settled))
}

fn cases_of(topic: Topic, scope: Scope) -> Vec<Case> {
    let case = |index: usize, script| {
        Case::new(format!("{}-{}", topic.name(), index + 1), topic.name(), script)
    };
    if topic == Topic::Sizes {
        let large = |(index, dimension): (usize, Dimension)| Case {
            dimension: Some(dimension),
            may_share_a_run: false,
            ..case(index, dimension.largest_script())
        };
        return Dimension::ALL.into_iter().enumerate().map(large).collect();
    }
    let scripts = match scope {
        Scope::Settled => settled_scripts_of(topic).to_vec(),
        Scope::AllRules => scripts_of(topic, scope),
    };
    scripts.into_iter().enumerate().map(|(index, script)| case(index, script)).collect()
}

fn scripts_of(topic: Topic, scope: Scope) -> Vec<Script> {
    // Each template stands alone, to isolate its rule.
    let mut scripts: Vec<_> = topic.templates(scope).map(|it| filled(it, scope)).collect();
    if topic == Topic::Quit {
        let ending_with = |ending| Script::of(format!("12\n7; {ending}").as_bytes());
        scripts.extend(topic::endings(scope).map(ending_with));
    }
    scripts.extend(matrix::lines(topic).chunks(LINES_PER_MATRIX_CASE).map(with_variables));

    static GRAMMAR: LazyLock<Vec<(Topic, String)>> = LazyLock::new(grammar::lines);
    let own = GRAMMAR.iter().filter(|(own, _)| *own == topic);
    let lines: Vec<_> = own.map(|(_, line)| line.clone()).collect();
    scripts.extend(lines.chunks(LINES_PER_GRAMMAR_CASE).map(with_variables));
    scripts.into_iter().map(|script| finished(script, scope)).collect()
}

/// Cases that take the topics in turn.
pub fn random_cases(seed: u64, count: usize, topics: &[Topic], scope: Scope) -> Vec<Case> {
    let mut seeds = Random::new(seed);
    let case = |(index, topic): (usize, Topic)| {
        let mut pieces: Vec<_> =
            Generator::new(seeds.next(), COMMANDS_PER_CASE, &[topic], scope).collect();
        // Any other ending would cost the case a run of its own.
        if topic != Topic::Quit {
            pieces.pop();
            pieces.push(topic::ENDINGS[0].into());
        }
        let script = finished(Script::of(pieces.concat().as_bytes()), scope);
        Case::new(format!("random-{}", index + 1), topic.name(), script)
    };
    random_topics(topics).into_iter().cycle().take(count).enumerate().map(case).collect()
}

/// The generated case that a report with these settings calls `name`.
pub fn named_case(name: &str, seed: u64, topics: &[Topic], scope: Scope) -> Option<Case> {
    /// No run has more random cases.
    const MOST_RANDOM: usize = 100_000;
    if name.contains('+') {
        let members = name.split('+').map(|name| named_case(name, seed, topics, scope));
        let members: Vec<_> = members.collect::<Option<_>>()?;
        return Some(Case::joined(&members.iter().collect::<Vec<_>>()));
    }
    let (prefix, number) = name.rsplit_once('-')?;
    let cases = match Topic::ALL.into_iter().find(|topic| topic.name() == prefix) {
        Some(topic) => cases_of(topic, scope),
        None => {
            random_cases(seed, number.parse().ok().filter(|&it| it <= MOST_RANDOM)?, topics, scope)
        }
    };
    cases.into_iter().find(|case| case.name == name)
}

/// The fair part of `script`. A last error is followed by a command, to show what it left behind.
fn finished(script: Script, scope: Scope) -> Script {
    let script = scope.part_of(script);
    match body(&script) {
        Some(body) if script.commands.last().is_some_and(|last| last.error.is_some()) => {
            Script::of(&[&script.text[..body.end], b"8;\nquit\n"].concat())
        }
        _ => script,
    }
}

fn filled(template: &str, scope: Scope) -> Script {
    let seed = template.bytes().map(u64::from).sum();
    let mut generator = Generator::new(seed, usize::MAX, &[], scope);
    Script::from_lines(generator.fill(template).unwrap_or_default())
}
