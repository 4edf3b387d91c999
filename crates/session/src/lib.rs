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

mod answer;
mod event;
mod losses;
mod pipeline;
mod recovery;
mod session;
mod test_number;
mod variables;
mod view;

pub use event::{CommandError, Event, Warning};
pub use losses::{Loss, LossKind};
pub use ourc_parser::Ending;
pub use session::{Depth, Session};
pub use test_number::TestNumber;
pub use variables::SetError;
pub use view::CommandView;
