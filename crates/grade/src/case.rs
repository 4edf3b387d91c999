use std::path::{Path, PathBuf};
use std::{fs, io};

use ourc_source::{InputError, Source};

use crate::reference::{Reference, spec};

/// One input to run a program on.
#[derive(Debug)]
pub struct Case {
    /// What reports call it.
    pub name: String,
    /// Its row in the table of results.
    pub topic: &'static str,
    pub(crate) input: Vec<u8>,
    pub(crate) reference: Reference,
    /// The output that a file asks for, where that is not the reference's.
    pub(crate) own_output: Option<Vec<u8>>,
}

/// Why a folder of cases could not be loaded.
#[derive(Debug, thiserror::Error)]
pub enum CaseError {
    /// A file or the folder could not be read.
    #[error("cannot read {}", .0.display())]
    Read(PathBuf, #[source] io::Error),
    /// A file holds no text.
    #[error("cannot read {}", .0.display())]
    Content(PathBuf, #[source] InputError),
    /// The folder holds no input.
    #[error("{} has no NAME.in file", .0.display())]
    Empty(PathBuf),
}

impl Case {
    /// Takes each `NAME.in` of a folder, with its `NAME.out` if there is one.
    pub fn load_folder(folder: &Path) -> Result<Vec<Self>, CaseError> {
        let entries = fs::read_dir(folder)
            .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
        let mut paths: Vec<PathBuf> =
            entries.map_err(|error| CaseError::Read(folder.into(), error))?;
        paths.retain(|path| path.extension().is_some_and(|extension| extension == "in"));
        paths.sort();
        if paths.is_empty() {
            return Err(CaseError::Empty(folder.into()));
        }
        paths.iter().map(|path| Self::load(path)).collect()
    }

    /// What the program is sent.
    pub fn input(&self) -> &[u8] {
        &self.reference.text
    }

    /// What it should print.
    pub fn expected(&self) -> Vec<u8> {
        self.own_output.clone().unwrap_or_else(|| self.reference.transcript().into_bytes())
    }

    pub(crate) fn new(name: String, topic: &'static str, script: String) -> Self {
        Self {
            name,
            topic,
            reference: Reference::of(script.as_bytes()),
            input: script.into_bytes(),
            own_output: None,
        }
    }

    fn load(path: &Path) -> Result<Self, CaseError> {
        let read =
            |path: &Path| fs::read(path).map_err(|error| CaseError::Read(path.into(), error));
        let input = read(path)?;
        let reference =
            Reference::read(&input).map_err(|error| CaseError::Content(path.into(), error))?;
        let output_path = path.with_extension("out");
        let output =
            output_path.exists().then(|| decode(&read(&output_path)?, &output_path)).transpose()?;
        Ok(Self {
            name: path.file_stem().unwrap_or_default().to_string_lossy().into_owned(),
            topic: "files",
            own_output: output.filter(|output| output != reference.transcript().as_bytes()),
            input,
            reference,
        })
    }
}

/// The text of a file, however it was saved.
fn decode(bytes: &[u8], path: &Path) -> Result<Vec<u8>, CaseError> {
    let mut source = Source::new(None, spec().lexicon.comment());
    let decoded = source.push(bytes).and_then(|()| source.finish());
    decoded.map(|()| source.text().to_vec()).map_err(|error| CaseError::Content(path.into(), error))
}
