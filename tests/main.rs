//! Tests of the whole product, mostly through the real binary. They share one executable, which
//! links faster than several would.
#![cfg(test)]

mod command_line;
mod dialects;
mod docs;
#[cfg(unix)]
mod grade;
mod input;
mod language;
mod library;
mod limits;
#[cfg(unix)]
mod pipes;
#[cfg(unix)]
mod prompt;
mod properties;
mod snapshots;
mod support;
