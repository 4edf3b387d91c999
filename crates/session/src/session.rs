use std::collections::VecDeque;

use ourc_checker::{CheckError, Checker};
use ourc_dialect::{Dialect, Fault, Spec};
use ourc_eval::{EvalError, Evaluator};
use ourc_parser::{Command, Ending, Keyword, Parser, Step};
use ourc_source::{Encoding, InputError, SIZE_LIMIT, Source, Span};

use crate::losses::Losses;
use crate::test_number::Preamble;
use crate::{CommandView, Event, Failure, LossKind, Notice, TestNumber, recovery};

/// An interpreter that is fed bytes as they arrive, and answers each command as soon as it can.
pub struct Session {
    pub(crate) spec: &'static Spec,
    depth: Depth,
    pub(crate) source: Source,
    pub(crate) parser: Parser,
    pub(crate) checker: Checker,
    pub(crate) evaluator: Evaluator,
    pub(crate) losses: Losses,
    preamble: Preamble,
    /// How much of the source's text the current command has taken.
    pub(crate) read: usize,
    /// Whether the current command is over, and stays only for its events' sake.
    answered: bool,
    /// Whether it is the first of its input.
    pub(crate) is_first: bool,
    /// Events of the current command that wait behind a warning.
    queue: VecDeque<Event>,
    ending: Option<Ending>,
}

/// The last phase that commands go through.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Depth {
    /// Only syntax is judged.
    Parse,
    /// Names and literals are judged too.
    Check,
    /// Commands are carried out.
    Evaluate,
}

impl Session {
    /// How much to [`push`](Self::push) at a time, at most.
    pub const PIECE: usize = 64 << 10;

    /// A session with the dialect's predefined names, and an empty input without a test number.
    pub fn new(dialect: Dialect, depth: Depth) -> Self {
        let spec = Spec::of(dialect);
        let mut session = Self::with_state(
            spec,
            depth,
            Checker::new(spec.rules),
            Evaluator::new(spec.arithmetic),
        );
        session.predefine();
        session
    }

    /// A session with a copy of this one's variables, and an empty input.
    pub fn fork(&self, depth: Depth) -> Self {
        let mut checker = self.checker.clone();
        checker.roll_back();
        Self::with_state(self.spec, depth, checker, self.evaluator.fork())
    }

