//! Tells a script from a file of another kind, by its name and by its lines as a whole.
//!
//! A line counts as a command if it has the words and symbols of one, right or wrong, and stands in
//! no block. A file is a script unless more of its lines are something else.

mod evidence;
mod kind;
mod tally;

use ourc_dialect::Spec;

pub use kind::{ForeignFile, Origin};
use tally::Tally;

const BANNERS: [&str; 3] = ["Program starts", "Our-C running", "Welcome to OurScheme"];
/// This many comments of another language weigh as much as one line that is no command.
const COMMENTS_PER_LINE: usize = 5;
/// A text that is meant as a script may have this many odd lines before they count.
const FORGIVEN_LINES: usize = 2;

impl ForeignFile {
    /// What kind of file the decoded `text` is, unless it is a script.
    pub fn of(text: &[u8], spec: &Spec, origin: Origin) -> Option<Self> {
        if let Origin::Named(kind) = origin {
            return Some(kind);
        }
        if BANNERS.iter().any(|banner| text.trim_ascii_start().starts_with(banner.as_bytes())) {
            return Some(Self::Output);
        }
        let tally = Tally::of(text, spec);
        let Tally { commands, doubtful, others, comments, .. } = tally;
        // A file of one or two lines such as `1,000` is a script if it is said to be.
        let is_excused = origin == Origin::Script && text.iter().any(u8::is_ascii_digit);
        let doubtful = doubtful.saturating_sub(if is_excused { FORGIVEN_LINES } else { 0 });
        let against = match origin {
            Origin::Stream => others.saturating_sub(FORGIVEN_LINES),
            _ => others + doubtful + comments / if commands == 0 { 1 } else { COMMENTS_PER_LINE },
        };
        let (kind, signs) = tally.likeliest_kind();
        (against > commands || signs >= commands.max(2)).then_some(kind)
    }
}
