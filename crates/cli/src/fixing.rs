//! What stands between the fixes for a file and its bytes on the disk: whether it may be written, how
//! it is replaced, and the copy that undoes that.

mod beside;
pub(crate) mod undo;
pub(crate) mod write;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use ourc_dialect::Spec;
use ourc_fix::{Caution, FileError, FixedFile, Options, Origin, fix_file, is_test};
use ourc_session::TestNumber;
use ourc_source::{Printable, SavedFile};

use crate::flags::Reporting;
use crate::input::{Input, Shebang};

/// A run tries `ourc fix` before it advises it, and only on a file that takes no time to speak of.
const LARGEST_HINTED_FILE: u64 = 64 << 10;

/// How one input is to be fixed.
pub(crate) struct Plan {
    options: Options,
    /// The file on a disk, unless `-d` has said that it is to be fixed whatever it seems to be.
    guarded: Option<PathBuf>,
}

impl Plan {
    pub(crate) fn new(input: &Input<'_>, reporting: &Reporting, caution: Caution) -> Self {
        let options = Options {
            origin: input.provenance(),
            dialect: input.dialect,
            encoding: input.encoding,
            test_number: input.test_number(reporting.test_number.unwrap_or(TestNumber::Auto)),
            caution,
        };
        let guarded = input.path().filter(|_| input.reading.dialect.is_none());
        Self { options, guarded: guarded.map(Path::to_owned) }
    }

    /// The input's `bytes` with their fixes, or why they are to stay as they are.
    pub(crate) fn fix(&self, bytes: &[u8]) -> Result<FixedFile> {
        let anyway = format!("to fix it anyway, pass -d {}", self.options.dialect);
        if self.guarded.is_some()
            && Shebang::of(&self.decoded(bytes)).is_some_and(|line| line.names_other_program())
        {
            bail!("this names another program in its `#!` line; {anyway}");
        }
        let as_named = Options { origin: Origin::Script, ..self.options };
        let fixed = match fix_file(bytes, self.options) {
            Err(error @ FileError::OtherDialect(_)) => bail!("{error}; {anyway}"),
            Err(error @ FileError::Foreign(_))
                if matches!(self.options.origin, Origin::Named(_)) =>
            {
                bail!("{error}; if it is a script, name its dialect with -d")
            }
            Err(error @ FileError::NoScript) if fix_file(bytes, as_named).is_ok() => {
                bail!("{error}; {anyway}")
            }
            Err(error @ FileError::NoScript) => {
                bail!("{error}; `ourc fix -` prints the fixes for any text that is piped in")
            }
            fixed => fixed?,
        };
        if let Some(path) = self.guarded.as_deref().filter(|_| fixed.bytes != bytes)
            && let Some(output) = beside::expected_output(path)
        {
            let output = Printable(output.as_os_str().as_encoded_bytes());
            bail!("this is a test whose expected output is {output}; {anyway}");
        }
        Ok(fixed)
    }

    fn decoded(&self, bytes: &[u8]) -> Vec<u8> {
        SavedFile::new(bytes, self.options.encoding).decoded()
    }
}

/// The `ourc fix` command that a run may advise for its file.
pub(crate) struct Hint {
    command: String,
    path: PathBuf,
    plan: Plan,
}

impl Hint {
    /// The command reads the input as this run does. Only a file has one.
    pub(crate) fn new(input: &Input<'_>, reporting: &Reporting) -> Option<Self> {
        let dialect = input.reading.dialect.map(|dialect| format!(" -d {dialect}"));
        let encoding = input.encoding.map(|encoding| format!(" --encoding {}", encoding.name()));
        let test_number =
            reporting.test_number.map(|when| format!(" --test-number {when:?}").to_lowercase());
        let flags: String = [dialect, encoding, test_number].into_iter().flatten().collect();
        Some(Self {
            command: format!("ourc fix{flags} {}", as_argument(&input.name)),
            path: input.path()?.to_owned(),
            plan: Plan::new(input, reporting, Caution::SureOnly),
        })
    }

    /// The command, if it would change the file. A test is not to be changed: its errors are its point.
    pub(crate) fn if_it_works(self) -> Option<String> {
        fs::metadata(&self.path).ok().filter(|file| file.len() <= LARGEST_HINTED_FILE)?;
        let bytes = fs::read(&self.path).ok()?;
        if is_test(&self.plan.decoded(&bytes), Spec::of(self.plan.options.dialect)) {
            return None;
        }
        (self.plan.fix(&bytes).ok()?.bytes != bytes).then_some(self.command)
    }
}

/// A file's name as it is typed in a shell.
pub(crate) fn as_argument(name: &str) -> String {
    let is_plain = name.chars().all(|c| c.is_alphanumeric() || "._-/\\:".contains(c));
    if is_plain { name.to_owned() } else { format!("\"{name}\"") }
}
