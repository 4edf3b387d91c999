//! The groups of keys that several kinds of JSON object share.

use std::ops::Range;

use ourc_dialect::Spec;
use ourc_eval::Value;
use ourc_report::Fix;
use ourc_source::Position;
use serde::Serialize;

/// Where a piece of text starts and ends. Lines and columns count from 1, in characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Extent {
    /// The line of its first character.
    pub line: usize,
    /// The column of its first character.
    pub column: usize,
    /// The line of the place just past its last character.
    pub end_line: usize,
    /// The column of that place.
    pub end_column: usize,
}

impl From<Range<Position>> for Extent {
    fn from(Range { start, end }: Range<Position>) -> Self {
        Self { line: start.line, column: start.column, end_line: end.line, end_column: end.column }
    }
}

/// A fix, as the `fixes` of an error or a warning hold it.
#[derive(Serialize)]
pub struct FixJson<'a> {
    message: &'a str,
    sure: bool,
    edits: Vec<EditJson<'a>>,
}

#[derive(Serialize)]
struct EditJson<'a> {
    #[serde(flatten)]
    extent: Extent,
    text: &'a str,
}

impl<'a> FixJson<'a> {
    /// The JSON form of `fix`.
    pub fn new(fix: &'a Fix) -> Self {
        let edits = fix
            .edits
            .iter()
            .map(|edit| EditJson { extent: edit.positions.clone().into(), text: &edit.text });
        Self { message: &fix.message, sure: fix.is_sure, edits: edits.collect() }
    }
}

/// A value with its type, and as the dialect prints it.
#[derive(Serialize)]
pub(crate) struct TypedValue {
    r#type: &'static str,
    value: ExactValue,
    text: String,
}

impl TypedValue {
    pub(crate) fn new(value: Value, spec: &Spec) -> Self {
        Self { r#type: value.type_name(), value: ExactValue(value), text: spec.value_text(value) }
    }
}

/// A value with all its digits. JSON has no infinity or NaN, so those are `null`.
pub(crate) struct ExactValue(pub(crate) Value);

impl Serialize for ExactValue {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            Value::Int(int) => serializer.serialize_i64(int),
            Value::Float(float) => serializer.serialize_f64(float),
            Value::Bool(bool) => serializer.serialize_bool(bool),
        }
    }
}
