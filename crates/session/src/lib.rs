//! The engine: bytes in, events out. Knows nothing of files, terminals or the wording of reports.
//!
//! Every way of running `ourc` drives a [`Session`] in the same loop:
//!
//! ```
//! use ourc_dialect::Dialect;
//! use ourc_eval::Value;
//! use ourc_session::{Depth, Event, Session};
//!
//! let mut session = Session::new(Dialect::OurC, Depth::Evaluate);
//! session.push(b"6 *\n")?;
//! assert!(session.next_event()?.is_none());
//! session.push(b"7;\n")?;
//! assert!(matches!(session.next_event()?, Some(Event::Value(Value::Int(42)))));
//! # Ok::<(), ourc_source::InputError>(())
//! ```
//!
//! Start at `pipeline.rs`, which takes one command through the phases. `session.rs` has the loop
//! around that, and `input.rs` the text that it reads.

mod event;
mod indented_sign;
mod input;
mod pipeline;
mod recovery;
mod session;
mod setting;
mod test_number;
mod view;

pub use event::{CommandError, Event, Warning};
pub use ourc_parser::Ending;
pub use pipeline::Depth;
pub use session::Session;
pub use setting::SetError;
pub use test_number::TestNumber;
pub use view::CommandView;
