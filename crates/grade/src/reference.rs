//! What the reference interpreter makes of a script, kept for study.

use std::collections::HashSet;
use std::ops::Range;

use ourc_checker::CheckErrorKind;
use ourc_dialect::{Dialect, ErrorKind, Spec};
use ourc_eval::Number;
use ourc_lexer::{Token, TokenKind};
use ourc_parser::Tree;
use ourc_session::{CommandError, CommandView, Depth, Ending, Event, Session, TestNumber};
use ourc_source::{InputError, Span};

pub(crate) fn spec() -> &'static Spec {
    Spec::of(Dialect::OurC)
}

/// A whole script, and its commands.
#[derive(Clone, Debug, Default)]
pub(crate) struct Reference {
    pub(crate) text: Vec<u8>,
    /// The commands that have an answer, which `quit` has not.
    pub(crate) commands: Vec<Command>,
    /// Where the `quit` is that ends the script.
    pub(crate) quit: Option<Range<usize>>,
}

/// One command and its answer. Spans count from the start of `text`.
#[derive(Clone, Debug)]
pub(crate) struct Command {
    /// Where `text` starts in the script.
    pub(crate) offset: usize,
    /// The command, with the comments before it and what was dropped after it.
    pub(crate) text: Vec<u8>,
    pub(crate) tree: Tree,
    /// What its nodes came to, if it was evaluated.
    pub(crate) numbers: Vec<Number>,
    pub(crate) failure: Option<CommandError>,
    /// The line that answers it, without the prompt.
    pub(crate) answer: String,
}

impl Reference {
    /// `text` must be as a source would offer it: UTF-8 where it matters, and with LF line ends.
    pub(crate) fn of(text: &[u8]) -> Self {
        Self { text: text.to_vec(), ..Self::read(text).unwrap_or_default() }
    }

    /// Takes a file as it was saved. Its text must not be decoded again: what follows a byte-order
    /// mark or a `#!` line can look like the start of a file in another encoding.
    pub(crate) fn read(file: &[u8]) -> Result<Self, InputError> {
        let mut session = Session::new(Dialect::OurC, Depth::Trace);
        session.open(None, TestNumber::Yes);
        session.push(file)?;
        session.end(Ending::Strict)?;
        let text = session.command().source().text().to_vec();
        let (commands, quit) = answers(&mut session);
        Ok(Self { text, commands, quit })
    }

    /// `lines` in the judge's form: after a test number, and before `quit`.
    pub(crate) fn from_lines(lines: impl AsRef<[u8]>) -> Self {
        let lines = lines.as_ref();
        let end = if lines.is_empty() || lines.ends_with(b"\n") { "quit\n" } else { "\nquit\n" };
        Self::of(&[b"1\n", lines, end.as_bytes()].concat())
    }

    pub(crate) fn without_test_number(&self) -> &[u8] {
        let digits = self.text.iter().take_while(|byte| byte.is_ascii_digit()).count();
        self.text[digits..].strip_prefix(b"\n").filter(|_| digits > 0).unwrap_or(&self.text)
    }

    /// The command with this index, after the assignments that it depends on.
    pub(crate) fn slice(&self, index: usize) -> Self {
        let Some(last) = self.commands.get(index) else { return Self::from_lines("") };
        let (mut names, mut lines): (HashSet<_>, _) = (last.names().collect(), Vec::new());
        for command in self.commands[..index].iter().rev().filter(|it| it.failure.is_none()) {
            if command.target().is_some_and(|target| names.remove(target)) {
                names.extend(command.names().skip(1));
                lines.push(command.bytes(command.span()));
            }
        }
        lines.reverse();
        lines.push(last.bytes(last.span()));
        Self::from_lines(lines.join(&b'\n'))
    }

    /// The chosen commands, each on a line, and without what was dropped after an error.
    pub(crate) fn keeping(&self, is_chosen: impl Fn(usize) -> bool) -> Self {
        let chosen = self.commands.iter().enumerate().filter(|&(index, _)| is_chosen(index));
        let lines: Vec<_> = chosen.map(|(_, command)| command.bytes(command.span_read())).collect();
        Self::from_lines(lines.join(&b'\n'))
    }

    /// The names that get a value.
    pub(crate) fn defined_names(&self) -> HashSet<&[u8]> {
        self.commands.iter().filter(|it| it.failure.is_none()).filter_map(Command::target).collect()
    }

    /// The names that occur while they have no value, other than to get one.
    pub(crate) fn undefined_names(&self) -> HashSet<&[u8]> {
        let (mut defined, mut undefined) = (HashSet::new(), HashSet::new());
        for command in &self.commands {
            match command.failure {
                None => defined.extend(command.target()),
                Some(_) => undefined.extend(command.names().filter(|it| !defined.contains(it))),
            }
        }
        undefined
    }

