//! Reads a script from a file, a pipe or `-e`, and feeds it to a session.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::Path;

use anyhow::{Context, Result};
use ourc_session::{CommandView, Ending, Event, Session, TestNumber};
use ourc_source::{Encoding, Printable};

use crate::flags::{Reading, Reporting};

/// A script on its way in: a file, standard input, or the texts of `-e`.
pub(crate) struct Input<'a> {
    /// What messages call it.
    pub(crate) name: String,
    pub(crate) encoding: Option<Encoding>,
    origin: Origin<'a>,
    reading: &'a Reading,
}

enum Origin<'a> {
    Texts(&'a [OsString]),
    Stream { reader: Box<dyn Read>, can_wait: bool, is_file: bool },
}

/// What happens as an input is read.
pub(crate) enum Piece<'a> {
    /// The next read may have to wait.
    Wait,
    Bytes(&'a [u8]),
    End(Ending),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Flow {
    Continue,
    Quit,
}

/// Shows the events of a session.
pub(crate) trait Listener {
    fn event(&mut self, event: Event, command: CommandView<'_>) -> Result<()>;

    /// All that is known must be written now, since the input may not go on until it is.
    fn before_wait(&mut self) -> Result<()>;

    /// An int was skipped as the test number, though it looks like the start of a command.
    fn crowded_test_number(&mut self, _number: &str) -> Result<()> {
        Ok(())
    }
}

impl<'a> Input<'a> {
    pub(crate) fn open(file: Option<&Path>, reading: &'a Reading) -> Result<Self> {
        let (name, origin) = match file.filter(|&path| path != "-") {
            Some(path) => {
                let name = Printable(path.as_os_str().as_encoded_bytes()).to_string();
                let advice = if looks_like_code(&name) && !path.exists() {
                    " (to run text, use -e)"
                } else {
                    ""
                };
                let file =
                    File::open(path).with_context(|| format!("cannot read {name}{advice}"))?;
                (
                    name,
                    Origin::Stream {
                        can_wait: can_wait(&file),
                        is_file: !can_wait(&file),
                        reader: Box::new(file),
                    },
                )
            }
            None if reading.texts.is_empty() => (
                "<stdin>".into(),
                Origin::Stream {
                    can_wait: stdin_can_wait(),
                    is_file: false,
                    reader: Box::new(io::stdin()),
                },
            ),
            None => ("<eval>".into(), Origin::Texts(&reading.texts)),
        };
        // The system has decoded the arguments already, unless they are in a legacy code page.
        let is_unicode = matches!(origin, Origin::Texts(texts) if texts.iter().all(|text| text.to_str().is_some()));
        let encoding = if is_unicode { Some(Encoding::UTF_8) } else { reading.encoding };
        Ok(Self { name, encoding, origin, reading })
    }

    /// Whether it is a file on a disk.
    pub(crate) fn is_file(&self) -> bool {
        matches!(self.origin, Origin::Stream { is_file: true, .. })
    }

    /// What its name and the flags say about whether it is a script.
    pub(crate) fn provenance(&self) -> ourc_fix::Origin {
        match self.is_file() {
            true => ourc_fix::Origin::of_file(&self.name, self.reading.dialect.is_some()),
            false => ourc_fix::Origin::Stream,
        }
    }

    /// The texts of `-e` have no test number, whatever is `wanted`.
    pub(crate) fn test_number(&self, wanted: TestNumber) -> TestNumber {
        if matches!(self.origin, Origin::Texts(_)) { TestNumber::No } else { wanted }
    }

    /// All its bytes. The texts of `-e` become lines.
    pub(crate) fn read_all(&mut self) -> Result<Vec<u8>> {
        let mut all = Vec::new();
        self.read(|piece| {
            match piece {
                Piece::Bytes(bytes) => all.extend(bytes),
                Piece::End(Ending::Lenient) => all.push(b'\n'),
                Piece::Wait | Piece::End(Ending::Strict) => {}
            }
            Ok(Flow::Continue)
        })?;
        Ok(all)
    }

    /// An input of the same name and encoding, which holds `bytes`.
    pub(crate) fn with_bytes(self, bytes: Vec<u8>) -> Self {
        Self {
            origin: Origin::Stream {
                reader: Box::new(io::Cursor::new(bytes)),
                can_wait: false,
                is_file: false,
            },
            ..self
        }
    }

    /// The command that fixes this input in place, reading it as this run does. Only a file has one.
    pub(crate) fn fix_command(&self, reporting: &Reporting) -> Option<String> {
        let dialect = self.reading.dialect.map(|dialect| format!(" -d {dialect}"));
        let encoding = self.encoding.map(|encoding| format!(" --encoding {}", encoding.name()));
        let test_number =
            reporting.test_number.map(|when| format!(" --test-number {when:?}").to_lowercase());
        let flags: String = [dialect, encoding, test_number].into_iter().flatten().collect();
        let is_plain = self.name.chars().all(|c| c.is_alphanumeric() || "._-/\\:".contains(c));
        let quote = if is_plain { "" } else { "\"" };
        self.is_file().then(|| format!("ourc fix{flags} {quote}{}{quote}", self.name))
    }

    /// Hands each piece to `take`, until the input ends or `take` quits.
    pub(crate) fn read(&mut self, mut take: impl FnMut(Piece<'_>) -> Result<Flow>) -> Result<Flow> {
        match &mut self.origin {
            Origin::Texts(texts) => {
                for text in *texts {
                    for piece in
                        [Piece::Bytes(text.as_encoded_bytes()), Piece::End(Ending::Lenient)]
                    {
                        if take(piece)? == Flow::Quit {
                            return Ok(Flow::Quit);
                        }
                    }
                }
                Ok(Flow::Continue)
            }
            Origin::Stream { reader, can_wait, .. } => {
                let mut buffer = vec![0; Session::PIECE];
                loop {
                    if *can_wait {
                        take(Piece::Wait)?;
                    }
                    match reader.read(&mut buffer) {
                        Ok(0) => return take(Piece::End(Ending::Strict)),
                        Ok(length) if take(Piece::Bytes(&buffer[..length]))? == Flow::Quit => {
                            return Ok(Flow::Quit);
                        }
                        Err(error) if error.kind() != ErrorKind::Interrupted => {
                            return Err(error)
                                .with_context(|| format!("cannot read {}", self.name));
                        }
                        _ => {}
                    }
                }
            }
        }
    }

    /// Runs the whole input through `session`.
    pub(crate) fn run(
        mut self,
        session: &mut Session,
        test_number: TestNumber,
        listener: &mut impl Listener,
    ) -> Result<Flow> {
        session.open(self.encoding, self.test_number(test_number));
        let name = self.name.clone();
        self.read(|piece| {
            let flow = feed(piece, &name, session, listener)?;
            session
                .take_crowded_test_number()
                .map_or(Ok(()), |number| listener.crowded_test_number(&number))?;
            Ok(flow)
        })
    }
}

/// Gives `session` one piece of the input called `name`, and `listener` all that comes of it.
fn feed(
    piece: Piece<'_>,
    name: &str,
    session: &mut Session,
    listener: &mut impl Listener,
) -> Result<Flow> {
    let context = || format!("cannot read {name}");
    match piece {
        Piece::Wait => listener.before_wait()?,
        Piece::Bytes(bytes) => session.push(bytes).with_context(context)?,
        Piece::End(ending) => session.end(ending).with_context(context)?,
    }
    while let Some(event) = session.next_event().with_context(context)? {
        let quits = matches!(event, Event::Quit);
        listener.event(event, session.command())?;
        if quits {
            return Ok(Flow::Quit);
        }
    }
    Ok(Flow::Continue)
}

/// Whether an argument is more likely a calculation than the name of a file.
pub(crate) fn looks_like_code(text: &str) -> bool {
    let is_arithmetic = text.chars().all(|c| c.is_ascii_digit() || " .-/%<>".contains(c));
    let has_operator = text.trim_start_matches(['.', '/']).contains(['-', '/', '%', '<', '>']);
    text.contains(['+', '*', '(', ';', '=', '^'])
        || (is_arithmetic && has_operator && text.ends_with(|c: char| c.is_ascii_digit()))
}

/// A file on a disk answers at once, so a bad one is refused before anything is printed.
fn can_wait(file: &File) -> bool {
    !file.metadata().is_ok_and(|metadata| metadata.is_file() || metadata.is_dir())
}

#[cfg(unix)]
fn stdin_can_wait() -> bool {
    use std::os::fd::AsFd;
    io::stdin().as_fd().try_clone_to_owned().map_or(true, |stdin| can_wait(&stdin.into()))
}

#[cfg(not(unix))]
fn stdin_can_wait() -> bool {
    true
}
