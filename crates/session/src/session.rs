//! The loop that turns an input into events, one command after another.

use ourc_checker::{Rules, Unassigned};
use ourc_dialect::{Dialect, Spec};
use ourc_eval::Value;
use ourc_parser::{Ending, Keyword};
use ourc_source::{Encoding, InputError, Source};

use crate::input::Input;
use crate::pipeline::{Outcome, Pipeline};
use crate::{CommandError, Depth, Event, SetError, TestNumber, Warning, recovery, setting};

/// An interpreter that is fed bytes as they arrive, and answers each command as soon as it can.
pub struct Session {
    spec: &'static Spec,
    pub(crate) input: Input,
    pub(crate) pipeline: Pipeline,
    /// Whether the current command is over. It stays until the next event is asked for, so that
    /// the caller can look at it.
    is_answered: bool,
    /// Its answer, while its warnings are handed out first.
    held_answer: Option<Event>,
}

impl Session {
    /// How much to [`push`](Self::push) at a time, at most.
    pub const PIECE: usize = 64 << 10;

    /// A session with the dialect's predefined names, and an empty input without a test number.
    pub fn new(dialect: Dialect, depth: Depth) -> Self {
        Self::of(Spec::of(dialect), depth)
    }

    /// The same for any description of a dialect.
    pub fn of(spec: &'static Spec, depth: Depth) -> Self {
        Self::with_pipeline(spec, Pipeline::new(spec, spec.rules, depth))
    }

    /// A session for trying out decoded text. Reading a name without a value is an error in it,
    /// whatever the dialect.
    pub fn for_trial(spec: &'static Spec, depth: Depth) -> Self {
        let rules = Rules { unassigned: Unassigned::Fails, ..spec.rules };
        let mut session = Self::with_pipeline(spec, Pipeline::new(spec, rules, depth));
        session.input.source = Source::fragment();
        session
    }

    /// A session with a copy of this one's variables, and an empty input.
    pub fn fork(&self, depth: Depth) -> Self {
        Self::with_pipeline(self.spec, self.pipeline.fork(self.spec, depth))
    }

    fn with_pipeline(spec: &'static Spec, pipeline: Pipeline) -> Self {
        Self {
            spec,
            input: Input::new(spec, Source::new(None, spec.lexicon.comment()), TestNumber::No),
            pipeline,
            is_answered: false,
            held_answer: None,
        }
    }

