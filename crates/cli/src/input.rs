//! Reads a script from a file, a pipe or `-e`, and feeds it to a session.

mod opening;
mod shebang;

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, ErrorKind, IsTerminal, Read};
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result};
use ourc_dialect::{Dialect, Spec};
use ourc_session::{CommandView, Ending, Event, Session, TestNumber};
use ourc_source::{Encoding, Printable, SavedFile};

use self::opening::Reader;
pub(crate) use self::shebang::Shebang;
use crate::flags::Reading;

/// A script on its way in: a file, standard input, or the texts of `-e`.
pub(crate) struct Input<'a> {
    /// What messages call it.
    pub(crate) name: String,
    pub(crate) encoding: Option<Encoding>,
    pub(crate) dialect: Dialect,
    pub(crate) reading: &'a Reading,
    /// Whether a flag, its `#!` line or its extension has chosen the dialect.
    is_dialect_named: bool,
    origin: Origin<'a>,
}

enum Origin<'a> {
    Texts(&'a [OsString]),
    /// Only a file on a disk has a `path`.
    Stream {
        reader: Reader,
        can_wait: bool,
        path: Option<PathBuf>,
    },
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
    /// The `file`, or else the texts of `-e`, or else standard input.
    pub(crate) fn open(file: Option<&Path>, reading: &'a Reading) -> Result<Self> {
        Self::open_within(file, reading, None)
    }

    /// The same, but a pipe has only so long to show its `#!` line, if `patience` is given.
    pub(crate) fn open_within(
        file: Option<&Path>,
        reading: &'a Reading,
        patience: Option<Duration>,
    ) -> Result<Self> {
        let (name, reader, can_wait, is_typed): (_, Reader, _, _) = match file {
            None if !reading.texts.is_empty() => return Ok(Self::of_texts(reading)),
            Some(path) if path != "-" => {
                let name = Printable(path.as_os_str().as_encoded_bytes()).to_string();
                let is_code = looks_like_code(&name) && !path.exists();
                let advice = if is_code { " (to run text, use -e)" } else { "" };
                let file =
                    File::open(path).with_context(|| format!("cannot read {name}{advice}"))?;
                let (can_wait, is_typed) = (can_wait(&file), file.is_terminal());
                (name, Box::new(file), can_wait, is_typed)
            }
            _ => (
                "<stdin>".into(),
                Box::new(io::stdin()),
                stdin_can_wait(),
                io::stdin().is_terminal(),
            ),
        };
        let (opening, reader) = match patience {
            _ if reading.dialect.is_some() || is_typed => (Vec::new(), reader),
            Some(patience) if can_wait => opening::peek_within(reader, patience)?,
            _ => opening::peek(reader),
        };
        let named = match reading.dialect {
            None => named_dialect(&opening, file, reading.encoding)
                .with_context(|| format!("cannot follow the `#!` line of {name}"))?,
            flag => flag,
        };
        let path = file.filter(|&path| path != "-" && !can_wait).map(Path::to_owned);
        Ok(Self {
            name,
            encoding: reading.encoding,
            dialect: named.unwrap_or_default(),
            reading,
            is_dialect_named: named.is_some(),
            origin: Origin::Stream { reader, can_wait, path },
        })
    }

    /// The texts of `-e`.
    pub(crate) fn of_texts(reading: &'a Reading) -> Self {
        // The system has decoded the arguments already, unless they are in a legacy code page.
        let is_unicode = reading.texts.iter().all(|text| text.to_str().is_some());
        Self {
            name: "<eval>".into(),
            encoding: if is_unicode { Some(Encoding::UTF_8) } else { reading.encoding },
            dialect: reading.dialect.unwrap_or_default(),
            reading,
            is_dialect_named: reading.dialect.is_some(),
            origin: Origin::Texts(&reading.texts),
        }
    }

    /// Where it is, if it is a file on a disk.
    pub(crate) fn path(&self) -> Option<&Path> {
        match &self.origin {
            Origin::Stream { path, .. } => path.as_deref(),
            Origin::Texts(_) => None,
        }
    }

    /// What its name and the flags say about whether it is a script.
    pub(crate) fn provenance(&self) -> ourc_fix::Origin {
        match self.path() {
            Some(_) => ourc_fix::Origin::of_file(&self.name, self.is_dialect_named),
            None => ourc_fix::Origin::Stream,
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
                path: None,
            },
            ..self
        }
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

/// The dialect that the `#!` line in a script's `opening` names, or else the extension of its `file`.
fn named_dialect(
    opening: &[u8],
    file: Option<&Path>,
    encoding: Option<Encoding>,
) -> Result<Option<Dialect>> {
    const LONGEST_SHEBANG: usize = 1024;
    let text = SavedFile::new(&opening[..opening.len().min(LONGEST_SHEBANG)], encoding).decoded();
    let by_line = Shebang::of(&text).map_or(Ok(None), |line| line.dialect())?;
    let extension = file.and_then(Path::extension).unwrap_or_default();
    let has_extension =
        |&dialect: &Dialect| extension.eq_ignore_ascii_case(Spec::of(dialect).extension);
    Ok(by_line.or_else(|| Dialect::ALL.iter().copied().find(has_extension)))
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
