//! Takes each command through the phases: parse, check, evaluate, and on an error recover.

use ourc_checker::CheckError;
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
                self.skip_preamble();
                if !self.queue.is_empty() {
                    break;
                }
            }
            let Some(step) = self.parse()? else { return Ok(None) };
            if let Some(value) = self.judge(step) {
                return Ok(Some(Event::Value(value)));
            }
        }
        Ok(self.queue.pop_front())
    }

    #[inline]
    pub(super) fn start_command(&mut self) {
        // Most commands end their line, and its end is not worth a token.
        let read = std::mem::take(&mut self.read);
        self.source.consume(read + usize::from(self.source.text().get(read) == Some(&b'\n')));
        self.parser.reset();
        self.answered = false;
    }

    #[cold]
    fn skip_preamble(&mut self) {
        let warning = self.preamble.skip(&mut self.source, self.spec);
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
            && self.depth != Depth::Parse
        {
            self.checker.check_unterminated(self.parser.tree(), text);
        }
        if self.read > SIZE_LIMIT {
            self.measure()?;
        }
        Ok(Some(step))
    }

    /// The comments before a command, and the byte that ends it, do not count toward the limit.
    #[cold]
    fn measure(&self) -> Result<(), InputError> {
        let start = self.command().first_token().start();
        if self.read - start > SIZE_LIMIT + 1 {
            return Err(InputError::LongCommand(self.source.position(start).line));
        }
        Ok(())
    }

    /// Takes what the parser has through the later phases. A value without warnings, which is the
    /// usual outcome, is returned. All other events are queued.
    #[inline(always)]
    fn judge(&mut self, step: Step) -> Option<Value> {
        if self.depth == Depth::Parse {
            self.conclude(step);
            return None;
        }
        match self.checker.check(self.parser.tree(), self.source.text(), self.parser.error()) {
            Ok(tree)
                if step == Step::Done(Command::Expression) && self.depth == Depth::Evaluate =>
            {
                match self.evaluator.evaluate(tree) {
                    Ok(value) if self.checker.warnings().is_empty() => {
                        self.checker.commit();
                        self.answered = true;
                        return Some(value);
                    }
                    Ok(value) => self.answer(Event::Value(value)),
                    Err(error) => self.abort(error),
                }
            }
            Ok(_) => self.conclude(step),
            Err(error) => self.refuse(error),
        }
        None
    }

    /// Deals with a step that leaves nothing to evaluate.
    #[inline(never)]
    fn conclude(&mut self, step: Step) {
        match (step, self.parser.error()) {
            (_, Some(&error)) => self.refuse(error.into()),
            (Step::Blank, _) => self.start_command(),
            (Step::Open | Step::Failed, _) => {}
            (Step::Done(Command::Expression), _) => self.answer(Event::Passed),
            (Step::Done(Command::Keyword(keyword)), _) => self.obey(keyword),
        }
    }

    fn obey(&mut self, keyword: Keyword) {
        if let [cleared] = self.parser.tree().nodes() {
            self.losses.record(LossKind::Cleared, cleared.span, &self.source);
        }
        self.answer(match keyword {
            Keyword::Quit => Event::Quit,
            _ if self.depth != Depth::Evaluate => Event::Passed,
            Keyword::List => Event::List,
            Keyword::Clear => Event::Cleared,
        });
    }

    #[cold]
    fn refuse(&mut self, CheckError { kind, span, last_read }: CheckError) {
        self.checker.roll_back();
        self.recover(ErrorKind::Check(kind), span, span, last_read);
    }

    #[cold]
    fn abort(&mut self, EvalError { kind, node }: EvalError) {
        self.checker.undo_assignments();
        let (span, terminator) = (self.parser.tree()[node].span, self.parser.last_token());
        self.recover(ErrorKind::Eval(kind), span, terminator, terminator);
    }

    fn recover(&mut self, kind: ErrorKind, span: Span, used: Span, last_read: Span) {
        let dropped = recovery::skip(self.spec, self.source.text(), used, last_read);
        let error = CommandError { kind, span, skipped: dropped.tokens };
        self.read = dropped.end;
        self.losses.record_error(&error, self.read, &self.source, self.spec);
        self.answer(Event::Error(Box::new(error)));
    }

    /// Ends the command, and queues its warnings and then `event`.
    #[inline(never)]
    fn answer(&mut self, event: Event) {
        let warnings = self.checker.warnings().iter().map(|&warning| Warning::Check(warning));
        self.queue.extend(warnings.map(|warning| Event::Warning(Box::new(warning))).chain([event]));
        self.checker.commit();
        self.answered = true;
    }
}
