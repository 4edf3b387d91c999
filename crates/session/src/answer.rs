//! Ends a command with its events, at whichever phase it has stopped.

use ourc_checker::{CheckError, Stop};
use ourc_dialect::ErrorKind;
use ourc_eval::{EvalError, Value};
use ourc_parser::{Command, Keyword, Step};
use ourc_source::{InputError, Span};

use crate::{CommandError, Depth, Event, LossKind, Session, Warning, recovery};

impl Session {
    /// Returns a value that has no warnings, so that the usual command does not touch the queue.
    #[inline(always)]
    pub(crate) fn answer_evaluated(
        &mut self,
        result: Result<Value, Box<EvalError>>,
    ) -> Option<Value> {
        match result {
            Ok(value) if self.checker.warnings().is_empty() => {
                self.end_command();
                return Some(value);
            }
            Ok(value) => self.queue_answer(Event::Value(value)),
            Err(error) => self.recover_from_evaluation(*error),
        }
        None
    }

    /// Deals with a step that leaves nothing to evaluate.
    #[inline(never)]
    pub(crate) fn answer_unevaluated(&mut self, step: Step) -> Result<(), InputError> {
        match (step, self.parser.error()) {
            (_, Some(&error)) => self.recover_from_check(error.into()),
            (Step::OutOfMemory, _) => return Err(self.out_of_memory()),
            (Step::Blank, _) => self.start_command(),
            (Step::Open | Step::Error, _) => {}
            (Step::Done(Command::Expression), _) => self.queue_answer(Event::Passed),
            (Step::Done(Command::Keyword(keyword)), _) => self.run_keyword(keyword),
        }
        Ok(())
    }

    /// Deals with a command that the checker does not pass.
    #[cold]
    pub(crate) fn answer_refused(&mut self, stop: Stop) -> Result<(), InputError> {
        match stop {
            Stop::Error(error) => self.recover_from_check(error),
            Stop::OutOfMemory => return Err(self.out_of_memory()),
        }
        Ok(())
    }

    fn run_keyword(&mut self, keyword: Keyword) {
        if let [cleared] = self.parser.tree().nodes() {
            self.losses.record(LossKind::Cleared, cleared.span, &self.source);
        }
        self.queue_answer(match keyword {
            Keyword::Quit => Event::Quit,
            _ if self.depth < Depth::Evaluate => Event::Passed,
            Keyword::List => Event::List,
            Keyword::Clear => Event::Cleared,
        });
    }

    #[cold]
    fn recover_from_check(&mut self, CheckError { kind, span, last_read }: CheckError) {
        self.checker.roll_back();
        let kind = ErrorKind::Check(kind);
        self.recover(CommandError { kind, span, last_read, skipped: None, operation: None }, span);
    }

    #[cold]
    fn recover_from_evaluation(&mut self, error: EvalError) {
        self.checker.undo_assignments();
        let terminator = self.parser.last_token();
        let error = CommandError {
            kind: ErrorKind::Eval(error.kind),
            span: self.parser.tree()[error.node].span,
            last_read: terminator,
            skipped: None,
            operation: Some(error),
        };
        self.recover(error, terminator);
    }

    /// Drops the text that `error` costs, which starts after the part that was `used`.
    fn recover(&mut self, error: CommandError, used: Span) {
        let dropped = recovery::skip(self.spec, self.source.text(), used, error.last_read);
        let error = CommandError { skipped: dropped.tokens, ..error };
        self.read = dropped.end;
        self.losses.record_error(&error, self.read, &self.source, self.spec);
        self.queue_answer(Event::Error(Box::new(error)));
    }

    #[cold]
    fn out_of_memory(&self) -> InputError {
        InputError::OutOfMemory(self.source.position(self.command().first_token().start()).line)
    }

    /// Ends the command, and queues its warnings and then `event`.
    #[inline(never)]
    fn queue_answer(&mut self, event: Event) {
        let warnings = self.checker.warnings().iter().map(|&warning| Warning::Check(warning));
        self.queue.extend(warnings.map(|warning| Event::Warning(Box::new(warning))).chain([event]));
        self.end_command();
    }

    #[inline]
    fn end_command(&mut self) {
        self.checker.commit();
        self.answered = true;
    }
}
