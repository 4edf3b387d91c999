//! `--format json`: one object a line.

use std::ops::Range;

use anyhow::Result;
use ourc_dialect::Spec;
use ourc_eval::Value;
use ourc_report::Report;
use ourc_session::{CommandView, Event};
use ourc_source::Position;
use serde::Serialize;

use crate::input::Listener;
use crate::output::console::Console;
use crate::output::reports::Reports;

/// Prints events as JSON.
pub(crate) struct JsonPrinter<'a> {
    pub(crate) console: &'a mut Console,
    pub(crate) reports: &'a mut Reports,
    /// Named in errors and warnings, where several inputs share the stream.
    pub(crate) file: Option<&'a str>,
}

#[derive(Serialize)]
#[serde(tag = "event", rename_all = "lowercase")]
enum Line<'a> {
    Value(Answer<'a>),
    Variable(Answer<'a>),
    Cleared { line: usize, name: Option<&'a str> },
    Error(Finding<'a>),
    Warning(Finding<'a>),
}

#[derive(Serialize)]
struct Answer<'a> {
    line: usize,
    #[serde(flatten)]
    value: TypedValue,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<&'a str>,
}

#[derive(Serialize)]
struct Finding<'a> {
    #[serde(flatten)]
    extent: Extent,
    kind: &'static str,
    code: &'static str,
    text: String,
    message: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    help: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
}

#[derive(Serialize)]
pub(crate) struct TypedValue {
    r#type: &'static str,
    value: serde_json::Value,
    text: String,
}

#[derive(Serialize)]
pub(crate) struct Extent {
    line: usize,
    column: usize,
    end_line: usize,
    end_column: usize,
}

impl Listener for JsonPrinter<'_> {
    fn event(&mut self, event: Event, command: CommandView<'_>) -> Result<()> {
        let line = || command.source().position(command.first_token().start()).line;
        let answer = |name, value| Answer {
            line: line(),
            value: TypedValue::new(value, command.spec()),
            name,
        };
        let report = self.reports.describe(&event, command);
        match (&event, &report) {
            (Event::Value(value), _) => {
                self.console.json_line(&Line::Value(answer(command.target(), *value)))?
            }
            (Event::Cleared, _) => {
                self.console.json_line(&Line::Cleared { line: line(), name: command.target() })?
            }
            (Event::List, _) => {
                for (name, value) in command.session().variables() {
                    self.console.json_line(&Line::Variable(answer(Some(name), value)))?;
                }
            }
            (Event::Error(error), Some(report)) => {
                let finding = Finding::new(report, command.classic_line(error), self.file);
                self.console.json_line(&Line::Error(finding))?;
            }
            (_, Some(report)) => {
                self.console.json_line(&Line::Warning(Finding::new(
                    report,
                    report.message().into(),
                    self.file,
                )))?;
            }
            (_, None) => {}
        }
        self.reports.show_described(&event, report.as_ref(), self.console)
    }

    fn before_wait(&mut self) -> Result<()> {
        self.console.flush()
    }
}

impl<'a> Finding<'a> {
    fn new(report: &'a Report, text: String, file: Option<&'a str>) -> Self {
        let (kind, code) = (report.code().category().name(), report.code().as_str());
        Self {
            extent: report.positions().into(),
            kind,
            code,
            text,
            message: report.message(),
            help: report.help(),
            file,
        }
    }
}

impl TypedValue {
    pub(crate) fn new(value: Value, spec: &Spec) -> Self {
        let json = match value {
            Value::Int(int) => int.into(),
            Value::Float(float) => float.into(),
            Value::Bool(bool) => bool.into(),
        };
        Self { r#type: value.type_name(), value: json, text: spec.value_text(value) }
    }
}

impl From<Range<Position>> for Extent {
    fn from(Range { start, end }: Range<Position>) -> Self {
        Self { line: start.line, column: start.column, end_line: end.line, end_column: end.column }
    }
}
