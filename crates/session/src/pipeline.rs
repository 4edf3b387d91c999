//! Takes each command through the phases: parse, check, evaluate. What is done when they give no
//! value is in `answer.rs`.

use ourc_eval::Value;
use ourc_parser::{Command, Ending, Step};
use ourc_source::{InputError, SIZE_LIMIT};

use crate::{Depth, Event, Session};

impl Session {
    /// Runs on to the next event. `None` means that the input so far is used up.
    #[inline(always)]
    pub fn next_event(&mut self) -> Result<Option<Event>, InputError> {
        while self.is_ready() {
            let Some(ending) = self.next_text() else { break };
            if let Some(value) = self.run_phases(ending)? {
                return Ok(Some(Event::Value(value)));
            }
        }
        Ok(self.queue.pop_front())
    }

    /// Takes the command through the phases, as far as the end of its line. A value without
    /// warnings, which is the usual outcome, is returned. All other events are queued.
    #[inline(always)]
    fn run_phases(&mut self, ending: Ending) -> Result<Option<Value>, InputError> {
        // 1. Parse.
        let step = self.parse(ending)?;
        if self.depth == Depth::Parse || step == Step::OutOfMemory {
            return self.answer_unevaluated(step).map(|()| None);
        }

        // 2. Check, also what is unfinished or has a syntax error: an earlier error may win.
        let (tree, text) = (self.parser.tree(), self.source.text());
        let checked = match self.checker.check(tree, text, self.parser.error()) {
            Ok(checked) => checked,
            Err(stop) => return self.answer_refused(stop).map(|()| None),
        };
        if self.depth == Depth::Check || step != Step::Done(Command::Expression) {
            return self.answer_unevaluated(step).map(|()| None);
        }

        // 3. Evaluate.
        let result = match self.depth {
            Depth::Trace => self.evaluator.evaluate_traced(checked, &mut self.trace),
            _ => self.evaluator.evaluate(checked),
        };
        Ok(self.answer_evaluated(result))
    }

    /// Moves on to where the parser is to read. It must wait if there are events to hand out.
    #[inline(always)]
    fn is_ready(&mut self) -> bool {
        if !self.queue.is_empty() {
            return false;
        }
        if self.answered {
            self.is_first = false;
            self.start_command();
        }
        self.preamble.is_over() || {
            self.skip_test_number();
            self.queue.is_empty()
        }
    }

    /// How to end a command at the end of the text, if the parser has any text or that end to read.
    #[inline(always)]
    fn next_text(&mut self) -> Option<Ending> {
        let has_text = self.read < self.source.text().len();
        if has_text { Some(Ending::Strict) } else { self.untold_ending.take() }
    }

    /// Lets the parser read to the end of a line or of a command.
    #[inline(always)]
    fn parse(&mut self, ending: Ending) -> Result<Step, InputError> {
        let (step, read) = self.parser.parse(self.source.text(), self.read, ending);
        self.read = read;
        if ending == Ending::Lenient || read > SIZE_LIMIT {
            self.check_extent(step, ending)?;
        }
        Ok(step)
    }

    /// Looks at a command that is very long, or that the end of the input has completed.
    #[cold]
    fn check_extent(&mut self, step: Step, ending: Ending) -> Result<(), InputError> {
        let is_complete = step == Step::Done(Command::Expression);
        if ending == Ending::Lenient && is_complete && self.depth > Depth::Parse {
            self.checker.check_unterminated(self.parser.tree(), self.source.text());
        }
        // The comments before a command, and the byte that ends it, do not count toward the limit.
        let start = self.command().first_token().start();
        if self.read - start > SIZE_LIMIT + 1 {
            return Err(InputError::LongCommand(self.source.position(start).line));
        }
        Ok(())
    }

    #[cold]
    fn skip_test_number(&mut self) {
        let warning =
            self.preamble.skip(&mut self.source, self.spec, &mut self.crowded_test_number);
        self.code_start = self.source.offset();
        self.queue.extend(warning.map(|warning| Event::Warning(Box::new(warning))));
    }
}
