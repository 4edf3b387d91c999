//! Reads an entry: with the line editor where the terminal supports it, and plainly elsewhere.

use std::io::{self, ErrorKind, IsTerminal};

use anyhow::{Context, Result};
use ourc_console::Console;
use ourc_console::palette::Palette;
use ourc_console::terminal::supports_line_editor;
use ourc_session::{Depth, Session};
use ourc_source::Encoding;
use rustyline::config::{Behavior, BellStyle};
use rustyline::error::ReadlineError;
use rustyline::history::MemHistory;
use rustyline::{ColorMode, CompletionType, Config, Editor};

use super::assistant::Assistant;
use super::calculator::Settings;
use super::history::{self, HistoryFile};
use super::plain::{Line, PlainReader};

pub(super) enum Entry {
    /// A line, or all the lines of a paste.
    Text(String),
    Interrupted,
    Undecodable,
    End,
}

pub(super) struct Reader {
    kind: Kind,
    history: HistoryFile,
}

enum Kind {
    Editor(Box<Editor<Assistant, MemHistory>>),
    Plain(PlainReader, Option<Encoding>),
}

impl Reader {
    pub(super) fn open(settings: &Settings<'_>, palette: Palette) -> Result<Self> {
        let history = HistoryFile::of(settings.dialect, io::stdin().is_terminal());
        // The editor reads only UTF-8. Windows's console gives it Unicode, whatever the code page.
        let encoding = settings.typed_encoding.filter(|&encoding| encoding != Encoding::UTF_8);
        if !supports_line_editor() || (encoding.is_some() && cfg!(unix)) {
            return Ok(Self { kind: Kind::Plain(PlainReader::start()?, encoding), history });
        }
        let mut editor = editor(palette).context("cannot open the prompt")?;
        editor.set_helper(Some(Assistant::new(
            Session::new(settings.dialect, Depth::Evaluate),
            palette,
        )));
        history
            .entries()
            .into_iter()
            .try_for_each(|entry| editor.add_history_entry(entry).map(drop))?;
        Ok(Self { kind: Kind::Editor(Box::new(editor)), history })
    }

    /// `offer` is a line that one key takes.
    pub(super) fn read(&mut self, session: &mut Session, offer: Option<String>) -> Result<Entry> {
        let prompt = if session.pending().is_empty() { "> " } else { "… " };
        match &mut self.kind {
            Kind::Plain(reader, encoding) => Ok(match reader.read(prompt)? {
                Line::Bytes(bytes) => decode(bytes, *encoding),
                Line::Interrupted => Entry::Interrupted,
                Line::End => Entry::End,
            }),
            Kind::Editor(editor) => {
                // The assistant borrows the session while the line is typed.
                let mut exchange = |editor: &mut Editor<Assistant, _>, offer| {
                    editor.helper_mut().map(|assistant| assistant.exchange(session, offer))
                };
                exchange(editor, offer);
                let entry = editor.readline(prompt);
                exchange(editor, None);
                match entry {
                    Ok(text) => Ok(Entry::Text(text)),
                    Err(ReadlineError::Interrupted) => Ok(Entry::Interrupted),
                    Err(ReadlineError::Eof) => Ok(Entry::End),
                    Err(ReadlineError::Io(error)) if error.kind() == ErrorKind::InvalidData => {
                        Ok(Entry::Undecodable)
                    }
                    Err(error) => Err(error).context("cannot read from the terminal"),
                }
            }
        }
    }

    /// Saves at once, so that a killed prompt loses nothing and two prompts can share the file.
    pub(super) fn remember(&mut self, entry: &str, console: &mut Console) -> Result<()> {
        if !history::is_worth_keeping(entry) {
            return Ok(());
        }
        let is_new = match &mut self.kind {
            Kind::Editor(editor) => editor.add_history_entry(entry)?,
            Kind::Plain(..) => true,
        };
        if is_new { self.history.append(entry, console) } else { Ok(()) }
    }
}

/// A line that is valid UTF-8 is that: the terminal may not be in the encoding of the user's files.
fn decode(bytes: Vec<u8>, encoding: Option<Encoding>) -> Entry {
    match (String::from_utf8(bytes), encoding) {
        (Ok(text), _) => Entry::Text(text),
        (Err(error), Some(encoding)) => Entry::Text(encoding.decode(error.as_bytes())),
        (Err(_), None) => Entry::Undecodable,
    }
}

fn editor(palette: Palette) -> rustyline::Result<Editor<Assistant, MemHistory>> {
    let config = Config::builder()
        .behavior(Behavior::PreferTerm)
        .bell_style(BellStyle::None)
        .color_mode(if palette.enabled { ColorMode::Forced } else { ColorMode::Disabled })
        .completion_type(CompletionType::List)
        .max_history_size(history::CAPACITY)?
        .build();
    let history = MemHistory::with_config(&config);
    Editor::with_history(config, history)
}
