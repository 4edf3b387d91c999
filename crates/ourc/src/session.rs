//! The entry point: an interpreter with its variables.

use std::fmt;

use ourc_session::Depth;

use crate::{Dialect, Error, Output, Run, SetError, Value};

/// An interpreter of one dialect, with its variables.
///
/// Each text that it runs is complete in itself. As with `ourc -e`, the last `;` is optional and
/// no test number is looked for.
pub struct Session {
    inner: ourc_session::Session,
}

impl Session {
    /// A session that knows only the dialect's predefined names.
    ///
    /// ```
    /// use ourc::{Dialect, Session, Value};
    ///
    /// assert_eq!(Session::new(Dialect::Expr).get("pi"), Some(Value::Float(std::f64::consts::PI)));
    /// assert_eq!(Session::new(Dialect::OurC).get("pi"), None);
    /// ```
    pub fn new(dialect: Dialect) -> Self {
        Self { inner: ourc_session::Session::new(dialect, Depth::Evaluate) }
    }

    /// Runs `text`, and returns the last value that a command gave, if any did. Warnings are
    /// dropped; [`run`](Self::run) gives them.
    ///
    /// ```
    /// use ourc::{Dialect, Session, Value};
    ///
    /// let mut session = Session::new(Dialect::OurC);
    /// assert_eq!(session.eval("half := 7 / 2; half > 3")?, Some(Value::Bool(true)));
    /// assert_eq!(session.get("half"), Some(Value::Float(3.5)));
    /// # Ok::<(), ourc::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Stops at the first command that fails. The commands before it keep their effect.
    pub fn eval(&mut self, text: &str) -> Result<Option<Value>, Error> {
        self.run(text).try_fold(None, |last, output| match output? {
            Output::Value { value, .. } => Ok(Some(value)),
            _ => Ok(last),
        })
    }

    /// Runs `text` a command at a time, and goes on after an error as the dialect does.
    ///
    /// ```
    /// use ourc::{Dialect, Output, Session};
    ///
    /// let mut session = Session::new(Dialect::Desk);
    /// let lines: Vec<String> = session
    ///     .run("1/0; 6*7")
    ///     .filter_map(|result| match result {
    ///         Ok(Output::Value { value, .. }) => Some(format!("{value:?}")),
    ///         Ok(_) => None,
    ///         Err(error) => Some(error.to_string()),
    ///     })
    ///     .collect();
    /// assert_eq!(lines, ["divide by 0", "Float(42.0)"]);
    /// ```
    pub fn run<'a>(&'a mut self, text: &'a str) -> Run<'a> {
        self.run_named("<input>", text)
    }

    /// Like [`run`](Self::run), with the name that reports give the text.
    ///
    /// ```
    /// let mut session = ourc::Session::new(ourc::Dialect::OurC);
    /// let error = session.run_named("pay.txt", "1 + ;").find_map(Result::err).unwrap();
    /// assert!(error.report().contains("pay.txt:1:5"));
    /// ```
    pub fn run_named<'a>(&'a mut self, name: &str, text: &'a str) -> Run<'a> {
        Run::new(&mut self.inner, name, text)
    }

    /// Gives a variable a value. In a dialect without ints, an int becomes a float.
    ///
    /// ```
    /// use ourc::{Dialect, Session, Value};
    ///
    /// let mut session = Session::new(Dialect::Expr);
    /// session.set("r", 2)?;
    /// assert_eq!(session.get("r"), Some(Value::Float(2.0)));
    /// assert!(session.set("pi", 3).is_err());
    /// # Ok::<(), ourc::SetError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Refuses what no script could do: to assign a constant, a reserved word or what is no name,
    /// to store a bool, or to store an infinity or NaN in OurC.
    pub fn set(&mut self, name: &str, value: impl Into<Value>) -> Result<(), SetError> {
        self.inner.set(name, value.into().into_inner())
    }

    /// The value of a variable, if it has one.
    pub fn get(&self, name: &str) -> Option<Value> {
        self.inner.get(name.as_bytes()).map(Value::new)
    }

    /// The variables, in order of first assignment.
    pub fn variables(&self) -> impl Iterator<Item = (&str, Value)> {
        self.inner.variables().map(|(name, value)| (name, Value::new(value)))
    }

    /// `value` as this dialect prints it.
    ///
    /// ```
    /// use ourc::{Dialect, Session};
    ///
    /// assert_eq!(Session::new(Dialect::OurC).format(2.5.into()), "2.500");
    /// assert_eq!(Session::new(Dialect::Desk).format(1e6.into()), "1e+06");
    /// ```
    pub fn format(&self, value: Value) -> String {
        self.inner.spec().value_text(value.into_inner())
    }
}

impl Clone for Session {
    fn clone(&self) -> Self {
        Self { inner: self.inner.fork(Depth::Evaluate) }
    }
}

impl fmt::Debug for Session {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Session({}) ", self.inner.spec().name)?;
        f.debug_map().entries(self.variables()).finish()
    }
}
