//! What earlier runs wrote into a folder of marks. It lies there in a file of its own, so that the
//! table holds nothing for the assistant to step around.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use anyhow::Result;
use serde::{Deserialize, Serialize};

use crate::grade::save;

const FILE: &str = ".ourc-marks.json";

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Record {
    pub(super) rows: Vec<Written>,
    /// The [`fingerprint`] of each report, by the name of its file.
    pub(super) reports: BTreeMap<String, String>,
}

/// A row as it was written.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Written {
    /// The student's name, without what tells namesakes apart.
    pub(super) student: String,
    /// The name that the row and the report were given.
    pub(super) name: String,
    pub(super) id: Option<u64>,
    /// By their headings.
    pub(super) cells: BTreeMap<String, String>,
    /// The [`fingerprint`] of the cases that were run, if any were.
    pub(super) cases: Option<String>,
}

impl Record {
    /// One that is missing or damaged is empty, and then every cell may be a person's work.
    pub(super) fn load(folder: &Path) -> Self {
        let bytes = fs::read(folder.join(FILE)).unwrap_or_default();
        serde_json::from_slice(&bytes).unwrap_or_default()
    }

    pub(super) fn save(&self, folder: &Path) -> Result<()> {
        save::write(&folder.join(FILE), &serde_json::to_vec(self)?)
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.rows.iter().map(|row| &*row.student)
    }
}

/// FNV-1a. The standard library's hash may differ in the next release.
pub(super) fn fingerprint(bytes: &[u8]) -> String {
    let step = |hash: u64, &byte: &u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    format!("{:016x}", bytes.iter().fold(0xcbf2_9ce4_8422_2325, step))
}
