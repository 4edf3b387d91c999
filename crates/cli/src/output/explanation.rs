//! The text that explains a code, or a rule or a mistake that `ourc grade` names.

use anyhow::{Context, Result};
use ourc_report::{CATALOG, Explanation};

pub(crate) fn of_name(wanted: &str) -> Result<String> {
    let name = wanted.trim_matches(['[', ']']).replace([' ', '_'], "-");
    #[cfg(feature = "grading")]
    if let Some(text) = ourc_commands::explain::of_name(&name) {
        return Ok(text);
    }
    // `E0301`, `e301` and `301` are all one.
    let (letter, digits) = name
        .split_at_checked(1)
        .filter(|(letter, _)| letter.parse::<u8>().is_err())
        .unwrap_or(("E", &name));
    let entry = CATALOG
        .iter()
        .find(|entry| entry.code.as_str().eq_ignore_ascii_case(&format!("{letter}{digits:0>4}")));
    entry.map(of_code).with_context(|| {
        if cfg!(feature = "grading") {
            let lists =
                "`ourc explain` lists the codes, and its `--rules` and `--mistakes` the rest";
            format!("there is no code, rule or mistake {wanted}; {lists}")
        } else {
            format!("there is no code {wanted}; `ourc explain` lists the codes")
        }
    })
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
