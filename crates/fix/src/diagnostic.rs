//! An error or a warning, as far as the rules need to know it.

use std::ops::Range;

use ourc_checker::{CheckErrorKind, CheckWarningKind};
use ourc_dialect::ErrorKind;
use ourc_eval::EvalErrorKind;
use ourc_session::{Event, Warning};
use ourc_source::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Diagnostic {
    pub(crate) kind: DiagnosticKind,
    pub(crate) range: Range<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DiagnosticKind {
    Unrecognized,
    /// A token in the wrong place, or one that is missing.
    Syntax,
    /// A name without a value, whether that is an error or a warning.
    Undefined,
    Constant,
    HugeLiteral,
    Overflow,
    /// Any other arithmetic without a result.
    Arithmetic,
    Warning(CheckWarningKind),
    /// A comparison that runs, with a name that the script has tried to assign in just that way.
    Comparison,
}

impl Diagnostic {
    /// The diagnostic of an error or a warning in the command that starts at `start`.
    pub(crate) fn of(event: &Event, start: usize) -> Option<Self> {
        let (kind, span): (_, Span) = match event {
            Event::Error(error) => (DiagnosticKind::of(error.kind), error.span),
            Event::Warning(warning) => match **warning {
                Warning::Check(warning) if warning.kind == CheckWarningKind::Unassigned => {
                    (DiagnosticKind::Undefined, warning.span)
                }
                Warning::Check(warning) => (DiagnosticKind::Warning(warning.kind), warning.span),
                Warning::DoubtfulTestNumber { .. } => return None,
            },
            _ => return None,
        };
        Some(Self { kind, range: start + span.start()..start + span.end() })
    }
}

impl DiagnosticKind {
    fn of(error: ErrorKind) -> Self {
        use CheckErrorKind::*;
        match error {
            ErrorKind::Check(Unrecognized(_)) => Self::Unrecognized,
            ErrorKind::Check(Unexpected(..) | Unfinished(_) | TooDeep) => Self::Syntax,
            ErrorKind::Check(Undefined | NothingToClear) => Self::Undefined,
            ErrorKind::Check(Constant) => Self::Constant,
            ErrorKind::Check(HugeLiteral) => Self::HugeLiteral,
            ErrorKind::Eval(EvalErrorKind::Overflow) => Self::Overflow,
            ErrorKind::Check(ZeroDivisor) | ErrorKind::Eval(_) => Self::Arithmetic,
        }
    }

    pub(crate) fn is_warning(self) -> bool {
        matches!(self, Self::Warning(_))
    }
}
