//! What a front end shows, as plain data: transcripts, JSON events, tokens, trees, the steps of
//! reading a command, completions and previews.
//! The command line and the playground both draw from here, so they cannot disagree. Nothing in
//! this crate reads or writes a file or a stream.

mod completion;
mod correction;
mod echo;
mod events;
mod json;
mod pasted;
mod preview;
mod run;
mod steps;
mod summary;
mod tokens;
mod transcript;
mod tree;

pub use completion::{Completion, complete};
pub use correction::corrected_command;
pub use echo::write_echo;
pub use events::write_json_event;
pub use json::{Extent, FixJson};
pub use pasted::pasted_test_number;
pub use preview::{preview, tree_depth};
pub use run::Run;
pub use steps::{Answer, Mark, Question, Step, Verdict, Walk};
pub use summary::{Heading, SummaryRow, summary};
pub use tokens::{ListedToken, TokenClass, list_tokens};
pub use transcript::{Fidelity, Transcript};
pub use tree::{Figure, Form, Row, Shape, TreeJson, picture, rows};
