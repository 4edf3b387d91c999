//! Makes the cases: the built-in suite, and random scripts.

#[cfg(test)]
mod coverage;
mod generator;
mod matrix;
mod random;
mod template;
mod topic;

pub use self::generator::Generator;
use self::generator::random_topics;
use self::random::Random;
use self::template::{PLACES, TOKENS};
pub use self::topic::Topic;
use crate::case::Case;
use crate::fairness::Scope;
use crate::reference::Reference;
use crate::size::Dimension;

/// Short cases, so that one bug seldom hides another.
const COMMANDS_PER_CASE: usize = 8;
const LINES_PER_MATRIX_CASE: usize = 18;
/// The names of the variables in a case of the matrix. No line of it uses one of them otherwise.
const VARIABLES: &str = "cdefghijlmnopqstuv";

/// The built-in cases, which no seed changes.
pub fn suite(topics: &[Topic], scope: Scope) -> Vec<Case> {
    let chosen = Topic::ALL.into_iter().filter(|topic| topics.is_empty() || topics.contains(topic));
    chosen.flat_map(|topic| cases_of(topic, scope)).collect()
}

fn cases_of(topic: Topic, scope: Scope) -> Vec<Case> {
    let case = |index: usize, script| {
        Case::new(format!("{}-{}", topic.name(), index + 1), topic.name(), script)
    };
    if topic == Topic::Sizes {
        let large = |(index, dimension): (usize, Dimension)| Case {
            dimension: Some(dimension),
            may_share_a_run: false,
            ..case(index, dimension.script(dimension.scale().1))
        };
        return Dimension::ALL.into_iter().enumerate().map(large).collect();
    }
    // Each template stands alone, to isolate its rule.
    let mut scripts: Vec<_> =
        topic.templates(scope).map(|it| filled(&[it.into()], scope)).collect();
    match topic {
        Topic::Errors => scripts.extend(PLACES.iter().map(|place| {
            let templates: Vec<_> = TOKENS.iter().map(|it| format!("{place} {it} ;")).collect();
            filled(&templates, scope)
        })),
        Topic::Quit => scripts.extend(
            topic::endings(scope).map(|it| Reference::of(format!("12\n7; {it}").as_bytes())),
        ),
        _ => {}
    }
    let matrix = matrix::lines(topic);
    scripts.extend(matrix.chunks(LINES_PER_MATRIX_CASE).map(|it| with_variables(it, scope)));
    scripts.into_iter().enumerate().map(|(index, script)| case(index, script)).collect()
}

/// Cases that take the topics in turn.
pub fn random_cases(seed: u64, count: usize, topics: &[Topic], scope: Scope) -> Vec<Case> {
    let mut seeds = Random::new(seed);
    let case = |(index, topic): (usize, Topic)| {
        let script: String =
            Generator::new(seeds.next(), COMMANDS_PER_CASE, &[topic], scope).collect();
        Case::new(format!("random-{}", index + 1), topic.name(), Reference::of(script.as_bytes()))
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

fn filled(templates: &[String], scope: Scope) -> Reference {
    let seed = templates.concat().bytes().map(u64::from).sum();
    let mut generator = Generator::new(seed, usize::MAX, &[], scope);
    Reference::from_lines(templates.iter().filter_map(|it| generator.fill(it)).collect::<String>())
}

/// The fair ones of the matrix's `lines`, with a variable for each number in brackets.
fn with_variables(lines: &[String], scope: Scope) -> Reference {
    let (mut generator, mut text) = (Generator::new(0, usize::MAX, &[], scope), String::new());
    let mut values: Vec<&str> = Vec::new();
    for line in lines {
        let mut written = line.clone();
        for (value, _) in line.split('[').skip(1).filter_map(|rest| rest.split_once(']')) {
            let index = values.iter().position(|&known| known == value).unwrap_or(values.len());
            let name = &VARIABLES[index..=index];
            if index == values.len() {
                values.push(value);
                text.extend(generator.accept(format!("{name} := {value};\n")));
            }
            written = written.replace(&format!("[{value}]"), name);
        }
        text.extend(generator.accept(written + "\n"));
    }
    Reference::from_lines(text)
}
