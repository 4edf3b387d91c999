//! Takes one command through the phases: parse, check, evaluate.

use ourc_checker::{CheckError, Checker, Rules, Stop};
use ourc_dialect::{ErrorKind, Spec};
use ourc_eval::{EvalError, Evaluator, Number, Value};
use ourc_parser::{Command, Ending, Keyword, Parser, Step};
use ourc_source::InputError;

use crate::CommandError;
use crate::input::Input;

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

/// The phases. The checker holds the variables' names, and the evaluator their values.
pub(crate) struct Pipeline {
    pub(crate) depth: Depth,
    pub(crate) parser: Parser,
    pub(crate) checker: Checker,
    pub(crate) evaluator: Evaluator,
    /// At [`Depth::Trace`], what each node of the last tree came to.
    pub(crate) trace: Vec<Number>,
}

/// What has come of a command so far.
pub(crate) enum Outcome {
    /// What was read holds no command.
    Blank,
    /// A line has ended inside the command, and no error is known yet.
    Open,
    Value(Value),
    /// It is a sound expression, in a pipeline that does not evaluate.
    Passed,
    Keyword(Keyword),
    /// It has failed, and what it did to the variables is undone.
    Failed(Box<CommandError>),
}

impl Pipeline {
    /// A pipeline that knows only the dialect's predefined names.
    pub(crate) fn new(spec: &'static Spec, rules: Rules, depth: Depth) -> Self {
        let mut checker = Checker::new(rules);
        let mut evaluator = Evaluator::new(spec.arithmetic);
        for &(name, value) in spec.predefined.values {
            if let Some(slot) = checker.define(name, spec.predefined.constant) {
                evaluator.set(slot, Number::Float(value));
            }
        }
        let parser = Parser::new(spec.lexicon, &spec.grammar);
        Self { depth, parser, checker, evaluator, trace: Vec::new() }
    }

    /// A pipeline with a copy of this one's variables, at the start of a command.
    pub(crate) fn fork(&self, spec: &'static Spec, depth: Depth) -> Self {
        let mut checker = self.checker.clone();
        checker.roll_back();
        checker.reset();
        let parser = Parser::new(spec.lexicon, &spec.grammar);
        Self { depth, parser, checker, evaluator: self.evaluator.fork(), trace: Vec::new() }
    }

    /// Forgets the current command.
    pub(crate) fn reset(&mut self) {
        self.parser.reset();
        self.checker.reset();
    }

    /// Reads on to the end of the command or of its line, and takes that through the phases.
    pub(crate) fn run(&mut self, input: &mut Input, ending: Ending) -> Result<Outcome, InputError> {
        // 1. Parse.
        let (step, read) = self.parser.parse(input.source.text(), input.read, ending);
        input.read_to(read)?;
        if self.depth == Depth::Parse || step == Step::OutOfMemory {
            return self.unevaluated(step, input);
        }

        // 2. Check, also what is unfinished or has a syntax error: an earlier error may win.
        let tree = self.parser.tree();
        let text = input.source.text();
        let is_expression = step == Step::Done(Command::Expression);
        if is_expression && ending == Ending::Lenient {
            self.checker.check_unterminated(tree, text);
        }
        if is_expression && let Some(sign) = input.indented_sign() {
            self.checker.warn_of_indented_sign(sign);
        }
        let checked = match self.checker.check(tree, text, self.parser.error()) {
            Ok(checked) => checked,
            Err(Stop::Error(error)) => return Ok(self.refused(error)),
            Err(Stop::OutOfMemory) => return Err(InputError::OutOfMemory(input.first_line())),
        };
        if self.depth == Depth::Check || !is_expression {
            return self.unevaluated(step, input);
        }

        // 3. Evaluate.
        let result = match self.depth {
            Depth::Trace => self.evaluator.evaluate_traced(checked, &mut self.trace),
            _ => self.evaluator.evaluate(checked),
        };
        Ok(match result {
            Ok(value) => Outcome::Value(value),
            Err(error) => self.without_result(*error),
        })
    }

    /// The outcome of a step that does not get as far as the evaluator.
    fn unevaluated(&mut self, step: Step, input: &Input) -> Result<Outcome, InputError> {
        if let Some(&error) = self.parser.error() {
            return Ok(self.refused(error.into()));
        }
        Ok(match step {
            Step::Blank => Outcome::Blank,
            Step::Open | Step::Error => Outcome::Open,
            Step::Done(Command::Expression) => Outcome::Passed,
            Step::Done(Command::Keyword(keyword)) => Outcome::Keyword(keyword),
            Step::OutOfMemory => return Err(InputError::OutOfMemory(input.first_line())),
        })
    }

    /// Fails a command whose error was found without evaluating.
    fn refused(&mut self, error: CheckError) -> Outcome {
        self.checker.roll_back();
        Outcome::Failed(Box::new(CommandError {
            kind: ErrorKind::Check(error.kind),
            span: error.span,
            last_read: error.last_read,
            skipped: None,
            operation: None,
        }))
    }

    /// Fails a command in which an operation had no result.
    fn without_result(&mut self, error: EvalError) -> Outcome {
        self.checker.undo_assignments();
        Outcome::Failed(Box::new(CommandError {
            kind: ErrorKind::Eval(error.kind),
            span: self.parser.tree()[error.node].span,
            last_read: self.parser.last_token(),
            skipped: None,
            operation: Some(error),
        }))
    }
}
