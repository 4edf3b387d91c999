//! Bytes in, clean lines out: decoding, spans, positions and excerpts. Knows no language.

mod decode;
mod error;
mod excerpt;
mod position;
mod printable;
mod sniff;
mod source;
mod span;

pub use decode::Encoding;
pub use error::{InputError, SIZE_LIMIT};
pub use excerpt::{Excerpt, Mark};
pub use position::Position;
pub use printable::{Printable, first_char, is_hazard};
pub use source::Source;
pub use span::Span;
