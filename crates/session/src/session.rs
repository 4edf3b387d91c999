//! The state of a run, and how input is fed to it. `pipeline.rs` takes it through the phases.

use std::collections::VecDeque;

use ourc_checker::{Checker, Rules, Unassigned};
use ourc_dialect::{Dialect, Spec};
use ourc_eval::{Evaluator, Number};
use ourc_parser::{Ending, Parser};
use ourc_source::{Encoding, InputError, Source};

use crate::losses::Losses;
use crate::test_number::Preamble;
use crate::{Event, Loss, TestNumber};

/// An interpreter that is fed bytes as they arrive, and answers each command as soon as it can.
pub struct Session {
    pub(crate) spec: &'static Spec,
    pub(crate) depth: Depth,
    pub(crate) source: Source,
    pub(crate) parser: Parser,
    pub(crate) checker: Checker,
    pub(crate) evaluator: Evaluator,
    /// At [`Depth::Trace`], what each node of the last tree came to.
    pub(crate) trace: Vec<Number>,
    pub(crate) losses: Losses,
    pub(crate) preamble: Preamble,
    pub(crate) crowded_test_number: Option<String>,
    /// How much of the source's text the current command has taken.
    pub(crate) read: usize,
    /// Whether the current command is over, and stays only for its events' sake.
    pub(crate) answered: bool,
    /// Whether it is the first of its input.
    pub(crate) is_first: bool,
    /// Events of the current command that have not been taken yet.
    pub(crate) queue: VecDeque<Event>,
    /// How the input has ended, until the parser has been told.
    pub(crate) untold_ending: Option<Ending>,
    /// How it has ended, until more is pushed.
    pub(crate) ending: Option<Ending>,
    /// The offset in the input at which the commands start, after any test number.
    pub(crate) code_start: u64,
}

/// The last phase that commands go through.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Depth {
    /// Only syntax is checked.
    Parse,
    /// Names and literals are checked too.
    Check,
    /// Commands are carried out.
    Evaluate,
    /// The value of every node is kept too, for a view of the tree.
    Trace,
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

    /// A session for trying out decoded text. Reading a name without a value is an error in it,
    /// whatever the dialect.
    pub fn for_trial(spec: &'static Spec, depth: Depth) -> Self {
        let checker = Checker::new(Rules { unassigned: Unassigned::Fails, ..spec.rules });
        let mut session = Self::with_state(spec, depth, checker, Evaluator::new(spec.arithmetic));
        session.source = Source::fragment();
        session.predefine();
        session
    }

    /// A session with a copy of this one's variables, and an empty input.
    pub fn fork(&self, depth: Depth) -> Self {
        let mut checker = self.checker.clone();
        checker.roll_back();
        checker.reset();
        Self::with_state(self.spec, depth, checker, self.evaluator.fork())
    }

    /// The dialect.
    pub fn spec(&self) -> &'static Spec {
        self.spec
    }

    /// The last phase that its commands go through.
    pub fn depth(&self) -> Depth {
        self.depth
    }

    /// Starts another input at line 1, and keeps the variables.
    pub fn open(&mut self, encoding: Option<Encoding>, test_number: TestNumber) {
        self.abandon();
        self.source = Source::new(encoding, self.spec.lexicon.comment());
        self.losses = Losses::default();
        (self.is_first, self.ending, self.code_start) = (true, None, 0);
        let wanted = self.spec.classic.test_number && test_number != TestNumber::No;
        self.preamble = if wanted { Preamble::Looking(test_number) } else { Preamble::Over };
    }

    /// The same for typed lines: they are text whatever they hold, and have no test number.
    pub fn open_typed(&mut self) {
        self.open(None, TestNumber::No);
        self.source = Source::fragment();
    }

    /// Once, the test number that was skipped although more tokens follow it on its line.
    pub fn take_crowded_test_number(&mut self) -> Option<String> {
        self.crowded_test_number.take()
    }

    /// Takes the next bytes of the input, cut anywhere. Take all events before pushing more.
    pub fn push(&mut self, bytes: &[u8]) -> Result<(), InputError> {
        self.ending = None;
        self.source.push(bytes)
    }

    /// Ends the input. Once its events are taken, more may be pushed, and starts a new line.
    pub fn end(&mut self, ending: Ending) -> Result<(), InputError> {
        (self.untold_ending, self.ending) = (Some(ending), Some(ending));
        self.source.finish()
    }

    /// Drops the command that is under way, and all text that has not been run.
    pub fn abandon(&mut self) {
        self.checker.roll_back();
        self.queue.clear();
        self.untold_ending = None;
        self.read = self.source.text().len();
        self.start_command();
    }

    /// The last place where `name` was meant to get a value and did not, or lost the one it had.
    pub fn loss(&self, name: &[u8]) -> Option<&Loss> {
        self.losses.get(name)
    }

    /// Forgets the command that is over, and its text.
    #[inline]
    pub(crate) fn start_command(&mut self) {
        // Most commands end their line, and its end is not worth a token.
        self.source.consume_with_line_end(std::mem::take(&mut self.read));
        self.parser.reset();
        self.checker.reset();
        self.answered = false;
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
            trace: Vec::new(),
            losses: Losses::default(),
            preamble: Preamble::Over,
            crowded_test_number: None,
            read: 0,
            answered: false,
            is_first: true,
            queue: VecDeque::new(),
            untold_ending: None,
            ending: None,
            code_start: 0,
        }
    }
}
