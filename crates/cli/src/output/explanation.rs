//! The text that explains a code, or a rule that `ourc grade` names.

use anyhow::{Context, Result};
use ourc_grade::{Case, Rule};
use ourc_report::{CATALOG, Explanation};

pub(crate) fn of_name(wanted: &str) -> Result<String> {
    let name = wanted.trim_matches(['[', ']']).replace([' ', '_'], "-");
    if let Some(&rule) = Rule::ALL.iter().find(|rule| rule.name().eq_ignore_ascii_case(&name)) {
        return Ok(of_rule(rule));
    }
    // `E0301`, `e301` and `301` are all one.
    let (letter, digits) = name
        .split_at_checked(1)
        .filter(|(letter, _)| letter.parse::<u8>().is_err())
        .unwrap_or(("E", &name));
    let entry = CATALOG
        .iter()
        .find(|entry| entry.code.as_str().eq_ignore_ascii_case(&format!("{letter}{digits:0>4}")));
    let lists = "`ourc explain` lists the codes, and `ourc explain --rules` the rules";
    entry.map(of_code).with_context(|| format!("there is no code or rule {wanted}; {lists}"))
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
    let mut text = format!("{}: {}\n", rule.name(), rule.sentence());
    if let Some(case) = Case::example_of(rule) {
        let [input, output] = [case.input(), &case.expected()]
            .map(|text| String::from_utf8_lossy(text).trim_end().replace('\n', "\n    "));
        text += &format!("\nThis input:\n\n    {input}\n\nprints:\n\n    {output}\n");
    }
    text
}
