//! What `ourc explain` says of the rules and the mistakes that `ourc grade` names.

use ourc_oracle::example::Example;
use ourc_oracle::mistakes::Mistake;
use ourc_oracle::rule::Rule;

/// Explains the rule or the mistake that has this name, if one has.
pub fn of_name(name: &str) -> Option<String> {
    if let Some(&rule) = Rule::ALL.iter().find(|rule| rule.name().eq_ignore_ascii_case(name)) {
        return Some(of_rule(rule));
    }
    let mistake = Mistake::ALL.iter().find(|mistake| mistake.name().eq_ignore_ascii_case(name))?;
    Some(of_mistake(*mistake))
}

/// Every rule, one a line.
pub fn rules() -> String {
    Rule::ALL.iter().map(|rule| format!("{:18} {}\n", rule.name(), rule.sentence())).collect()
}

/// Every mistake, one a line.
pub fn mistakes() -> String {
    let line = |mistake: &Mistake| format!("{:26} {}\n", mistake.name(), mistake.title());
    Mistake::ALL.iter().map(line).collect()
}

fn of_rule(rule: Rule) -> String {
    let example = Example::of_rule(rule).as_ref().map(of_example).unwrap_or_default();
    format!("{}: {}\n{example}", rule.name(), rule.sentence())
}

fn of_mistake(mistake: Mistake) -> String {
    let standing = match mistake.is_chosen() {
        true => "The course leaves this open, so it is a fault only with `--all-rules`.\n",
        false => "",
    };
    format!(
        "{}: {}.\n{standing}\nThe usual cause: {}\n\nThe rule: {}\n{}",
        mistake.name(),
        mistake.title(),
        mistake.cause(),
        mistake.rule().sentence(),
        Example::of_mistake(mistake).as_ref().map(of_example).unwrap_or_default(),
    )
}

fn of_example(example: &Example) -> String {
    let block = |lead: &str, text: &str| {
        format!("\n{lead}\n\n    {}\n", text.trim_end().replace('\n', "\n    "))
    };
    let mistaken = example.mistaken_output.as_ref().map(|it| block("and with the mistake:", it));
    block("This input:", &example.input)
        + &block("prints:", &example.output)
        + &mistaken.unwrap_or_default()
}
