//! Syntax trees as they are shown.

mod json;
mod rows;
mod shape;

pub use json::TreeJson;
pub use rows::{Form, Row, rows};
pub use shape::Shape;
