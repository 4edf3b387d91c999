//! One input, and the output that is expected for it.

use ourc_source::InputError;

use crate::reference::Reference;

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

impl Case {
    /// Takes an input as it was saved, and the decoded output that came with it, if one did.
    pub fn from_files(
        name: String,
        input: &[u8],
        output: Option<&[u8]>,
    ) -> Result<Self, InputError> {
        let reference = Reference::read(input)?;
        let own_output = output.filter(|&output| output != reference.transcript().as_bytes());
        Ok(Self {
            name,
            topic: "files",
            own_output: own_output.map(Vec::from),
            input: reference.text.clone(),
            reference,
        })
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
}
