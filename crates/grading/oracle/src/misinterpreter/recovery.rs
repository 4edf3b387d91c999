//! What happens after an error: its message, and the text that is dropped.

use super::parser::{Error, Parser};
use super::scanner::Class;
use crate::answer::Kind;
use crate::mistakes::Mistake::*;
use crate::transcript::Ending;

impl Parser<'_> {
    /// Gives the message, if one is printed, and the ending, if the program does not go on.
    pub(super) fn recover(&mut self, error: Error) -> (Option<String>, Option<Ending>) {
        let Error { kind, token, spot } = self.later_stray(&error).unwrap_or(error);
        let board = self.board;
        let way = |mistake| board.way_at(mistake, spot, kind.name());
        if way(ErrorCrashes).is_some() {
            return (None, Some(Ending::Crash));
        }
        if way(ErrorLoops).is_some() {
            return (None, Some(Ending::Endless));
        }
        let message = way(ErrorSilent).is_none().then(|| kind.message(&token));
        if let Some(way) = way(ErrorEnds) {
            return (message, Some(if way == 0 { Ending::Silence } else { Ending::Farewell }));
        }
        if !self.variables.is_empty() && way(ErrorWipesVariables).is_some() {
            self.variables.clear();
        }
        self.ahead = None;
        self.drop_text(kind);
        (message, None)
    }

    /// The unrecognized character that a program would meet first if it scanned before it parsed.
    fn later_stray(&mut self, error: &Error) -> Option<Error> {
        let way = (error.kind != Kind::Unrecognized).then(|| self.board.way(ScanningFirst))??;
        let (stops_at_semicolon, stops_at_line_end) = (way != 2, way != 0);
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
                    return Some(Error::new(Kind::Unrecognized, &token.text, error.spot));
                }
                _ => {}
            }
        }
    }

    fn drop_text(&mut self, kind: Kind) {
        let board = self.board;
        let way = |mistake| board.way_with(mistake, kind.name());
        let rest = self.scanner.rest_of_line();
        if let Some(way) = way(LineKept) {
            // In the first way, a `;` that a zero divisor has left unread is taken with it.
            if way == 0 && kind == Kind::Error && !self.progress.is_after_semicolon {
                self.skip_past_semicolon(true);
            }
        } else if let Some(way) = way(DropsToSemicolon) {
            if way == 0 || !self.progress.is_after_semicolon {
                self.skip_past_semicolon(way < 2);
            }
            if way == 3 {
                self.scanner.drop_line();
            }
        } else if let Some(way) = way(TokenSwallowed) {
            if way == 0 {
                self.scanner.next();
                self.scanner.drop_line();
            } else {
                self.scanner.drop_line();
                self.scanner.next();
            }
        } else {
            self.scanner.drop_line();
            if way(NextLineDropped).is_some_and(|way| way == 1 || rest.is_empty()) {
                self.scanner.drop_line();
            }
        }
    }

    fn skip_past_semicolon(&mut self, stops_at_line_end: bool) {
        loop {
            let line = self.scanner.rest_of_line();
            if let Some(semicolon) = line.iter().position(|&byte| byte == b';') {
                return self.scanner.skip(semicolon + 1);
            }
            let before = self.scanner.position;
            self.scanner.drop_line();
            if stops_at_line_end || self.scanner.position == before {
                return;
            }
        }
    }
}
