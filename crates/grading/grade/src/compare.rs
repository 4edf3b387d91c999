//! Reads a program's output, and holds its answers against those that are expected. Does no I/O.

mod answer;
mod console;
mod difference;
mod frame;
mod observation;
mod output;
mod shape;

pub(crate) use self::answer::{Kind, NOT_FINITE};
pub(crate) use self::console::without_console;
pub(crate) use self::difference::{Difference, Symptom, differences, is_in_step};
pub(crate) use self::frame::Frame;
pub use self::frame::is_invisible;
pub(crate) use self::observation::Observation;
pub(crate) use self::output::{Blemish, Line, Output, first_differing_line, is_accepted, lines};
pub(crate) use self::shape::Shape;
