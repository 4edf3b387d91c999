//! Bytes in, clean lines out: decoding, spans, positions and excerpts. Knows no language.

mod decode;
mod error;
mod excerpt;
pub mod file_name;
mod position;
mod printable;
mod saved;
mod sniff;
mod source;
mod span;

pub use decode::Encoding;
pub use error::{InputError, SIZE_LIMIT};
pub use excerpt::{Excerpt, Mark};
pub use position::Position;
pub use printable::{Printable, first_char, is_hazard};
pub use saved::{Edit, SavedFile};
pub use source::{HISTORY, Source};
pub use span::Span;