    /// The dialect.
    pub fn spec(&self) -> &'static Spec {
        self.spec
    }

    /// The last phase that its commands go through.
    pub fn depth(&self) -> Depth {
        self.pipeline.depth
    }

    // Bytes in.

    /// Starts another input at line 1, and keeps the variables.
    pub fn open(&mut self, encoding: Option<Encoding>, test_number: TestNumber) {
        self.abandon();
        let source = Source::new(encoding, self.spec.lexicon.comment());
        self.input = Input::new(self.spec, source, test_number);
    }

    /// The same for typed lines: they are text whatever they hold, and have no test number.
    pub fn open_typed(&mut self) {
        self.open(None, TestNumber::No);
        self.input.source = Source::fragment();
    }

    /// Takes the next bytes of the input, cut anywhere. Take all events before pushing more.
    pub fn push(&mut self, bytes: &[u8]) -> Result<(), InputError> {
        self.input.push(bytes)
    }

    /// Ends the input. Once its events are taken, more may be pushed, and starts a new line.
    pub fn end(&mut self, ending: Ending) -> Result<(), InputError> {
        self.input.end(ending)
    }

    /// The lines of a command that waits for more. Empty between commands.
    pub fn pending(&self) -> &[u8] {
        if self.pipeline.parser.is_open() && !self.is_answered {
            self.input.command_text()
        } else {
            &[]
        }
    }

    /// Drops the command that is under way, and all text that has not been run.
    pub fn abandon(&mut self) {
        self.pipeline.checker.roll_back();
        self.held_answer = None;
        self.input.read_all();
        self.start_command();
    }

    // Events out.

    /// Runs on to the next event. `None` means that the input so far is used up.
    pub fn next_event(&mut self) -> Result<Option<Event>, InputError> {
        let answer = match self.held_answer.take() {
            Some(answer) => Some(answer),
            None => self.next_answer()?,
        };
        if self.is_answered
            && let Some(warning) = self.pipeline.checker.take_warning()
        {
            self.held_answer = answer;
            return Ok(Some(Event::Warning(Box::new(Warning::Check(warning)))));
        }
        Ok(answer)
    }

    /// Once, the test number that was skipped although more tokens follow it on its line.
    pub fn take_crowded_test_number(&mut self) -> Option<String> {
        self.input.preamble.crowded_number.take()
    }

    /// Runs the next command, a line at a time, as far as the input so far allows.
    fn next_answer(&mut self) -> Result<Option<Event>, InputError> {
        if self.is_answered {
            self.input.is_first = false;
            self.start_command();
        }
        if let Some(doubt) = self.input.preamble.skip(&mut self.input.source, self.spec) {
            return Ok(Some(Event::Warning(doubt)));
        }
        while let Some(ending) = self.input.next_reading() {
            let answer = match self.pipeline.run(&mut self.input, ending)? {
                Outcome::Blank => {
                    self.start_command();
                    continue;
                }
                Outcome::Open => continue,
                Outcome::Value(value) => Event::Value(value),
                Outcome::Passed => Event::Passed,
                Outcome::Keyword(keyword) => self.run_keyword(keyword),
                Outcome::Failed(error) => Event::Error(self.recover(error)),
            };
            self.pipeline.checker.commit();
            self.is_answered = true;
            return Ok(Some(answer));
        }
        Ok(None)
    }

    /// Forgets the command that is over, and its text.
    fn start_command(&mut self) {
        self.input.drop_command();
        self.pipeline.reset();
        self.is_answered = false;
    }

    fn run_keyword(&self, keyword: Keyword) -> Event {
        match keyword {
            Keyword::Quit => Event::Quit,
            _ if self.depth() < Depth::Evaluate => Event::Passed,
            Keyword::List => Event::List,
            Keyword::Clear => Event::Cleared,
        }
    }

    /// Drops the text that `error` costs.
    fn recover(&mut self, mut error: Box<CommandError>) -> Box<CommandError> {
        let dropped = recovery::skip(self.spec, self.input.source.text(), &error);
        error.skipped = dropped.tokens;
        self.input.read = dropped.end;
        error
    }

    // The variables, between commands.

    /// The value of a variable.
    pub fn get(&self, name: &[u8]) -> Option<Value> {
        let slot = self.pipeline.checker.names().get(name)?;
        Some(self.pipeline.evaluator.get(slot).into())
    }

    /// Gives a variable a value. Where there are no ints, one becomes a float.
    pub fn set(&mut self, name: &str, value: Value) -> Result<(), SetError> {
        let number = setting::admit(self.spec, name, value)?;
        let Some(slot) = self.pipeline.checker.define(name, false) else {
            return Err(SetError::Constant(name.to_owned()));
        };
        self.pipeline.evaluator.set(slot, number);
        Ok(())
    }

    /// Takes a variable's value away.
    pub fn clear(&mut self, name: &str) {
        if let Some(slot) = self.pipeline.checker.undefine(name) {
            self.pipeline.evaluator.unset(slot);
        }
    }

    /// Hides a variable from [`variables`](Self::variables), and so from `list`, or shows it again.
    pub fn set_listed(&mut self, name: &str, is_listed: bool) {
        self.pipeline.checker.set_listed(name, is_listed);
    }

    /// The variables, in order of first assignment.
    pub fn variables(&self) -> impl DoubleEndedIterator<Item = (&str, Value)> {
        let assigned = self.pipeline.checker.names().assigned();
        assigned.map(|(name, slot)| (name, self.pipeline.evaluator.get(slot).into()))
    }
}
