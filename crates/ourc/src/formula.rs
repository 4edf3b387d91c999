//! One expression that is read once, and evaluated many times.

mod compiled;
mod failure;
mod read;

use std::fmt;
use std::sync::Arc;

use ourc_dialect::Spec;
use ourc_eval::evaluate_with;

use self::compiled::Compiled;
use self::read::Fault;
use crate::{Dialect, Error, Value};

/// An expression or a comparison that is read once, and evaluated for many sets of values.
///
/// It gives what a [`Session`](crate::Session) would give for the same text and variables, but
/// changes nothing, so threads can share it. A clone shares the tree too.
///
/// ```
/// use ourc::{Dialect, Formula, Value};
///
/// let area = Formula::parse(Dialect::Expr, "pi * radius^2 / parts")?;
/// assert!(area.names().eq(["radius", "parts"]));
/// assert_eq!(area.eval(&[2.into(), 4.into()])?, Value::Float(std::f64::consts::PI));
///
/// let error = area.eval(&[2.into(), 0.into()]).unwrap_err();
/// assert_eq!((error.code(), error.column()), (Some("E0401"), 15));
/// # Ok::<(), ourc::Error>(())
/// ```
#[derive(Clone)]
pub struct Formula {
    compiled: Arc<Compiled>,
}

impl Formula {
    /// Reads `text`, which is one command of the dialect. It may hold comments, and its `;` is
    /// optional. Warnings are dropped, as by [`Session::eval`](crate::Session::eval).
    ///
    /// The dialect's predefined names, such as `pi`, keep their values. Every other name is one of
    /// [`names`](Self::names), so a misspelt one shows there and is never read as 0.
    ///
    /// # Errors
    ///
    /// Fails as a session would before it evaluates: on an error of syntax, or in OurC on a divisor
    /// that is written as zero or a number that is too large. It also refuses an assignment, a
    /// keyword, a second command and a text without any, as [`Unexpected`](crate::ErrorKind::Unexpected).
    /// Each of an error's [fixes](Error::fixes) makes the text a formula.
    ///
    /// ```
    /// use ourc::{Dialect, Formula};
    ///
    /// let error = Formula::parse(Dialect::Desk, "(rate = 2) * hours").unwrap_err();
    /// assert_eq!((error.to_string().as_str(), error.span()), ("a formula cannot assign", 6..7));
    /// ```
    pub fn parse(dialect: Dialect, text: &str) -> Result<Self, Error> {
        let spec = Spec::of(dialect);
        match read::read(spec, text) {
            Ok(compiled) => Ok(Self { compiled: Arc::new(compiled) }),
            Err(Fault::Refused(error)) => Err(error),
            Err(Fault::Wrong { names }) => Err(failure::of_text(spec, text, &names)),
        }
    }

    /// The names that it reads, each once, in order of first use.
    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.compiled.inputs.iter().map(|input| input.name.as_str())
    }

    /// Its value, given one value for each of its [`names`](Self::names), in their order. In a
    /// dialect without ints, an int becomes a float.
    ///
    /// # Errors
    ///
    /// [`Evaluation`](crate::ErrorKind::Evaluation) if an operation has no result.
    /// [`Values`](crate::ErrorKind::Values) if there are too many or too few values, or one is what
    /// [`Session::set`](crate::Session::set) refuses: a bool, or an infinity or NaN in OurC.
    ///
    /// An error is cheap until more than its [`kind`](Error::kind) is asked for. Only then are its
    /// span, its message and its report worked out.
    pub fn eval(&self, values: &[Value]) -> Result<Value, Error> {
        let compiled = &*self.compiled;
        if values.len() != compiled.inputs.len() {
            return Err(failure::of_values(&self.compiled, values));
        }
        let tree = compiled.tree.as_checked();
        match evaluate_with(tree, &compiled.spec.arithmetic, values, Value::to_number) {
            Some(value) => Ok(Value::new(value)),
            None => Err(failure::of_values(&self.compiled, values)),
        }
    }
}

impl fmt::Debug for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Formula({}) {:?}", self.compiled.spec.name, self.compiled.text)
    }
}
