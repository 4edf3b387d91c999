//! A short input that shows a rule or a mistake.

use crate::misinterpreter::predict;
use crate::mistakes::{Mistake, Switch};
use crate::rule::Rule;
use crate::script::{Script, spec};
use crate::transcript::Ending;

/// An input, and what it prints.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Example {
    /// In the judge's form.
    pub input: String,
    /// The right output.
    pub output: String,
    /// The output of a program that has the mistake, if this is of one.
    pub mistaken_output: Option<String>,
}

impl Example {
    /// `None` if no short input shows `rule`.
    pub fn of_rule(rule: Rule) -> Option<Self> {
        Some(Self::new(&script(rule, rule.example()?), None))
    }

    /// `None` for a flaw of the frame, which any input shows.
    pub fn of_mistake(mistake: Mistake) -> Option<Self> {
        let lines = Some(mistake.example()).filter(|lines| !lines.is_empty())?;
        let script = script(mistake.rule(), lines);
        let transcript = predict(&script, &[Switch::everywhere(mistake).next()?]).transcript;
        let classic = &spec().classic;
        let answers =
            transcript.answers.iter().map(|it| format!("{}{}\n", classic.prompt, it.text));
        let ending = match transcript.ending {
            Ending::Farewell => script.line(usize::MAX),
            Ending::Silence => String::new(),
            Ending::Crash => "(it crashes)".into(),
            Ending::Endless => "(it never ends)".into(),
            Ending::Unknown => "(it reads past `quit`)".into(),
        };
        let output = [classic.banner.into()].into_iter().chain(answers).chain([ending]).collect();
        Some(Self::new(&script, Some(output)))
    }

    fn new(script: &Script, mistaken_output: Option<String>) -> Self {
        let input = String::from_utf8_lossy(&script.text).into();
        Self { input, output: script.output(), mistaken_output }
    }
}

fn script(rule: Rule, lines: &str) -> Script {
    match rule {
        Rule::EndOfInput | Rule::Quit => Script::of(format!("1\n{lines}\n").as_bytes()),
        _ => Script::from_lines(lines),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::mistakes::Category;

    #[test]
    fn each_mistake_changes_the_output_of_its_example() {
        for &mistake in Mistake::ALL.iter().filter(|mistake| mistake.category() != Category::Frame)
        {
            let example = Example::of_mistake(mistake).unwrap();
            assert_ne!(example.mistaken_output.unwrap(), example.output, "{mistake:?}");
        }
    }

    #[test]
    fn no_two_mistakes_or_rules_share_a_name() {
        let mistakes = Mistake::ALL.iter().map(|mistake| mistake.name());
        let mut names: Vec<_> = mistakes.chain(Rule::ALL.iter().map(|rule| rule.name())).collect();
        names.sort_unstable();
        assert_eq!(names.windows(2).find(|pair| pair[0] == pair[1]), None);
    }
}
