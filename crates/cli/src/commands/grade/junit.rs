//! The report as JUnit XML.

use anyhow::Result;
use ourc_grade::{Grades, Outcome};
use ourc_source::Printable;

use super::{tally, text};
use crate::output::console::Console;
use crate::output::palette::Palette;

pub(super) fn print(grades: &Grades, seed: u64, console: &mut Console) -> Result<()> {
    let [_, failed, skipped] = tally(grades.results.iter().map(|result| result.outcome));
    let counts = format!(
        r#"tests="{}" failures="{failed}" errors="0" skipped="{skipped}""#,
        grades.results.len()
    );
    console.line(r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    console
        .line(format_args!("<testsuites {counts}>\n  <testsuite name=\"ourc grade\" {counts}>"))?;
    console.line(format_args!(
        r#"    <properties><property name="seed" value="{seed}"/></properties>"#
    ))?;
    for result in &grades.results {
        let name = escape(&Printable(result.name.as_bytes()).to_string());
        let time = result.time.as_secs_f64();
        console.print(&format!(
            r#"    <testcase classname="{}" name="{name}" time="{time:.3}">"#,
            result.topic
        ))?;
        match result.outcome {
            Outcome::Passed => {}
            Outcome::Skipped => console.print("<skipped/>")?,
            Outcome::Failed(index) => {
                let failure = &grades.failures[index];
                let message = escape(&format!("{}: {}", failure.verdict, failure.rule.sentence()));
                let body = escape(&text::describe(failure, Palette { enabled: false })?);
                console.print(&format!(
                    "<failure type=\"{}\" message=\"{message}\">\n{body}</failure>",
                    failure.verdict.name()
                ))?;
            }
        }
        console.line("</testcase>")?;
    }
    console.line("  </testsuite>\n</testsuites>")
}

/// `text` is free of controls already. XML has no way at all to write the two non-characters.
fn escape(text: &str) -> String {
    let text =
        text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;");
    text.replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}
