//! Takes each command through the phases: parse, check, evaluate, and on an error recover.

use ourc_checker::{CheckError, Stop};
use ourc_dialect::ErrorKind;
use ourc_eval::{EvalError, Value};
use ourc_parser::{Command, Ending, Keyword, Step};
use ourc_source::{InputError, SIZE_LIMIT, Span};

use crate::{CommandError, Depth, Event, LossKind, Session, Warning, recovery};

impl Session {
    /// Runs on to the next event. `None` means that the input so far is used up.
    #[inline(always)]
    pub fn next_event(&mut self) -> Result<Option<Event>, InputError> {
        while self.queue.is_empty() {
            if self.answered {
                self.is_first = false;
                self.start_command();
            }
            if !self.preamble.is_over() {
                self.skip_test_number();
                if !self.queue.is_empty() {
                    break;
                }
            }
            let Some(step) = self.parse()? else { return Ok(None) };
            if let Some(value) = self.check_and_evaluate(step)? {
                return Ok(Some(Event::Value(value)));
            }
        }
        Ok(self.queue.pop_front())
    }

    #[cold]
    fn skip_test_number(&mut self) {
        let warning =
            self.preamble.skip(&mut self.source, self.spec, &mut self.crowded_test_number);
        self.code_start = self.source.offset();
        self.queue.extend(warning.map(|warning| Event::Warning(Box::new(warning))));
    }

    /// Lets the parser read to the end of a line or of a command, if there is text for it.
    #[inline(always)]
    fn parse(&mut self) -> Result<Option<Step>, InputError> {
        let text = self.source.text();
        let ending =
            if self.read < text.len() { Some(Ending::Strict) } else { self.untold_ending.take() };
        let Some(ending) = ending else { return Ok(None) };
        let (step, read) = self.parser.parse(text, self.read, ending);
        self.read = read;
        if ending == Ending::Lenient
            && step == Step::Done(Command::Expression)
            && self.depth > Depth::Parse
        {
            self.checker.check_unterminated(self.parser.tree(), text);
        }
        if self.read > SIZE_LIMIT {
            self.check_length()?;
        }
        Ok(Some(step))
    }

    /// The comments before a command, and the byte that ends it, do not count toward the limit.
    #[cold]
    fn check_length(&self) -> Result<(), InputError> {
        let start = self.command().first_token().start();
        if self.read - start > SIZE_LIMIT + 1 {
            return Err(InputError::LongCommand(self.source.position(start).line));
        }
        Ok(())
    }

    /// Takes what the parser has through the later phases. A value without warnings, which is the
    /// usual outcome, is returned. All other events are queued.
    #[inline(always)]
    fn check_and_evaluate(&mut self, step: Step) -> Result<Option<Value>, InputError> {
        if self.depth == Depth::Parse || step == Step::OutOfMemory {
            return self.finish_without_value(step).map(|()| None);
        }
        let tree =
            match self.checker.check(self.parser.tree(), self.source.text(), self.parser.error()) {
                Ok(tree)
                    if step == Step::Done(Command::Expression) && self.depth >= Depth::Evaluate =>
                {
                    tree
                }
                Ok(_) => return self.finish_without_value(step).map(|()| None),
                Err(Stop::OutOfMemory) => return Err(self.out_of_memory()),
                Err(Stop::Error(error)) => {
                    self.recover_from_check(error);
                    return Ok(None);
                }
            };
        let result = if self.depth == Depth::Trace {
            self.trace.clear();
            self.evaluator.evaluate(tree, |number| self.trace.push(number))
        } else {
            self.evaluator.evaluate(tree, drop)
        };
        match result {
            Ok(value) if self.checker.warnings().is_empty() => {
                self.checker.commit();
                self.answered = true;
                return Ok(Some(value));
            }
            Ok(value) => self.queue_answer(Event::Value(value)),
            Err(error) => self.recover_from_evaluation(*error),
        }
        Ok(None)
    }

    /// Deals with a step that leaves nothing to evaluate.
    #[inline(never)]
    fn finish_without_value(&mut self, step: Step) -> Result<(), InputError> {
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
        self.recover(
            CommandError { kind: ErrorKind::Check(kind), span, skipped: None, operation: None },
            span,
            last_read,
        );
    }

    #[cold]
    fn recover_from_evaluation(&mut self, error: EvalError) {
        self.checker.undo_assignments();
        let (span, terminator) = (self.parser.tree()[error.node].span, self.parser.last_token());
        let error = CommandError {
            kind: ErrorKind::Eval(error.kind),
            span,
            skipped: None,
            operation: Some(error),
        };
        self.recover(error, terminator, terminator);
    }

    fn recover(&mut self, error: CommandError, used: Span, last_read: Span) {
        let dropped = recovery::skip(self.spec, self.source.text(), used, last_read);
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
        self.checker.commit();
        self.answered = true;
    }
}
