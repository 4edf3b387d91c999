//! The loop over the commands, and the production for one:
//!
//! ```text
//! command = "quit" | name ( ":=" sum | rest-of-sum [ relation sum ] ) ";" | sum [ relation sum ] ";"
//! ```

use std::borrow::Cow;

use super::arithmetic::Value;
use super::comparison::{RELATIONS, compare};
use super::parser::{Error, Parser, Progress, Stop};
use super::printer::{show, show_truth};
use super::scanner::{Class, Scanner};
use crate::answer::Kind;
use crate::mistakes::Mistake::*;
use crate::mistakes::{Spot, Switchboard};
use crate::transcript::{Answer, Ending, Transcript};

/// Answers the commands of `text` from `start` on. `None` if one nests too deeply.
pub(super) fn run<'a>(
    text: &'a [u8],
    start: usize,
    has_quit: bool,
    board: &'a Switchboard<'a>,
) -> Option<Transcript> {
    let (scanner, variables, progress) =
        (Scanner::new(text, start, board), [].into(), <_>::default());
    let mut parser = Parser { board, scanner, ahead: None, variables, progress };
    let mut answers = Vec::new();
    let (ending, end) = loop {
        let result = parser.command();
        let at = parser.progress.start.unwrap_or(text.len());
        let (answer, ending) = match result {
            Ok(answer) => (answer, None),
            Err(Stop::Error(error)) => parser.recover(error),
            Err(Stop::Quit) => break (Ending::Farewell, at),
            // A mistake has swallowed the `quit`, and programs differ on what they do then.
            Err(Stop::EndOfInput) if has_quit => break (Ending::Unknown, at),
            Err(Stop::EndOfInput) => {
                let way = board.way(SilentEnd);
                let is_unfinished = parser.progress.start.is_some() && way.is_none();
                answers.extend(is_unfinished.then(|| Answer { text: "Error".into(), at }));
                break (
                    if way == Some(0) { Ending::Silence } else { Ending::Farewell },
                    text.len(),
                );
            }
            Err(Stop::TooDeep) => return None,
        };
        let kind = answer.as_deref().filter(|_| parser.progress.has_float).and_then(Kind::of);
        answers.extend(answer.map(|text| Answer { text, at }));
        if let Some(ending) = ending {
            break (ending, at);
        }
        let is_stale = |kind: Kind| match board.way(StaleType) {
            None => false,
            Some(0) => kind.is_error(),
            Some(1) => kind == Kind::Truth,
            Some(_) => true,
        };
        parser.progress = Progress::default();
        parser.progress.is_type_stale = kind.is_some_and(is_stale);
        parser.progress.has_float = parser.progress.is_type_stale;
    };
    Some(Transcript { answers, ending, end })
}

impl<'a> Parser<'a> {
    fn command(&mut self) -> Result<Option<String>, Stop> {
        while self.peek(Spot::Opening)? == Class::Symbol(";")
            && self.board.makes(EmptyCommandSkipped)
        {
            (self.ahead, self.progress.start) = (None, None);
        }
        if self.peek(Spot::Opening)? != Class::Name {
            return self.sum_or_comparison(None, Spot::Opening);
        }
        let (name, name_end) = (self.advance(), self.scanner.position);
        if self.quits(&name) {
            return Err(Stop::Quit);
        }
        if self.peek_symbol(&[":="], Spot::NextToName).is_ok_and(|sign| sign.is_some()) {
            self.advance();
            return self.assignment(name);
        }
        let first = self.opening_name(name).inspect_err(|stop| {
            let Stop::Error(Error { kind, .. }) = stop else { return };
            if self
                .board
                .way(NameLineDropped)
                .is_some_and(|way| way == 1 || *kind == Kind::Undefined)
            {
                self.scanner.position = name_end;
            }
        })?;
        self.sum_or_comparison(Some(first), Spot::AfterName)
    }

    fn quits(&self, name: &[u8]) -> bool {
        name == b"quit"
            || (name.starts_with(b"quit") && self.board.makes(QuitPrefix))
            || (name.eq_ignore_ascii_case(b"quit") && self.board.makes(QuitInAnyCase))
    }

