//! Reports the wrong answers, crashes and hangs that no mistake predicts.
//!
//! Shrinking each would cost too many starts. So the first is shrunk to a `counterexample`, which
//! gives it a `signature` or a trigger, and later ones with the same join its cluster. Each cluster is one
//! failure, whose `description` says only what was seen.

mod clusters;
mod counterexample;
mod description;
mod signature;

pub(crate) use self::clusters::{Clusters, HangTraces};
pub(crate) use self::description::unshrunk_failure;
