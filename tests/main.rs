//! Tests of the whole product, mostly through the real binary. They share one executable, which
//! links faster than several would.
#![cfg(test)]

mod colour;
mod command_line;
mod coursework;
mod dialects;
mod docs;
mod fix_command;
mod fix_undo;
mod fixes;
mod grade;
mod input;
mod language;
mod layering;
mod library;
mod limits;
mod mutation;
mod pipes;
#[cfg(unix)]
mod prompt;
mod properties;
mod reporting;
mod script_flags;
#[cfg(unix)]
mod shells;
mod snapshots;
mod support;
#[cfg(unix)]
mod terminal;
