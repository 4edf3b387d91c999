//! `ourc tokens`.

use std::io;

use anyhow::{Context, Result};
use ourc_console::palette::Palette;
use ourc_console::{Coloring, Console};
use ourc_dialect::Spec;
use ourc_source::Source;

use crate::flags::{Script, TextOrJson};
use crate::input::{Flow, Input, Piece};
use crate::output::tokens::TokenTable;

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

pub(crate) fn run(args: &Args, console: &mut Console) -> Result<u8> {
    let Script { file, reading } = &args.script;
    let mut input = Input::open(file.as_deref(), reading)?;
    let spec = Spec::of(input.dialect);
    let mut source = Source::new(input.encoding, spec.lexicon.comment());
    let palette = Palette::new(args.coloring, &io::stdout());
    let mut table =
        TokenTable { console, spec, format: args.format, palette, has_unrecognized: false };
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
