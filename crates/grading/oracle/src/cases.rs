//! The inputs that a program is tried on: the built-in suite, random scripts, and those from files.
//!
//! | File | Job |
//! |---|---|
//! | `suite` | Puts the cases together. Start here |
//! | `grammar` | Every token after every state of the grammar, with every gap between them |
//! | `matrix` | Every rule of values in every place |
//! | `topic`, `template`, `generator` | Hand-written lines with holes, and random scripts made of them |
//! | `like`, `like_input` | Tests that are like a given one, and all of them as one input |
//! | `size` | Inputs that are large in one way |
//! | `fairness`, `margin` | Which inputs every correct interpreter agrees on |

mod case;
#[cfg(test)]
mod coverage;
mod fairness;
mod generator;
mod grammar;
mod like;
mod like_input;
mod margin;
mod matrix;
mod random;
mod size;
mod suite;
mod template;
mod topic;
mod variables;

pub use self::case::Case;
pub use self::fairness::Scope;
pub(crate) use self::fairness::doubtful_commands;
pub use self::generator::Generator;
pub use self::like::{cases_like, isomorphic_input};
pub use self::like_input::{LikeInput, like_input};
pub use self::size::{Dimension, fill_one_buffer};
pub use self::suite::settled_scripts;
pub use self::suite::{named_case, random_cases, suite, suite_input};
pub use self::topic::Topic;
