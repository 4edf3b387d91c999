//! The catalog of mistakes: what each is called, and where and how a program can make it.

mod diagnosis;
mod switch;
mod table;

pub use self::diagnosis::{Diagnosis, Limitation};
pub use self::switch::{Place, Site, Switch};
pub(crate) use self::switch::{Spot, Switchboard};
pub use self::table::{Mistake, Sort};