    /// Judges the token after a name that opens a command, and only then the name.
    fn opening_name(&mut self, name: Cow<'a, [u8]>) -> Result<Value<'a>, Stop> {
        let (board, spot) = (self.board, Spot::NextToName);
        let is_undefined = self.stored(&name).is_none();
        let next = match self.peek(spot) {
            Ok(Class::Symbol(symbol)) if symbol != "(" && symbol != ")" => symbol,
            Ok(_) if is_undefined && board.makes(OpeningNameTooEarly) => "",
            Ok(_) if is_undefined => return Err(self.unexpected(spot)),
            Ok(_) => "",
            Err(Stop::Error(_)) if is_undefined && board.way(OpeningNameTooEarly) == Some(1) => "",
            Err(stop) => return Err(stop),
        };
        if is_undefined && !next.is_empty() {
            let is_refused = next != ";" && board.way_at(OperatorRefused, spot, next) == Some(1);
            if is_refused || board.makes_with(OpeningNameTooLate, next) {
                return Err(self.unexpected(spot));
            }
            if next == ";" && board.makes(LoneUndefinedIsZero) {
                return Ok(Value::ZERO);
            }
        }
        let value = self.variable(name, spot)?;
        let is_lost = RELATIONS.contains(&next) && board.makes(ComparedVariableIsZero);
        Ok(if is_lost { Value::ZERO } else { value })
    }

    fn assignment(&mut self, name: Cow<'a, [u8]>) -> Result<Option<String>, Stop> {
        let (board, old) = (self.board, self.stored(&name));
        if old.is_none() && board.makes(TargetDefinedEarly) {
            self.store(name.clone(), Value::ZERO);
        }
        let mut value = self.sum(None, Spot::Assigned)?;
        self.semicolon(Spot::Assigned).inspect_err(|_| {
            if self.progress.postponed.is_none() && board.makes(EarlyAssignment) {
                self.store(name.clone(), value);
            }
        })?;
        self.raise_postponed()?;
        value.is_float |= self.progress.is_type_stale;
        let mut stored = value;
        if let Some(old) = old.filter(|old| old.is_float != value.is_float)
            && let Some(way) = board.way_with(TypeKept, old.kind().name())
        {
            stored.is_float = old.is_float;
            value = if way == 0 { stored } else { value };
        }
        if let Some(old) = old.filter(|_| board.makes(FirstValueKept)) {
            stored = old;
        }
        if stored.has_fraction() {
            if let Some(way) = board.way(VariablesCut) {
                stored = stored.with(stored.float().trunc());
                value = if way == 1 { stored } else { value };
            } else if board.makes(VariablesRounded) {
                stored = stored.rounded(3);
            }
        }
        self.store(name, stored);
        Ok(show(value, Spot::Assigned, board))
    }

    fn sum_or_comparison(
        &mut self,
        first: Option<Value<'a>>,
        spot: Spot,
    ) -> Result<Option<String>, Stop> {
        let mut left = self.sum(first, spot)?;
        let Some((relation, spot)) = self.operator(&RELATIONS, spot)? else {
            self.semicolon(self.exact(spot))?;
            self.raise_postponed()?;
            left.is_float |= self.progress.is_type_stale;
            return Ok(show(left, spot, self.board));
        };
        let right = self.sum(None, Spot::RightSide)?;
        let mut truth = compare(left, relation, right, spot, self.board);
        while let Some(relation) = self.peek_symbol(&RELATIONS, Spot::RightSide)?
            && let Some(way) = self.board.way_at(ChainedComparison, spot, "")
        {
            self.advance();
            let right = self.sum(None, Spot::RightSide)?;
            if way == 1 {
                let left = if truth { Value::ONE } else { Value::ZERO };
                truth = compare(left, relation, right, spot, self.board);
            }
        }
        self.semicolon(Spot::RightSide)?;
        self.raise_postponed()?;
        Ok(show_truth(truth, spot, self.board))
    }

    fn semicolon(&mut self, spot: Spot) -> Result<(), Stop> {
        let is_there = self.peek(spot)? == Class::Symbol(";");
        if !is_there && !self.board.makes_at(SemicolonUnchecked, spot, "") {
            return Err(self.unexpected(spot));
        }
        self.advance();
        Ok(())
    }

    /// Ends a command whose syntax is right.
    fn raise_postponed(&mut self) -> Result<(), Stop> {
        if let Some(error) = self.progress.postponed.take() {
            return Err(Stop::Error(error));
        }
        if !self.scanner.rest_of_line().is_empty() && self.board.makes(OneCommandPerLine) {
            self.scanner.drop_line();
        }
        Ok(())
    }
}
