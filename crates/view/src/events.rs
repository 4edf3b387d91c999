//! Events as JSON, one object a line.

use ourc_eval::Value;
use ourc_number::write_int;
use ourc_report::Report;
use ourc_session::{CommandView, Event};
use serde::Serialize;

use crate::json::{ExactValue, Extent, FixJson};

#[derive(Serialize)]
#[serde(tag = "event", rename_all = "lowercase")]
enum Line<'a> {
    Cleared { line: usize, name: Option<&'a str> },
    Error(Diagnostic<'a>),
    Warning(Diagnostic<'a>),
}

#[derive(Serialize)]
struct Diagnostic<'a> {
    #[serde(flatten)]
    extent: Extent,
    kind: &'static str,
    code: &'static str,
    text: String,
    message: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    help: Option<&'a str>,
    fixes: Vec<FixJson<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
}

/// Appends the lines of `event` to `out`.
///
/// An error or a warning needs its `report`. It names `file`, for a stream that several share.
#[inline]
pub fn write_json_event(
    event: &Event,
    report: Option<&Report>,
    command: CommandView<'_>,
    file: Option<&str>,
    out: &mut Vec<u8>,
) -> serde_json::Result<()> {
    let line = match (event, report) {
        (Event::Value(value), _) => {
            return write_answer("value", command.target_bytes(), *value, command, out);
        }
        (Event::List, _) => {
            return command.session().variables().try_for_each(|(name, value)| {
                write_answer("variable", Some(name.as_bytes()), value, command, out)
            });
        }
        (Event::Cleared, _) => Line::Cleared { line: first_line(command), name: command.target() },
        (Event::Error(error), Some(report)) => {
            Line::Error(Diagnostic::new(report, command.classic_line(error), file))
        }
        (_, Some(report)) => Line::Warning(Diagnostic::new(report, report.message().into(), file)),
        (_, None) => return Ok(()),
    };
    serde_json::to_writer(&mut *out, &line)?;
    out.push(b'\n');
    Ok(())
}

/// Nearly every line is one of these. Its strings are names and numbers, which hold nothing to
/// escape, so it is written directly: serde would look at each of their bytes, and of the keys.
#[inline(always)]
fn write_answer(
    event: &str,
    name: Option<&[u8]>,
    value: Value,
    command: CommandView<'_>,
    out: &mut Vec<u8>,
) -> serde_json::Result<()> {
    out.extend_from_slice(br#"{"event":""#);
    out.extend_from_slice(event.as_bytes());
    out.extend_from_slice(br#"","line":"#);
    write_int(first_line(command) as i64, out);
    out.extend_from_slice(br#","type":""#);
    out.extend_from_slice(value.type_name().as_bytes());
    out.extend_from_slice(br#"","value":"#);
    serde_json::to_writer(&mut *out, &ExactValue(value))?;
    out.extend_from_slice(br#","text":""#);
    command.spec().write_value(value, out);
    if let Some(name) = name {
        out.extend_from_slice(br#"","name":""#);
        out.extend_from_slice(name);
    }
    out.extend_from_slice(b"\"}\n");
    Ok(())
}

fn first_line(command: CommandView<'_>) -> usize {
    command.source().position(command.first_token().start()).line
}

impl<'a> Diagnostic<'a> {
    fn new(report: &'a Report, text: String, file: Option<&'a str>) -> Self {
        Self {
            extent: report.positions().into(),
            kind: report.code().category().name(),
            code: report.code().as_str(),
            text,
            message: report.message(),
            help: report.help(),
            fixes: report.fixes().iter().map(FixJson::new).collect(),
            file,
        }
    }
}
