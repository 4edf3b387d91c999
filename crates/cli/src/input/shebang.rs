//! What the `#!` line of a script says about the program that is to run it.

use anyhow::Result;
use ourc_dialect::Dialect;

/// The words of a `#!` line.
pub(crate) struct Shebang(Vec<String>);

impl Shebang {
    /// The line that the decoded `text` opens with, if it has one.
    pub(crate) fn of(text: &[u8]) -> Option<Self> {
        let line = text.strip_prefix(b"#!")?.split(|&byte| byte == b'\n').next()?;
        Some(Self(String::from_utf8_lossy(line).split_whitespace().map(str::to_owned).collect()))
    }

    /// The words after `ourc`, if that is the program, directly or through another such as `env`.
    fn arguments(&self) -> Option<&[String]> {
        let is_ourc = |word: &String| {
            let name = word.rsplit(['/', '\\']).next().unwrap_or(word);
            ["ourc", "ourc.exe", "-Sourc"].contains(&name)
        };
        self.0.iter().position(is_ourc).map(|place| &self.0[place + 1..])
    }

    pub(crate) fn names_other_program(&self) -> bool {
        self.arguments().is_none()
    }

    /// The dialect that it passes to `ourc`, in any of the flag's spellings.
    pub(crate) fn dialect(&self) -> Result<Option<Dialect>> {
        let mut words = self.arguments().unwrap_or_default().iter();
        while let Some(word) = words.next() {
            let name = match word.strip_prefix("--dialect").or_else(|| word.strip_prefix("-d")) {
                Some("") => words.next().map_or("", String::as_str),
                Some(joined) => joined.trim_start_matches('='),
                None => continue,
            };
            return Ok(Some(name.parse()?));
        }
        Ok(None)
    }
}
