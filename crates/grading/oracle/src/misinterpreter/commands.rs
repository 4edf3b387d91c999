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
use crate::answer::AnswerKind;
use crate::mistakes::Mistake::*;
use crate::mistakes::{Spot, Switchboard, way};
use crate::transcript::{Answer, Ending, Transcript};

/// Answers the commands of `text` from `start` on. `None` if one nests too deeply.
pub(super) fn run<'a>(
    text: &'a [u8],
    start: usize,
    has_quit: bool,
    board: &'a Switchboard<'a>,
) -> Option<Transcript> {
    let mut parser = Parser::new(Scanner::new(text, start, board), board);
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
                let ending = match board.way() {
                    Some(way::SilentEnd::WithoutFarewell) => Ending::Silence,
                    Some(way::SilentEnd::WithFarewell) => Ending::Farewell,
                    None => {
                        if parser.progress.start.is_some() {
                            answers.push(Answer { text: AnswerKind::Error.message(""), at });
                        }
                        Ending::Farewell
                    }
                };
                break (ending, text.len());
            }
            Err(Stop::TooDeep) => return None,
        };
        let kind = answer.as_deref().and_then(AnswerKind::of);
        answers.extend(answer.map(|text| Answer { text, at }));
        if let Some(ending) = ending {
            break (ending, at);
        }
        let is_type_stale = parser.progress.has_float
            && kind.is_some_and(|kind| match board.way() {
                Some(way::StaleType::AfterError) => kind.is_error(),
                Some(way::StaleType::AfterComparison) => kind == AnswerKind::Truth,
                Some(way::StaleType::Always) => true,
                None => false,
            });
        parser.progress =
            Progress { is_type_stale, has_float: is_type_stale, ..Progress::default() };
    };
    Some(Transcript { answers, ending, end })
}

impl<'a> Parser<'a> {
    fn command(&mut self) -> Result<Option<String>, Stop> {
        while self.peek(Spot::Opening)? == Class::Symbol(";")
            && self.board.makes(EmptyCommandSkipped)
        {
            self.ahead = None;
            self.progress.start = None;
        }
        if self.peek(Spot::Opening)? != Class::Name {
            return self.sum_or_comparison(None, Spot::Opening);
        }
        let name = self.advance();
        let name_end = self.scanner.position;
        if self.quits(&name) {
            return Err(Stop::Quit);
        }
        if self.peek_symbol(&[":="], Spot::NextToName).is_ok_and(|sign| sign.is_some()) {
            self.advance();
            return self.assignment(name);
        }
        let first = self.opening_name(name).inspect_err(|stop| {
            let Stop::Error(Error { kind, .. }) = stop else { return };
            let drops_line_of_name = match self.board.way() {
                Some(way::NameLineDropped::IfUndefined) => *kind == AnswerKind::Undefined,
                Some(way::NameLineDropped::OnAnyError) => true,
                None => false,
            };
            if drops_line_of_name {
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
        let board = self.board;
        let spot = Spot::NextToName;
        let is_undefined = self.stored(&name).is_none();
        // The next token, if it may follow a name.
        let follower = match self.peek(spot) {
            Ok(Class::Symbol(symbol)) if symbol != "(" && symbol != ")" => Some(symbol),
            Ok(_) if is_undefined && !board.makes(OpeningNameTooEarly) => {
                return Err(self.unexpected(spot));
            }
            Ok(_) => None,
            Err(Stop::Error(_))
                if is_undefined
                    && board.way() == Some(way::OpeningNameTooEarly::BeforeAnyError) =>
            {
                None
            }
            Err(stop) => return Err(stop),
        };
        if is_undefined && let Some(next) = follower {
            let is_refused = next != ";"
                && board.at(spot).with(next).way() == Some(way::OperatorRefused::BeforeLookup);
            if is_refused || board.with(next).makes(OpeningNameTooLate) {
                return Err(self.unexpected(spot));
            }
            if next == ";" && board.makes(LoneUndefinedIsZero) {
                return Ok(Value::ZERO);
            }
        }
        let value = self.variable(name, spot)?;
        let is_compared = follower.is_some_and(|next| RELATIONS.contains(&next));
        Ok(if is_compared && board.makes(ComparedVariableIsZero) { Value::ZERO } else { value })
    }

    fn assignment(&mut self, name: Cow<'a, [u8]>) -> Result<Option<String>, Stop> {
        let board = self.board;
        let old = self.stored(&name);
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
        if let Some(old) = old {
            if old.is_float != value.is_float
                && let Some(how) = board.with(old.kind().name()).way::<way::TypeKept>()
            {
                stored.is_float = old.is_float;
                if how == way::TypeKept::StoredAndPrinted {
                    value = stored;
                }
            }
            if board.makes(FirstValueKept) {
                stored = old;
            }
        }
        if stored.has_fraction() {
            if let Some(how) = board.way::<way::VariablesCut>() {
                stored = stored.with(stored.float().trunc());
                if how == way::VariablesCut::StoredAndPrinted {
                    value = stored;
                }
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
            && let Some(how) = self.board.at(spot).way::<way::ChainedComparison>()
        {
            self.advance();
            let right = self.sum(None, Spot::RightSide)?;
            if how == way::ChainedComparison::TruthIsCompared {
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
        if !is_there && !self.board.at(spot).makes(SemicolonUnchecked) {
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
