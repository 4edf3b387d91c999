//! One input, and the output that is expected for it.

use ourc_session::TestNumber;
use ourc_source::InputError;

use super::size::Dimension;
use crate::batch::join;
use crate::script::Script;

/// One input to run a program on.
#[derive(Clone, Debug)]
pub struct Case {
    /// What reports call it.
    pub name: String,
    /// Its row in the table of results.
    pub topic: &'static str,
    /// Its input, with the reference's answers.
    pub script: Script,
    /// The output that a file asks for, where that is not the reference's.
    pub own_output: Option<Vec<u8>>,
    /// The way in which it is large, if that is what it tests.
    pub dimension: Option<Dimension>,
    /// Whether it may be run in a batch. A case from a file is run just as the judge would.
    pub may_share_a_run: bool,
}

impl Case {
    /// Takes an input as it was saved, and the decoded output that came with it, if one did.
    pub fn from_files(
        name: String,
        input: &[u8],
        output: Option<&[u8]>,
    ) -> Result<Self, InputError> {
        let script = Script::read(input, TestNumber::Yes)?;
        let own_output = output.filter(|&output| output != script.output().as_bytes());
        Ok(Self {
            name,
            topic: "files",
            own_output: own_output.map(Vec::from),
            dimension: None,
            may_share_a_run: false,
            script,
        })
    }

    /// What the program is sent.
    pub fn input(&self) -> &[u8] {
        &self.script.text
    }

    /// What it should print.
    pub fn expected(&self) -> Vec<u8> {
        self.own_output.clone().unwrap_or_else(|| self.script.output().into_bytes())
    }

    pub(super) fn new(name: String, topic: &'static str, script: Script) -> Self {
        Self { name, topic, script, own_output: None, dimension: None, may_share_a_run: true }
    }

    /// The case that runs all of `members`, one after the other.
    pub fn joined(members: &[&Self]) -> Self {
        let names: Vec<_> = members.iter().map(|case| &*case.name).collect();
        let scripts: Vec<_> = members.iter().map(|case| &case.script).collect();
        Self::new(names.join("+"), members.last().map_or("", |case| case.topic), join(&scripts))
    }
}
