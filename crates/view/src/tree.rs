//! Syntax trees as they are shown.

mod json;
mod picture;
mod rows;
mod shape;

pub use json::TreeJson;
pub use picture::{Figure, picture};
pub use rows::{Form, Row, rows};
pub use shape::Shape;
