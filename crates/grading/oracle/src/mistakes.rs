//! The catalog of mistakes: what each is called, and how and where a program can make it.

mod diagnosis;
mod place;
mod switch;
mod switchboard;
mod table;
pub(crate) mod way;

pub use self::diagnosis::{Diagnosis, Limitation};
pub use self::place::Place;
pub(crate) use self::place::Spot;
pub(crate) use self::switch::Site;
pub use self::switch::Switch;
pub(crate) use self::switchboard::{Query, Switchboard};
pub use self::table::{Category, Mistake};
