//! Prints tokens, as a table or as JSON.

use anstyle::Style;
use anyhow::Result;
use ourc_console::Console;
use ourc_console::palette::{BAD, DIM, NUMBER, OPERATOR, Palette, RESERVED};
use ourc_dialect::Spec;
use ourc_source::Source;
use ourc_view::{ListedToken, TokenClass, list_tokens};

use crate::flags::TextOrJson;

pub(crate) struct TokenTable<'a> {
    pub(crate) console: &'a mut Console,
    pub(crate) spec: &'static Spec,
    pub(crate) format: TextOrJson,
    pub(crate) palette: Palette,
    pub(crate) has_unrecognized: bool,
}

impl TokenTable<'_> {
    pub(crate) fn add_lines(&mut self, source: &Source) -> Result<()> {
        list_tokens(self.spec, source).try_for_each(|token| self.add(&token))
    }

    fn add(&mut self, token: &ListedToken) -> Result<()> {
        let ListedToken { extent, kind, text, class } = token;
        self.has_unrecognized |= *class == TokenClass::Unrecognized;
        if self.format == TextOrJson::Json {
            return self.console.json_line(token);
        }
        let place = self.palette.paint(DIM, format!("{}:{}", extent.line, extent.column));
        let width = if text.is_empty() { 0 } else { 14 };
        let text = self.palette.paint(token_style(*class), text);
        self.console.line(format_args!("{place:<7} {kind:<width$}{text}"))
    }
}

pub(crate) fn token_style(class: TokenClass) -> Style {
    match class {
        TokenClass::Reserved => RESERVED,
        TokenClass::Comment => DIM,
        TokenClass::Number => NUMBER,
        TokenClass::Operator => OPERATOR,
        TokenClass::Unrecognized => BAD.underline(),
        TokenClass::Plain => Style::new(),
    }
}
