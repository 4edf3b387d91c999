//! Takes one command through the phases: parse, check, evaluate.

use ourc_checker::{CheckError, Checker, Rules, Stop};
use ourc_dialect::{ErrorKind, Spec};
use ourc_eval::{EvalError, Evaluator, Number, Value};
use ourc_parser::{Ending, Keyword, Parser, Step};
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
    ///
    /// What the checker notes of the names stays tentative: the caller commits it when the command is over.
    pub(crate) fn run(&mut self, input: &mut Input, ending: Ending) -> Result<Outcome, InputError> {
        // 1. Parse.
        let text = input.source.text();
        let (step, read) = self.parser.parse(text, input.read, ending);
        input.read = read;
        input.check_length()?;
        if self.parser.tree().is_cut_short() {
            return Err(input.out_of_memory());
        }
        if self.depth == Depth::Parse {
            return Ok(self.unevaluated(step));
        }

        // 2. Check, also what is unfinished or has a syntax error: an earlier error may win.
        let tree = self.parser.tree();
        let is_expression = matches!(step, Step::Expression);
        // Two warnings are about the text around a command, which its tree does not show.
        if is_expression && ending == Ending::Lenient {
            self.checker.check_unterminated(tree, text);
        }
        if is_expression && let Some(sign) = input.indented_sign() {
            self.checker.warn_of_indented_sign(sign);
        }
        let checked = match self.checker.check(tree, text, self.parser.error()) {
            Ok(checked) => checked,
            Err(Stop::Error(error)) => return Ok(Outcome::Failed(self.refused(error))),
            Err(Stop::OutOfMemory) => return Err(input.out_of_memory()),
        };
        if self.depth == Depth::Check || !is_expression {
            return Ok(self.unevaluated(step));
        }

        // 3. Evaluate.
        let result = if self.depth == Depth::Trace {
            self.trace.clear();
            self.evaluator.evaluate(checked, |number| self.trace.push(number))
        } else {
            self.evaluator.evaluate(checked, drop)
        };
        match result {
            Ok(value) => Ok(Outcome::Value(value)),
            Err(Stop::Error(error)) => Ok(Outcome::Failed(self.without_result(*error))),
            Err(Stop::OutOfMemory) => Err(input.out_of_memory()),
        }
    }

    /// The outcome of a step that does not get as far as the evaluator.
    fn unevaluated(&mut self, step: Step) -> Outcome {
        match step {
            Step::Expression => Outcome::Passed,
            Step::Keyword(keyword) => Outcome::Keyword(keyword),
            Step::Blank => Outcome::Blank,
            Step::Open | Step::Error => match self.parser.error() {
                Some(&error) => Outcome::Failed(self.refused(error.into())),
                None => Outcome::Open,
            },
        }
    }

    /// Fails a command whose error was found without evaluating.
    fn refused(&mut self, error: CheckError) -> Box<CommandError> {
        self.checker.roll_back();
        Box::new(CommandError {
            kind: ErrorKind::Check(error.kind),
            span: error.span,
            last_read: error.last_read,
            skipped: None,
            operation: None,
        })
    }

    /// Fails a command in which an operation had no result.
    fn without_result(&mut self, error: EvalError) -> Box<CommandError> {
        self.checker.undo_assignments();
        Box::new(CommandError {
            kind: ErrorKind::Eval(error.kind),
            span: self.parser.tree()[error.node].span,
            last_read: self.parser.last_token(),
            skipped: None,
            operation: Some(error),
        })
    }
}
