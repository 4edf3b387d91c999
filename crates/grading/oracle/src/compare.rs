//! Reads a program's output, and holds its answers against those that are expected.

mod align;
mod chatter;
mod difference;
mod echo;
mod frame;
mod observation;
mod output;
mod shape;
mod trigger;

pub use self::difference::{Difference, Symptom, differences, is_aligned};
pub use self::frame::Frame;
pub use self::frame::is_invisible;
pub use self::observation::Observation;
pub use self::output::{
    DifferingLine, Flaw, Line, Output, first_differing_line, is_accepted, lines,
};
pub use self::shape::Shape;
pub use self::trigger::{Readings, Traces, Trigger};
