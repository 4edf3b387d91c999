//! The text that explains a code, or a rule or a mistake that `ourc grade` names.

use anyhow::{Context, Result};
use ourc_grade::{Example, Mistake, Rule};
use ourc_report::{CATALOG, Explanation};

pub(crate) fn of_name(wanted: &str) -> Result<String> {
    let name = wanted.trim_matches(['[', ']']).replace([' ', '_'], "-");
    if let Some(&rule) = Rule::ALL.iter().find(|rule| rule.name().eq_ignore_ascii_case(&name)) {
        return Ok(of_rule(rule));
    }
    if let Some(&mistake) = Mistake::ALL.iter().find(|it| it.name().eq_ignore_ascii_case(&name)) {
        return Ok(of_mistake(mistake));
    }
    // `E0301`, `e301` and `301` are all one.
    let (letter, digits) = name
        .split_at_checked(1)
        .filter(|(letter, _)| letter.parse::<u8>().is_err())
        .unwrap_or(("E", &name));
    let entry = CATALOG
        .iter()
        .find(|entry| entry.code.as_str().eq_ignore_ascii_case(&format!("{letter}{digits:0>4}")));
    let lists = "`ourc explain` lists the codes, and its `--rules` and `--mistakes` the rest";
    entry
        .map(of_code)
        .with_context(|| format!("there is no code, rule or mistake {wanted}; {lists}"))
}

/// Reads well both at a terminal and as Markdown.
pub(crate) fn of_code(
    Explanation { code, title, rule, dialect, wrong, mended }: &Explanation,
) -> String {
    let [wrong, mended] = [wrong, mended].map(|script| script.replace('\n', "\n    "));
    format!(
        "{code}: {title}\n\n{rule}\n\nWrong (`-d {dialect}`):\n\n    {wrong}\n\nMended:\n\n    {mended}\n"
    )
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
