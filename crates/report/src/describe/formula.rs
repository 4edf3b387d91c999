//! Reports of text that a script may hold, and a formula of the library may not.

use ourc_session::CommandView;
use ourc_source::{Source, Span};

use super::scene::Scene;
use crate::advice::Advice;
use crate::code::Code;
use crate::report::{Label, Report};

/// Why a text is no formula, with the token that shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// It holds this assignment sign.
    Assignment(Span),
    /// It holds this keyword.
    Keyword(Span),
    /// A second command starts with this token.
    SecondCommand(Span),
    /// It holds no command.
    Empty,
}

impl Report {
    /// The report of a refusal in `command`, in the text called `file`.
    pub fn of_refusal(refusal: Refusal, command: CommandView<'_>, file: &str) -> Self {
        let advice = Advice::default();
        let scene = |span| Scene::new(command, span, &advice);
        let (message, report) = match refusal {
            Refusal::Assignment(sign) => (
                "a formula cannot assign".to_owned(),
                scene(sign).report(Code::MISPLACED_ASSIGNMENT, "this is an assignment sign"),
            ),
            Refusal::Keyword(word) => (
                format!("a formula cannot hold the keyword `{}`", scene(word).quote(word)),
                scene(word).report(Code::MISUSED_KEYWORD, "this is a keyword, not a name"),
            ),
            Refusal::SecondCommand(first) => (
                "a formula is only one expression".to_owned(),
                scene(first).report(Code::MISSING_OPERATOR, "this comes after its end"),
            ),
            Refusal::Empty => {
                let place = Source::fragment().excerpt(Span::default());
                let label = Label { place, text: "expected a value".to_owned() };
                ("the formula is empty".to_owned(), Report::new(Code::MISSING_OPERAND, label))
            }
        };
        Self { original_words: message.clone(), message, file: file.to_owned(), ..report }
    }
}