    pub(crate) fn transcript(&self) -> String {
        let classic = &spec().classic;
        let answers: String = self.commands.iter().map(Command::line).collect();
        [classic.banner, &answers, classic.prompt, classic.on_quit].concat()
    }
}

/// Runs all that `session` has been given, up to a `quit`. Offsets count from its unread text.
pub(crate) fn answers(session: &mut Session) -> (Vec<Command>, Option<Range<usize>>) {
    let (mut commands, start) = (Vec::new(), session.command().source().offset());
    while let Ok(Some(event)) = session.next_event() {
        let view = session.command();
        let offset = (view.source().offset() - start) as usize;
        let (answer, failure) = match event {
            Event::Value(value) => (spec().value_text(value), None),
            Event::Error(failure) => (view.classic_line(&failure), Some(*failure)),
            Event::Quit => {
                return (commands, Some(shifted(view.first_token(), offset)));
            }
            _ => continue,
        };
        commands.push(Command::new(view, offset, answer, failure));
    }
    (commands, None)
}

/// Whether only the longest match tells these two tokens apart.
pub(crate) fn run_together(first: Token, second: Token) -> bool {
    first.span.touches(second.span)
        && first.kind.is_number()
        && (second.kind.is_number() || second.kind == TokenKind::Name)
}

fn shifted(span: Span, offset: usize) -> Range<usize> {
    offset + span.start()..offset + span.end()
}

impl Command {
    fn new(
        view: CommandView<'_>,
        offset: usize,
        answer: String,
        failure: Option<CommandError>,
    ) -> Self {
        let was_evaluated =
            failure.is_none_or(|failure| matches!(failure.kind, ErrorKind::Eval(_)));
        Self {
            offset,
            text: view.text().to_vec(),
            tree: view.tree().clone(),
            numbers: if was_evaluated { view.numbers().to_vec() } else { Vec::new() },
            failure,
            answer,
        }
    }

    /// Its line of the transcript.
    pub(crate) fn line(&self) -> String {
        format!("{}{}\n", spec().classic.prompt, self.answer)
    }

    /// Its tokens, the dropped ones included.
    pub(crate) fn tokens(&self) -> impl Iterator<Item = Token> {
        spec().tokens(&self.text).filter(|token| !token.kind.is_layout())
    }

    /// From its first token to its last, the dropped ones included.
    pub(crate) fn span(&self) -> Span {
        self.tokens().map(|token| token.span).reduce(Span::to).unwrap_or_default()
    }

    /// The tokens that a program has to read for its answer.
    pub(crate) fn tokens_read(&self) -> Vec<Token> {
        let dropped = self.failure.and_then(|failure| failure.skipped);
        let is_read = |token: &Token| dropped.is_none_or(|it| token.span.start() < it.start());
        // A name that opens a command is only judged after the next token.
        let opens_with_name = self.tokens().next().is_some_and(|it| it.kind == TokenKind::Name);
        let count = self.tokens().take_while(is_read).count().max(1 + usize::from(opens_with_name));
        self.tokens().take(count).collect()
    }

    pub(crate) fn span_read(&self) -> Span {
        self.tokens_read().iter().map(|token| token.span).reduce(Span::to).unwrap_or_default()
    }

    fn names(&self) -> impl Iterator<Item = &[u8]> {
        self.tokens().filter(|it| it.kind == TokenKind::Name).map(|it| self.bytes(it.span))
    }

    /// The number that it prints, if it prints one.
    pub(crate) fn value(&self) -> Option<f64> {
        let is_complete = self.failure.is_none() && self.numbers.len() == self.tree.nodes().len();
        self.numbers.last().filter(|_| is_complete).map(|number| number.to_float())
    }

    pub(crate) fn bytes(&self, span: Span) -> &[u8] {
        span.of(&self.text)
    }

    pub(crate) fn in_script(&self, span: Span) -> Range<usize> {
        shifted(span, self.offset)
    }

    /// Whether a `;` comes straight after `span`, on the same line.
    pub(crate) fn ends_after(&self, span: Span) -> bool {
        let rest = self.text.get(span.end()..).unwrap_or_default();
        spec().tokens(rest).next_token().kind == TokenKind::Semicolon
    }

    /// The name that it failed on, as undefined.
    pub(crate) fn undefined_name(&self) -> Option<&[u8]> {
        let failure = self.failure?;
        (failure.kind == ErrorKind::Check(CheckErrorKind::Undefined))
            .then(|| self.bytes(failure.span))
    }

    /// The name that it assigns, or would have.
    pub(crate) fn target(&self) -> Option<&[u8]> {
        let mut tokens = self.tokens();
        let (name, sign) = (tokens.next()?, tokens.next()?);
        (name.kind == TokenKind::Name && sign.kind == TokenKind::Assign)
            .then(|| self.bytes(name.span))
    }
}
