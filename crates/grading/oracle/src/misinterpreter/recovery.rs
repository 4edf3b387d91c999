//! What happens after an error: its message, and the text that is dropped.

use super::parser::{Error, Parser};
use super::scanner::Class;
use crate::answer::AnswerKind;
use crate::mistakes::Mistake::*;
use crate::mistakes::way;
use crate::transcript::Ending;

impl Parser<'_> {
    /// Gives the message, if one is printed, and the ending, if the program does not go on.
    pub(super) fn recover(&mut self, error: Error) -> (Option<String>, Option<Ending>) {
        let Error { kind, token, spot } = self.later_stray(&error).unwrap_or(error);
        let here = self.board.at(spot).with(kind.name());
        if here.makes(ErrorCrashes) {
            return (None, Some(Ending::Crash));
        }
        if here.makes(ErrorLoops) {
            return (None, Some(Ending::Endless));
        }
        let message = if here.makes(ErrorSilent) { None } else { Some(kind.message(&token)) };
        match here.way() {
            Some(way::ErrorEnds::WithoutFarewell) => return (message, Some(Ending::Silence)),
            Some(way::ErrorEnds::WithFarewell) => return (message, Some(Ending::Farewell)),
            None => {}
        }
        if !self.variables.is_empty() && here.makes(ErrorWipesVariables) {
            self.variables.clear();
        }
        self.ahead = None;
        self.drop_text(kind);
        (message, None)
    }

    /// The unrecognized character that a program would meet first if it scanned before it parsed.
    fn later_stray(&mut self, error: &Error) -> Option<Error> {
        if error.kind == AnswerKind::Unrecognized {
            return None;
        }
        let how: way::ScanningFirst = self.board.way()?;
        let stops_at_semicolon = how != way::ScanningFirst::Line;
        let stops_at_line_end = how != way::ScanningFirst::Command;
        if stops_at_semicolon && self.progress.is_after_semicolon {
            return None;
        }
        let mut scanner = self.scanner.clone();
        let line_end = scanner.position + scanner.rest_of_line().len();
        loop {
            let token = scanner.next();
            match token.class {
                _ if stops_at_line_end && token.start >= line_end => return None,
                Class::Symbol(";") if stops_at_semicolon => return None,
                Class::End => return None,
                Class::Stray => {
                    self.scanner = scanner;
                    return Some(Error::new(AnswerKind::Unrecognized, &token.text, error.spot));
                }
                _ => {}
            }
        }
    }

    /// Drops the rest of the line, unless a mistake drops more or less.
    fn drop_text(&mut self, kind: AnswerKind) {
        let here = self.board.with(kind.name());
        let is_finished = self.progress.is_after_semicolon;
        if let Some(how) = here.way::<way::LineKept>() {
            // A zero divisor is known before the `;` has been read.
            if how == way::LineKept::ButCommandFinished && kind == AnswerKind::Error && !is_finished
            {
                self.skip_past_semicolon_on_line();
            }
        } else if let Some(how) = here.way() {
            self.drop_to_semicolon(how);
        } else if let Some(how) = here.way() {
            match how {
                way::TokenSwallowed::BeforeLineIsDropped => {
                    self.scanner.next();
                    self.scanner.drop_line();
                }
                way::TokenSwallowed::AfterLineIsDropped => {
                    self.scanner.drop_line();
                    self.scanner.next();
                }
            }
        } else {
            let drops_next_line = match here.way() {
                Some(way::NextLineDropped::IfErrorEndsItsLine) => {
                    self.scanner.rest_of_line().is_empty()
                }
                Some(way::NextLineDropped::Always) => true,
                None => false,
            };
            self.scanner.drop_line();
            if drops_next_line {
                self.scanner.drop_line();
            }
        }
    }

    fn drop_to_semicolon(&mut self, how: way::DropsToSemicolon) {
        use way::DropsToSemicolon::*;
        if how == NextOnThisLine || !self.progress.is_after_semicolon {
            let crosses_lines = matches!(how, OwnOnAnyLine | OwnAndTheRest);
            let mut is_found = self.skip_past_semicolon_on_line();
            while crosses_lines && !is_found && !self.scanner.is_at_end() {
                is_found = self.skip_past_semicolon_on_line();
            }
        }
        if how == OwnAndTheRest {
            self.scanner.drop_line();
        }
    }

    /// Skips past the next `;` of this line, or else past the line. Says whether there was a `;`.
    fn skip_past_semicolon_on_line(&mut self) -> bool {
        let semicolon = self.scanner.rest_of_line().iter().position(|&byte| byte == b';');
        match semicolon {
            Some(semicolon) => self.scanner.skip(semicolon + 1),
            None => self.scanner.drop_line(),
        }
        semicolon.is_some()
    }
}
