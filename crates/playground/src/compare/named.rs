//! What a finding is, by the stable names under which the page looks up its Chinese.

use ourc_oracle::mistakes::Diagnosis;
use serde::Serialize;

/// What is wrong with a line, whatever the reason.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(super) enum Subject {
    WrongAnswer,
    MissingAnswer,
    ExtraLine,
    Stops,
    Quits,
    Loops,
    Frame,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub(super) struct NamedMistake {
    #[cfg_attr(feature = "typescript", ts(type = "MistakeName"))]
    name: &'static str,
    limitations: Vec<Limitation>,
    /// In English, as `ourc grade` words them.
    title: String,
    cause: &'static str,
    rule: StatedRule,
}

/// A place where a mistake is made, and the symbols that it is made with there. None means all.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
struct Limitation {
    symbols: Vec<&'static str>,
    #[cfg_attr(feature = "typescript", ts(type = "PlaceName"))]
    place: &'static str,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
struct StatedRule {
    #[cfg_attr(feature = "typescript", ts(type = "RuleName"))]
    name: &'static str,
    english: &'static str,
}

impl From<ourc_oracle::finding::Subject> for Subject {
    fn from(subject: ourc_oracle::finding::Subject) -> Self {
        use ourc_oracle::finding::Subject::*;
        match subject {
            WrongAnswer => Self::WrongAnswer,
            MissingAnswer => Self::MissingAnswer,
            ExtraLine => Self::ExtraLine,
            Stops => Self::Stops,
            Quits => Self::Quits,
            Loops => Self::Loops,
            Frame => Self::Frame,
        }
    }
}

impl NamedMistake {
    pub(super) fn new(diagnosis: &Diagnosis) -> Self {
        let mistake = diagnosis.mistake;
        let rule = diagnosis.rule();
        let limitations = diagnosis.limitations.iter().map(|limitation| Limitation {
            symbols: limitation.symbols.clone(),
            place: limitation.place.name(),
        });
        Self {
            name: mistake.name(),
            limitations: limitations.collect(),
            title: diagnosis.title(),
            cause: mistake.cause(),
            rule: StatedRule { name: rule.name(), english: rule.sentence() },
        }
    }
}
