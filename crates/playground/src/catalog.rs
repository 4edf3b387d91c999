//! What the page needs to know before it has a script.

use ourc_dialect::{Dialect, Spec, Stream};
use ourc_oracle::cases::Topic;
use ourc_parser::Layout;
use ourc_view::{Heading, summary};
use serde::Serialize;

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Catalog {
    /// The first is the default.
    dialects: [Described; Dialect::ALL.len()],
    /// The topics of test inputs.
    #[cfg_attr(feature = "typescript", ts(type = "TopicName[]"))]
    topics: Vec<&'static str>,
    /// Those that the suite covers.
    #[cfg_attr(feature = "typescript", ts(type = "TopicName[]"))]
    suite_topics: Vec<&'static str>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "Dialect"))]
#[serde(rename_all = "camelCase")]
struct Described {
    name: &'static str,
    extension: &'static str,
    assign: &'static str,
    prints_errors: bool,
    can_compare: bool,
    needs_semicolon: bool,
    summary: Vec<(Heading, String)>,
}

impl Catalog {
    pub(crate) fn new() -> Self {
        Self {
            dialects: std::array::from_fn(|index| Described::new(Dialect::ALL[index])),
            topics: Topic::ALL.iter().map(|topic| topic.name()).collect(),
            suite_topics: Topic::ALL
                .into_iter()
                .filter(|&it| it != Topic::Sizes)
                .map(Topic::name)
                .collect(),
        }
    }
}

impl Described {
    fn new(dialect: Dialect) -> Self {
        let (spec, rows) = (Spec::of(dialect), summary(Spec::of(dialect)));
        Self {
            name: spec.name,
            extension: spec.extension,
            assign: spec.assign_sign(),
            prints_errors: spec.classic.error_stream == Stream::Output,
            can_compare: dialect == Dialect::OurC,
            needs_semicolon: spec.grammar.layout == Layout::Free,
            summary: rows.into_iter().map(|row| (row.heading, row.text)).collect(),
        }
    }
}
