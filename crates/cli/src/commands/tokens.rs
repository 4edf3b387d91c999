//! `ourc tokens`.

use std::io;

use anyhow::{Context, Result};
use ourc_dialect::Spec;
use ourc_lexer::{Token, TokenKind};
use ourc_parser::Word;
use ourc_source::{Printable, Source, Span};
use serde::Serialize;

use crate::flags::{Coloring, Script, TextOrJson};
use crate::input::{Flow, Input, Piece};
use crate::output::console::Console;
use crate::output::json::Extent;
use crate::output::palette::{DIM, Palette, token_style};

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    script: Script,
    /// A table, or one JSON object a line
    #[arg(long, default_value = "text")]
    format: TextOrJson,
    #[command(flatten)]
    coloring: Coloring,
}

#[derive(Serialize)]
#[serde(tag = "event", rename = "token")]
struct Line {
    #[serde(flatten)]
    extent: Extent,
    kind: &'static str,
    text: String,
}

struct Table<'a> {
    console: &'a mut Console,
    spec: &'static Spec,
    format: TextOrJson,
    palette: Palette,
    has_unrecognized: bool,
}

pub(crate) fn run(args: &Args, console: &mut Console) -> Result<u8> {
    let Script { file, reading } = &args.script;
    let spec = Spec::of(reading.dialect(file.as_deref()));
    let mut input = Input::open(file.as_deref(), reading)?;
    let mut source = Source::new(input.encoding, spec.lexicon.comment());
    let palette = Palette::new(args.coloring, &io::stdout());
    let mut table = Table { console, spec, format: args.format, palette, has_unrecognized: false };
    let name = input.name.clone();
    input.read(|piece| {
        let taken = match piece {
            Piece::Wait => return table.console.flush().map(|()| Flow::Continue),
            Piece::Bytes(bytes) => source.push(bytes),
            Piece::End(_) => source.finish(),
        };
        taken.with_context(|| format!("cannot read {name}"))?;
        table.add_lines(&source)?;
        source.consume(source.text().len());
        Ok(Flow::Continue)
    })?;
    Ok(u8::from(table.has_unrecognized))
}

impl Table<'_> {
    /// Leaves out comments, and the line ends that end no statement.
    fn add_lines(&mut self, source: &Source) -> Result<()> {
        let mut in_statement = false;
        for token in self.spec.tokens(source.text()) {
            let is_terminator = self.spec.grammar.is_terminator(token.kind);
            if !token.kind.is_layout() || (is_terminator && in_statement) {
                in_statement = !is_terminator;
                self.has_unrecognized |= token.kind.is_unrecognized();
                self.add(token, source)?;
            }
        }
        Ok(())
    }

    fn add(&mut self, token: Token, source: &Source) -> Result<()> {
        let bytes = token.span.of(source.text());
        let kind = match (token.kind, self.spec.grammar.word(bytes)) {
            (TokenKind::Name, Word::Function(_)) => "function",
            (TokenKind::Name, Word::Keyword(_)) => "keyword",
            (kind, _) => kind.name(),
        };
        let span = if token.kind == TokenKind::Newline {
            Span::new(token.span.start(), token.span.start())
        } else {
            token.span
        };
        let text = Printable(span.of(source.text())).to_string();
        let start = source.position(token.span.start());
        if self.format == TextOrJson::Json {
            let extent = (start..source.position(span.end())).into();
            return self.console.json_line(&Line { extent, kind, text });
        }
        let place = self.palette.paint(DIM, format!("{}:{}", start.line, start.column));
        let width = if text.is_empty() { 0 } else { 14 };
        let text = self.palette.paint(token_style(self.spec, token.kind, bytes), text);
        self.console.line(format_args!("{place:<7} {kind:<width$}{text}"))
    }
}