    /// The dialect.
    pub fn spec(&self) -> &'static Spec {
        self.spec
    }

    /// Starts another input at line 1, and keeps the variables.
    pub fn open(&mut self, encoding: Option<Encoding>, test_number: TestNumber) {
        self.abandon();
        self.source = Source::new(encoding, self.spec.lexicon.comment());
        self.losses = Losses::default();
        self.is_first = true;
        let wanted = self.spec.classic.test_number && test_number != TestNumber::No;
        self.preamble = if wanted { Preamble::Looking(test_number) } else { Preamble::Over };
    }

    /// Takes the next bytes of the input, cut anywhere. Take all events before pushing more.
    pub fn push(&mut self, bytes: &[u8]) -> Result<(), InputError> {
        self.source.push(bytes)
    }

    /// Ends the input. Once its events are taken, more may be pushed, and starts a new line.
    pub fn end(&mut self, ending: Ending) -> Result<(), InputError> {
        self.ending = Some(ending);
        self.source.finish()
    }

    /// Drops the command that is under way, and all text that has not been run.
    pub fn abandon(&mut self) {
        self.checker.roll_back();
        self.queue.clear();
        self.ending = None;
        self.read = self.source.text().len();
        self.start_command();
    }

    /// The lines of a command that waits for more. Empty between commands.
    pub fn pending(&self) -> &[u8] {
        if self.parser.is_open() && !self.answered { self.command().text() } else { &[] }
    }

    /// The command that the last event came from.
    pub fn command(&self) -> CommandView<'_> {
        CommandView { session: self }
    }

    /// Runs on to the next event. `None` means that the input so far is used up.
    #[inline(always)]
    pub fn next_event(&mut self) -> Result<Option<Event>, InputError> {
        if self.answered {
            if let Some(event) = self.queue.pop_front() {
                return Ok(Some(event));
            }
            self.is_first = false;
            self.start_command();
        }
        if !self.preamble.is_over()
            && let Some(notice) = self.preamble.skip(&mut self.source, self.spec)
        {
            return Ok(Some(Event::Warning(Box::new(notice))));
        }
        while let Some(step) = self.parse()? {
            if let Some(event) = self.judge(step) {
                self.answered = true;
                return Ok(Some(event));
            }
        }
        Ok(None)
    }

    fn with_state(
        spec: &'static Spec,
        depth: Depth,
        checker: Checker,
        evaluator: Evaluator,
    ) -> Self {
        Self {
            spec,
            depth,
            source: Source::new(None, spec.lexicon.comment()),
            parser: Parser::new(spec.lexicon, &spec.grammar),
            checker,
            evaluator,
            losses: Losses::default(),
            preamble: Preamble::Over,
            read: 0,
            answered: false,
            is_first: true,
            queue: VecDeque::new(),
            ending: None,
        }
    }

    #[inline]
    fn start_command(&mut self) {
        // Most commands end their line, and its end is not worth a token.
        let read = std::mem::take(&mut self.read);
        self.source.consume(read + usize::from(self.source.text().get(read) == Some(&b'\n')));
        self.parser.reset();
        self.answered = false;
    }

    /// Lets the parser read to the end of a line or of a command, if there is text for it.
    #[inline]
    fn parse(&mut self) -> Result<Option<Step>, InputError> {
        let text = self.source.text();
        let ending = if self.read < text.len() { Some(Ending::Strict) } else { self.ending.take() };
        let Some(ending) = ending else { return Ok(None) };
        let (step, read) = self.parser.parse(text, self.read, ending);
        self.read = read;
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

    /// Takes what the parser has through the later phases. `None` if there is no answer yet.
    #[inline(always)]
    fn judge(&mut self, step: Step) -> Option<Event> {
        if step == Step::Blank {
            self.start_command();
            return None;
        }
        if self.depth != Depth::Parse {
            let (tree, text) = (self.parser.tree(), self.source.text());
            let checked = match self.checker.check(tree, text, self.parser.error()) {
                Ok(checked) => checked,
                Err(error) => return Some(self.refuse(error)),
            };
            if step == Step::Done(Command::Expression) && self.depth == Depth::Evaluate {
                return match self.evaluator.evaluate(checked) {
                    Ok(value) => self.accept(Event::Value(value)),
                    Err(error) => self.abort(error),
                };
            }
        }
        self.judge_without_value(step)
    }

    #[inline(never)]
    fn judge_without_value(&mut self, step: Step) -> Option<Event> {
        let event = match step {
            Step::Blank | Step::Open => return None,
            Step::Failed => {
                return self.parser.error().copied().map(|error| self.refuse(error.into()));
            }
            Step::Done(Command::Expression) => Event::Passed,
            Step::Done(Command::Keyword(keyword)) => self.keyword(keyword),
        };
        self.accept(event)
    }

    /// Ends a command that passed the checker, and returns its first event.
    #[inline(always)]
    fn accept(&mut self, event: Event) -> Option<Event> {
        if !self.checker.warnings().is_empty() {
            return self.behind_warnings(event);
        }
        self.checker.commit();
        Some(event)
    }

    /// Queues the warnings and then `event`, and returns the first.
    #[cold]
    fn behind_warnings(&mut self, event: Event) -> Option<Event> {
        let warnings = self.checker.warnings().iter();
        self.queue
            .extend(warnings.map(|&warning| Event::Warning(Box::new(Notice::Check(warning)))));
        self.queue.push_back(event);
        self.checker.commit();
        self.queue.pop_front()
    }

    #[cold]
    fn keyword(&mut self, keyword: Keyword) -> Event {
        if let [cleared] = self.parser.tree().nodes() {
            self.losses.record(LossKind::Cleared, cleared.span, &self.source);
        }
        match keyword {
            Keyword::Quit => Event::Quit,
            _ if self.depth != Depth::Evaluate => Event::Passed,
            Keyword::List => Event::List,
            Keyword::Clear => Event::Cleared,
        }
    }

    #[cold]
    fn refuse(&mut self, CheckError { flaw, span, last_read }: CheckError) -> Event {
        self.checker.roll_back();
        self.recover(Fault::Check(flaw), span, span, last_read)
    }

    #[cold]
    fn abort(&mut self, EvalError { cause, node }: EvalError) -> Option<Event> {
        self.checker.undo_assignments();
        let (span, terminator) = (self.parser.tree()[node].span, self.parser.last_token());
        let event = self.recover(Fault::Math(cause), span, terminator, terminator);
        self.accept(event)
    }

    fn recover(&mut self, fault: Fault, span: Span, used: Span, last_read: Span) -> Event {
        let dropped = recovery::skip(self.spec, self.source.text(), used, last_read);
        let failure = Failure { fault, span, skipped: dropped.tokens };
        self.read = dropped.end;
        self.losses.record_failure(&failure, self.read, &self.source, self.spec);
        Event::Failed(Box::new(failure))
    }
}
