//! The errors of a formula.
//!
//! Only a session has all that a report needs. So a formula that has failed is run again in one,
//! with the same values, and its error is then the very one that a script would get.

use std::sync::Arc;

use ourc_dialect::Spec;
use ourc_fix::Reporter;
use ourc_report::{Advice, Report};
use ourc_session::{Depth, Event, Session};

use super::compiled::{Compiled, FILE};
use super::read::read;
use crate::feed::Feed;
use crate::{Error, ErrorKind, Value};

/// The error of a text that is wrong whatever values its `names` have.
pub(super) fn of_text(spec: &'static Spec, text: &str, names: &[String]) -> Error {
    // A fix is tried by running it, and two readings seldom agree by chance on unlike values.
    let values = (7..).step_by(4).map(Value::Int);
    let mut session = session_with(spec, Depth::Check, names.iter().zip(values));
    let mut feed = Feed::new(&mut session, text);
    let report = first_error(&mut feed, |event, feed| {
        let mut report = Reporter::new(FILE.as_bytes()).describe(event, feed.session.command())?;
        // What mends a script may make it an assignment, or two commands.
        report.retain_fixes(|fix| {
            let mut fixed = text.to_owned();
            for edit in fix.edits.iter().rev() {
                fixed.replace_range(feed.locate(edit.offsets.clone()), &edit.text);
            }
            read(spec, &fixed).is_ok()
        });
        Some(report)
    });
    report.unwrap_or_else(|| {
        Error::of_whole_text(ErrorKind::Unexpected, "this is no formula".into(), text)
    })
}

/// The error of a formula that has no value for these `values`.
#[cold]
pub(super) fn of_values(compiled: &Arc<Compiled>, values: &[Value]) -> Error {
    if values.len() != compiled.inputs.len() {
        return wrong_count(compiled, values.len());
    }
    let is_refused = |value: &Value| {
        value.to_number().and_then(|number| compiled.spec.arithmetic.operand(number)).is_none()
    };
    match values.iter().position(is_refused) {
        Some(index) => wrong_value(compiled, index, values[index]),
        None => no_result(compiled, values),
    }
}

/// The error of an evaluation in which an operation had no result.
fn no_result(compiled: &Arc<Compiled>, values: &[Value]) -> Error {
    let compiled = Arc::clone(compiled);
    let values = values.to_vec();
    Error::deferred(ErrorKind::Evaluation, move || {
        let names = compiled.inputs.iter().map(|input| &input.name);
        let mut session = session_with(compiled.spec, Depth::Evaluate, names.zip(values));
        let mut feed = Feed::new(&mut session, &compiled.text);
        let error = first_error(&mut feed, |event, feed| {
            Report::of(event, feed.session.command(), FILE, Advice::default())
        });
        error.unwrap_or_else(|| {
            Error::of_whole_text(
                ErrorKind::Evaluation,
                "the formula has no result".into(),
                &compiled.text,
            )
        })
    })
}

fn wrong_count(compiled: &Arc<Compiled>, given: usize) -> Error {
    let compiled = Arc::clone(compiled);
    Error::deferred(ErrorKind::Values, move || {
        let names: Vec<_> =
            compiled.inputs.iter().map(|input| format!("`{}`", input.name)).collect();
        let wanted = match names.len() {
            0 => "no values".to_owned(),
            1 => format!("1 value, for {}", names[0]),
            count => format!("{count} values, for {}", names.join(", ")),
        };
        let message = format!("the formula takes {wanted}, but was given {given}");
        Error::of_whole_text(ErrorKind::Values, message, &compiled.text)
    })
}

/// The error of a `value` that the input at `index` cannot hold.
fn wrong_value(compiled: &Arc<Compiled>, index: usize, value: Value) -> Error {
    let compiled = Arc::clone(compiled);
    Error::deferred(ErrorKind::Values, move || {
        let input = &compiled.inputs[index];
        let message = match value.as_f64() {
            Some(float) => {
                format!("`{}` was given {float}, but this dialect's floats are finite", input.name)
            }
            None => format!("`{}` was given a bool, but needs a number", input.name),
        };
        Error::plain(ErrorKind::Values, message, input.span.clone(), input.start)
    })
}

fn session_with<'a>(
    spec: &'static Spec,
    depth: Depth,
    variables: impl Iterator<Item = (&'a String, Value)>,
) -> Session {
    let mut session = Session::of(spec, depth);
    for (name, value) in variables {
        // These are names of variables, with values that a variable can hold.
        let _ = session.set(name, value.into_inner());
    }
    session
}

/// Runs the text up to its first error, and has `describe` report that.
fn first_error(
    feed: &mut Feed<'_>,
    describe: impl FnOnce(&Event, &Feed<'_>) -> Option<Report>,
) -> Option<Error> {
    loop {
        match feed.next_event() {
            Ok(Some(event @ Event::Error(_))) => return Some(feed.error(describe(&event, feed)?)),
            Ok(Some(_)) => {}
            Ok(None) => return None,
            Err(error) => return Some(error),
        }
    }
}
