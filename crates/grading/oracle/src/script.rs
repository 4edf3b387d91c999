//! An input, and what the reference interpreter makes of each of its commands.

use std::collections::HashSet;
use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

use ourc_checker::CheckErrorKind;
use ourc_dialect::{Dialect, ErrorKind, Spec};
use ourc_eval::Number;
use ourc_lexer::{Token, TokenKind};
use ourc_parser::Tree;
use ourc_session::{CommandError, CommandView, Depth, Event, Session, TestNumber};
use ourc_source::{InputError, Span};

use crate::transcript::{Answer, Ending, Transcript};

/// The description of OurC, which is the only dialect that is graded.
pub fn spec() -> &'static Spec {
    Spec::of(Dialect::OurC)
}

/// A whole input. It is cheap to clone.
#[derive(Clone, Debug, Default)]
pub struct Script {
    /// The input, with its test number and all that follows `quit`.
    pub text: Arc<[u8]>,
    /// The commands that have an answer, which `quit` has not.
    pub commands: Arc<[Command]>,
    /// Where the `quit` is that ends it.
    pub quit: Option<Range<usize>>,
    /// The right answers, one for each command.
    pub expected: Arc<Transcript>,
}

/// One command and its answer. Spans count from the start of `text`, and ranges from the script's.
#[derive(Clone, Debug)]
pub struct Command {
    /// Where `text` starts in the script.
    pub offset: usize,
    /// The command, with the comments before it and what was dropped after it.
    pub text: Vec<u8>,
    /// From its first token to its last, the dropped ones included.
    pub range: Range<usize>,
    pub(crate) tree: Tree,
    /// What its nodes came to, if it was evaluated.
    pub numbers: Vec<Number>,
    /// Why it has no value, if it has none.
    pub error: Option<CommandError>,
    /// The line that answers it, without the prompt.
    pub answer: String,
}

impl Script {
    /// `text` must be as a source would offer it: UTF-8 where it matters, and with LF line ends.
    pub fn of(text: &[u8]) -> Self {
        Self { text: text.into(), ..Self::read(text, TestNumber::Yes).unwrap_or_default() }
    }

    /// Takes a file as it was saved. Its text must not be decoded again: what follows a byte-order
    /// mark or a `#!` line can look like the start of a file in another encoding.
    pub fn read(file: &[u8], test_number: TestNumber) -> Result<Self, InputError> {
        let mut session = Session::new(Dialect::OurC, Depth::Trace);
        session.open(None, test_number);
        session.push(file)?;
        session.end(ourc_session::Ending::Strict)?;
        let text: Arc<[u8]> = session.command().source().text().into();
        let (commands, quit) = commands_of(&mut session);
        let answer = |it: &Command| Answer { text: it.answer.clone(), at: it.range.start };
        let expected = Transcript {
            answers: commands.iter().map(answer).collect(),
            ending: Ending::Farewell,
            end: quit.as_ref().map_or(text.len(), |quit| quit.start),
        };
        Ok(Self { text, commands: commands.into(), quit, expected: expected.into() })
    }

    /// `lines` in the judge's form: after a test number, and before `quit`.
    pub fn from_lines(lines: impl AsRef<[u8]>) -> Self {
        let lines = lines.as_ref();
        let end = if lines.is_empty() || lines.ends_with(b"\n") { "quit\n" } else { "\nquit\n" };
        Self::of(&[b"1\n", lines, end.as_bytes()].concat())
    }

    /// Where the text after the test number starts.
    pub fn start(&self) -> usize {
        self.commands.first().map_or(self.expected.end, |first| first.offset)
    }

    /// The text from the line after the test number on.
    pub fn without_test_number(&self) -> &[u8] {
        let digits = self.text.iter().take_while(|byte| byte.is_ascii_digit()).count();
        self.text[digits..].strip_prefix(b"\n").filter(|_| digits > 0).unwrap_or(&self.text)
    }

    /// The index of the last command that starts at or before `offset`.
    pub fn index_at(&self, offset: usize) -> usize {
        self.commands.partition_point(|command| command.range.start <= offset).saturating_sub(1)
    }

    /// The last command that starts at or before `offset`, or else the first.
    pub fn command_at(&self, offset: usize) -> Option<&Command> {
        self.commands.get(self.index_at(offset))
    }

    /// The commands with these indices as they were typed, after the assignments that they need.
    pub fn excerpt(&self, indices: RangeInclusive<usize>) -> Self {
        let end = self.commands.len().min(indices.end() + 1);
        let (earlier, chosen) = self.commands[..end].split_at(end.min(*indices.start()));
        let mut names: HashSet<_> = chosen.iter().flat_map(Command::names).collect();
        let mut lines = Vec::new();
        for command in earlier.iter().rev().filter(|command| command.error.is_none()) {
            if command.target().is_some_and(|target| names.remove(target)) {
                names.extend(command.names().skip(1));
                lines.push(&self.text[command.range.clone()]);
            }
        }
        lines.reverse();
        if let Some((first, last)) = chosen.first().zip(chosen.last()) {
            let typed = &self.text[first.offset..last.range.end.max(first.offset)];
            lines.push(typed.strip_prefix(b"\n").unwrap_or(typed));
        }
        Self::from_lines(lines.join(&b'\n'))
    }

