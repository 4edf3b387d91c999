//! The editor's script and many tests like it, as one input for Compare.

use ourc_oracle::cases::{LikeInput, like_input};
use serde::Serialize;

use crate::script::{Refusal, Script};

/// What that input holds.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct LikeContents {
    /// How many of the script's commands it opens with, and whether those are all.
    commands: usize,
    is_whole: bool,
    /// How many other tests follow.
    tests: usize,
}

impl From<&LikeInput> for LikeContents {
    fn from(input: &LikeInput) -> Self {
        Self { commands: input.commands, is_whole: input.is_whole, tests: input.tests }
    }
}

/// There is none if the editor holds no finished command.
pub(crate) fn input_like(script: &Script) -> Option<LikeInput> {
    if script.is_source || script.refusal == Some(Refusal::Binary) {
        return None;
    }
    // An int that the editor reads as a part of the first command must not become the test number.
    let test_number: &[u8] = if script.test_number().is_some() { b"" } else { b"1\n" };
    like_input(&[test_number, script.code()].concat())
}
