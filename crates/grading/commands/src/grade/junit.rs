//! The report as JUnit XML, in the form that Jenkins's `junit-10.xsd` allows.

use std::fmt::Write;
use std::time::Duration;

use anyhow::Result;
use ourc_console::palette::Palette;
use ourc_grade::{Grades, Outcome};
use ourc_source::Printable;

use super::tally::tally;
use super::text;

/// The cases of one program.
#[derive(Default)]
pub(super) struct Suite {
    name: String,
    tests: usize,
    failures: usize,
    errors: usize,
    skipped: usize,
    time: Duration,
    properties: Vec<(&'static str, String)>,
    elements: String,
}

impl Suite {
    /// In a class, the submission's name goes before each topic, since viewers group by that.
    pub(super) fn of(submission: Option<&str>, grades: &Grades, seed: u64) -> Result<Self> {
        let mut xml = String::new();
        let prefix = submission.map(|name| escape(name) + ".").unwrap_or_default();
        for result in &grades.results {
            let (name, time) =
                (escape(&Printable(result.name.as_bytes()).to_string()), result.time.as_secs_f64());
            write!(
                xml,
                r#"    <testcase classname="{prefix}{}" name="{name}" time="{time:.3}">"#,
                escape(result.topic)
            )?;
            match result.outcome {
                Outcome::Passed => {}
                Outcome::Skipped => xml += "<skipped/>",
                Outcome::Failed(index) => {
                    let failure = &grades.failures[index];
                    let message =
                        format!("{}: {}", failure.verdict, failure.finding.cause.rule().sentence());
                    let body = text::describe(failure, Palette { enabled: false })?;
                    xml += &problem("failure", failure.verdict.name(), &message, &body);
                }
            }
            xml += "</testcase>\n";
        }
        let [_, failures, skipped] = tally(grades.results.iter().map(|result| result.outcome));
        Ok(Self {
            name: submission.unwrap_or("ourc grade").into(),
            tests: grades.results.len(),
            failures,
            errors: 0,
            skipped,
            time: grades.results.iter().map(|result| result.time).sum(),
            properties: vec![("seed", seed.to_string())],
            elements: xml,
        })
    }

    /// A submission that could not be graded has one test, which is in error.
    pub(super) fn unbuilt(submission: &str, kind: &str, message: &str, body: &str) -> Self {
        let (class, error) = (escape(submission), problem("error", kind, message, body));
        let elements = format!(
            "    <testcase classname=\"{class}\" name=\"build\" time=\"0.000\">{error}</testcase>\n"
        );
        Self { name: submission.into(), tests: 1, errors: 1, elements, ..Self::default() }
    }

    /// Each value is free of controls.
    pub(super) fn with(mut self, more: impl IntoIterator<Item = (&'static str, String)>) -> Self {
        self.properties.extend(more);
        self
    }
}

pub(super) fn report(suites: &[Suite]) -> String {
    let counts = |suites: &[Suite]| {
        let sum = |count: fn(&Suite) -> usize| suites.iter().map(count).sum::<usize>();
        let time: Duration = suites.iter().map(|suite| suite.time).sum();
        format!(
            r#"tests="{}" failures="{}" errors="{}" time="{:.3}""#,
            sum(|suite| suite.tests),
            sum(|suite| suite.failures),
            sum(|suite| suite.errors),
            time.as_secs_f64()
        )
    };
    let element = |suite: &Suite| {
        let Suite { name, skipped, properties, elements, .. } = suite;
        let property = |(name, value): &(&str, String)| {
            format!(r#"<property name="{name}" value="{}"/>"#, escape(value))
        };
        let properties: String = properties.iter().map(property).collect();
        let (name, counts) = (escape(name), counts(std::slice::from_ref(suite)));
        format!(
            "  <testsuite name=\"{name}\" {counts} skipped=\"{skipped}\">\n    \
             <properties>{properties}</properties>\n{elements}  </testsuite>\n"
        )
    };
    let (counts, elements) = (counts(suites), suites.iter().map(element).collect::<String>());
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {counts}>\n{elements}</testsuites>\n"
    )
}

fn problem(tag: &str, kind: &str, message: &str, body: &str) -> String {
    format!("<{tag} type=\"{kind}\" message=\"{}\">\n{}</{tag}>", escape(message), escape(body))
}

/// `text` is free of controls already. XML has no way at all to write the two non-characters.
fn escape(text: &str) -> String {
    let text =
        text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;");
    text.replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}