    /// Ever more of the script around one command, for what may depend on its neighbours.
    pub fn surroundings(&self, index: usize) -> impl Iterator<Item = Self> {
        let ranges = [index..=index, index.saturating_sub(1)..=index + 1];
        ranges.into_iter().map(|range| self.excerpt(range)).chain([self.clone()])
    }

    /// The script without the lines that the commands with these indices stand on.
    pub fn without_lines_of(&self, indices: &[usize]) -> Self {
        let commands: Vec<_> = indices.iter().filter_map(|&it| self.commands.get(it)).collect();
        let mut text = Vec::new();
        let mut start = 0;
        for line in self.text.split_inclusive(|&byte| byte == b'\n') {
            let end = start + line.len();
            if !commands.iter().any(|it| it.range.start < end && start < it.range.end) {
                text.extend(line);
            }
            start = end;
        }
        Self::of(&text)
    }

    /// The names that get a value.
    pub fn defined_names(&self) -> HashSet<&[u8]> {
        self.commands.iter().filter(|it| it.error.is_none()).filter_map(Command::target).collect()
    }

    /// The names that occur while they have no value, other than to get one.
    pub fn undefined_names(&self) -> HashSet<&[u8]> {
        let mut defined = HashSet::new();
        let mut undefined = HashSet::new();
        for command in self.commands.iter() {
            match command.error {
                None => defined.extend(command.target()),
                Some(_) => undefined.extend(command.names().filter(|it| !defined.contains(it))),
            }
        }
        undefined
    }

    /// How many commands are answered with an error.
    pub fn error_count(&self) -> usize {
        self.commands.iter().filter(|command| command.error.is_some()).count()
    }

    /// All that the reference prints.
    pub fn output(&self) -> String {
        let answers: String = (0..=self.commands.len()).map(|index| self.line(index)).collect();
        spec().classic.banner.to_owned() + &answers
    }

    /// The line that answers the command with this index. After the last comes the farewell.
    pub fn line(&self, index: usize) -> String {
        let classic = &spec().classic;
        match self.commands.get(index) {
            Some(command) => format!("{}{}\n", classic.prompt, command.answer),
            None => [classic.prompt, classic.on_quit].concat(),
        }
    }

    /// Where the command with this index is. After the last comes `quit`.
    pub fn range(&self, index: usize) -> Option<Range<usize>> {
        self.commands.get(index).map(|command| command.range.clone()).or(self.quit.clone())
    }
}

/// Runs all that `session` has been given, up to a `quit`. Offsets count from its unread text.
pub(crate) fn commands_of(session: &mut Session) -> (Vec<Command>, Option<Range<usize>>) {
    let mut commands = Vec::new();
    let start = session.command().source().offset();
    while let Ok(Some(event)) = session.next_event() {
        let view = session.command();
        let offset = (view.source().offset() - start) as usize;
        let (answer, error) = match event {
            Event::Value(value) => (spec().value_text(value), None),
            Event::Error(error) => (view.classic_line(&error), Some(*error)),
            Event::Quit => return (commands, Some(shifted(view.first_token(), offset))),
            _ => continue,
        };
        commands.push(Command::new(view, offset, answer, error));
    }
    (commands, None)
}

/// The tokens of `text`, without its comments and line ends.
pub(crate) fn tokens(text: &[u8]) -> impl Iterator<Item = Token> {
    spec().tokens(text).filter(|token| !token.kind.is_layout())
}

fn shifted(span: Span, offset: usize) -> Range<usize> {
    offset + span.start()..offset + span.end()
}

impl Command {
    fn new(
        view: CommandView<'_>,
        offset: usize,
        answer: String,
        error: Option<CommandError>,
    ) -> Self {
        let was_evaluated = error.is_none_or(|error| matches!(error.kind, ErrorKind::Eval(_)));
        let span = tokens(view.text()).map(|token| token.span).reduce(Span::to);
        Self {
            offset,
            text: view.text().to_vec(),
            range: shifted(span.unwrap_or_default(), offset),
            tree: view.tree().clone(),
            numbers: if was_evaluated { view.numbers().to_vec() } else { Vec::new() },
            error,
            answer,
        }
    }

    fn names(&self) -> impl Iterator<Item = &[u8]> {
        tokens(&self.text).filter(|it| it.kind == TokenKind::Name).map(|it| self.bytes(it.span))
    }

    pub(crate) fn bytes(&self, span: Span) -> &[u8] {
        span.of(&self.text)
    }

    pub(crate) fn in_script(&self, span: Span) -> Range<usize> {
        shifted(span, self.offset)
    }

    /// The name that it fails on, as undefined.
    pub fn name_at_fault(&self) -> Option<&[u8]> {
        let error =
            self.error.filter(|it| it.kind == ErrorKind::Check(CheckErrorKind::Undefined))?;
        Some(self.bytes(error.span))
    }

    /// Whether it gives a name a value.
    pub fn is_assignment(&self) -> bool {
        self.error.is_none() && self.target().is_some()
    }

    /// The name that it assigns, or would have.
    pub fn target(&self) -> Option<&[u8]> {
        let mut tokens = tokens(&self.text);
        let name = tokens.next()?;
        let sign = tokens.next()?;
        (name.kind == TokenKind::Name && sign.kind == TokenKind::Assign)
            .then(|| self.bytes(name.span))
    }
}
