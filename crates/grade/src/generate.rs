//! Writes scripts in the judge's form, from the templates of each topic.

mod random;
mod template;
mod topic;

use ourc_dialect::Dialect;
use ourc_session::{Depth, Session};

use self::random::Random;
use self::template::{Filler, PLACES, TOKENS};
pub use self::topic::Topic;
use crate::fairness::Referee;
use crate::{Case, Scope, reference};

/// Short cases, so that one bug seldom hides another.
const COMMANDS_PER_CASE: usize = 8;
/// How often a template is filled in anew before it is given up as unfair.
const ATTEMPTS: usize = 50;

/// Yields the text of one script, a few lines at a time. A seed gives the same on every machine.
pub struct Generator {
    random: Random,
    scope: Scope,
    topics: Vec<Topic>,
    /// Holds the variables that the script has assigned so far.
    session: Session,
    referee: Referee,
    has_started: bool,
    /// How many commands are still to come. `None` once the script has ended.
    remaining: Option<usize>,
}

impl Generator {
    /// A script of `commands` commands before its `quit`, on `topics`, or on all if there are none.
    pub fn new(seed: u64, commands: usize, topics: &[Topic], scope: Scope) -> Self {
        Self {
            random: Random::new(seed),
            scope,
            topics: chosen(topics),
            session: Session::new(Dialect::OurC, Depth::Evaluate),
            referee: Referee::default(),
            has_started: false,
            remaining: Some(commands),
        }
    }

    /// Fills `template` in, and takes the lines if they are fair, complete and not too many.
    fn attempt(&mut self, template: &str) -> Option<String> {
        let names = self.session.variables().map(|(name, _)| name).collect();
        let lines = Filler::new(&mut self.random, names, self.scope).fill(template) + "\n";
        let (mut session, mut referee) = (self.session.fork(Depth::Evaluate), self.referee.clone());
        session.push(lines.as_bytes()).ok()?;
        let (commands, quit) = reference::answers(&mut session);
        let remaining = self.remaining?.checked_sub(commands.len())?;
        let is_fair =
            self.scope == Scope::AllRules || commands.iter().all(|command| referee.allows(command));
        (is_fair && quit.is_none() && session.pending().is_empty()).then(|| {
            (self.session, self.referee, self.remaining) = (session, referee, Some(remaining));
            lines
        })
    }

    fn ending(&mut self) -> String {
        let is_plain = !self.topics.contains(&Topic::Quit) || self.random.below(2) == 0;
        let endings =
            if is_plain { &topic::ENDINGS[..topic::PLAIN_ENDINGS] } else { topic::ENDINGS };
        self.random.pick(endings).to_owned()
    }
}

impl Iterator for Generator {
    type Item = String;

    fn next(&mut self) -> Option<String> {
        if !std::mem::replace(&mut self.has_started, true) {
            return Some(format!("{}\n", 1 + self.random.below(3)));
        }
        if self.remaining? == 0 {
            self.remaining = None;
            return Some(self.ending());
        }
        for _ in 0..ATTEMPTS {
            let templates: Vec<_> = self.random.pick(&self.topics).templates(self.scope).collect();
            let template = self.random.pick(&templates);
            if let Some(lines) = self.attempt(template) {
                return Some(lines);
            }
        }
        self.attempt("1;")
    }
}

/// The built-in cases, which no seed changes. Each template stands alone, to isolate its rule.
pub fn suite(topics: &[Topic], scope: Scope) -> Vec<Case> {
    let mut cases = Vec::new();
    for topic in chosen(topics) {
        let mut scripts: Vec<_> =
            topic.templates(scope).map(|template| script(&[template.into()], scope)).collect();
        match topic {
            Topic::Errors => scripts.extend(PLACES.iter().map(|place| {
                script(
                    &TOKENS.iter().map(|token| format!("{place} {token} ;")).collect::<Vec<_>>(),
                    scope,
                )
            })),
            Topic::Quit => {
                scripts.extend(topic::endings(scope).map(|ending| format!("12\n7; {ending}")))
            }
            _ => {}
        }
        let case = |(index, script)| {
            Case::new(format!("{}-{}", topic.name(), index + 1), topic.name(), script)
        };
        cases.extend(scripts.into_iter().enumerate().map(case));
    }
    cases
}

/// Cases that take the topics in turn.
pub fn random_cases(seed: u64, count: usize, topics: &[Topic], scope: Scope) -> Vec<Case> {
    let mut seeds = Random::new(seed);
    let case = |(index, topic): (usize, Topic)| {
        let script = Generator::new(seeds.next(), COMMANDS_PER_CASE, &[topic], scope).collect();
        Case::new(format!("random-{}", index + 1), topic.name(), script)
    };
    chosen(topics).into_iter().cycle().take(count).enumerate().map(case).collect()
}

/// The generated case that a report with these settings calls `name`.
pub fn named_case(name: &str, seed: u64, topics: &[Topic], scope: Scope) -> Option<Case> {
    let cases = match name.strip_prefix("random-") {
        Some(number) => random_cases(seed, number.parse().ok()?, topics, scope),
        None => suite(&[], scope),
    };
    cases.into_iter().find(|case| case.name == name)
}

fn chosen(topics: &[Topic]) -> Vec<Topic> {
    Topic::ALL.into_iter().filter(|topic| topics.is_empty() || topics.contains(topic)).collect()
}

fn script(templates: &[String], scope: Scope) -> String {
    let seed = templates.concat().bytes().map(u64::from).sum();
    let mut generator = Generator::new(seed, usize::MAX, &[], scope);
    let lines = templates
        .iter()
        .filter_map(|template| (0..ATTEMPTS).find_map(|_| generator.attempt(template)));
    format!("1\n{}quit\n", lines.collect::<String>())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Rule;
    use crate::reference::Reference;

    #[test]
    fn every_case_of_the_suite_is_fair_and_has_a_command() {
        for scope in [Scope::Settled, Scope::AllRules] {
            for case in suite(&[], scope) {
                assert!(
                    scope.allows(&case.reference) && !case.reference.commands.is_empty(),
                    "{}",
                    case.name
                );
            }
        }
    }

    #[test]
    fn the_suite_reaches_every_rule_in_its_scope() {
        for scope in [Scope::Settled, Scope::AllRules] {
            let reached: Vec<_> = suite(&[], scope)
                .iter()
                .flat_map(|case| crate::diagnose::all(&case.reference))
                .collect();
            for &rule in Rule::ALL {
                let is_chosen =
                    matches!(rule, Rule::EndOfInput | Rule::Overflow | Rule::PrintedFraction);
                let needs_a_run = rule.is_about_case() || rule == Rule::LineEnd;
                let in_scope = !needs_a_run && (scope == Scope::AllRules || !is_chosen);
                assert_eq!(reached.contains(&rule), in_scope, "{rule:?}");
            }
        }
    }

    #[test]
    fn a_random_script_is_fair_and_as_long_as_asked() {
        for (seed, topic) in (0..60).zip(Topic::ALL.into_iter().cycle()) {
            let script: String = Generator::new(seed, 25, &[topic], Scope::Settled).collect();
            let reference = Reference::of(script.as_bytes());
            assert!(Scope::Settled.allows(&reference), "{script}");
            assert_eq!(reference.commands.len(), 25, "{script}");
        }
    }
}
