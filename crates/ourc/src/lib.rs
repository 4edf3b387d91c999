//! An interpreter for OurC and three other teaching calculators, to embed in a Rust program.
//!
//! ```
//! use ourc::{Dialect, Session, Value};
//!
//! let mut session = Session::new(Dialect::OurC);
//! session.set("salary", 3000)?;
//! assert_eq!(session.eval("salary * 12")?, Some(Value::Int(36000)));
//!
//! let error = session.eval("salry * 12").unwrap_err();
//! assert_eq!(error.to_string(), "Undefined identifier : 'salry'");
//! assert!(error.report().contains("help: did you mean `salary`?"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A [`Session`] runs scripts, and keeps their variables. A [`Formula`] is one expression, which is
//! read once and evaluated many times.
//!
//! The library does no I/O, and no input makes it panic or overflow the stack.
//!
//! All that this crate exports is stable: a program that uses it keeps working in every later
//! release. That covers [`Dialect`], [`UnknownDialect`] and [`SetError`], which are defined in the
//! `ourc-*` crates behind it. Anything else in those crates may change in any release.

mod error;
mod feed;
mod fix;
mod formula;
mod output;
mod run;
mod session;
mod value;

pub use error::{Error, ErrorKind};
pub use fix::{Edit, Fix};
pub use formula::Formula;
#[doc(inline)]
pub use ourc_dialect::{Dialect, UnknownDialect};
#[doc(inline)]
pub use ourc_session::SetError;
pub use output::Output;
pub use run::Run;
pub use session::Session;
pub use value::Value;
