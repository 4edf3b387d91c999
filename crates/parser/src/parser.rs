use ourc_lexer::{Lexer, Token, TokenKind};
use ourc_source::Span;

use crate::builder::Builder;
use crate::cursor::{Cursor, Resume, Stop, Stopped, Window};
use crate::grammar::Initials;
use crate::{Grammar, Keyword, SyntaxError, Tree, productions};

/// Parses one command, a line at a time.
#[derive(Debug)]
pub struct Parser {
    grammar: &'static Grammar,
    builder: Builder,
    resume: Resume,
    last_token: Span,
    error: Option<SyntaxError>,
    window: Window,
    initials: Initials,
}

/// Why the parser stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// What was read holds no command.
    Blank,
    /// A line ended inside the command. The tree holds every node that is certain so far.
    Open,
    /// The command is complete.
    Done(Command),
    /// The command cannot go on. The tree holds every node that came before the [error](Parser::error).
    Failed,
}

/// A complete command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    /// An expression: the tree's root.
    Expression,
    /// A keyword's command. For `clear`, the tree holds the name.
    Keyword(Keyword),
}

/// What the end of the input does to a command that lacks only its `;`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// It is unfinished, as in a script.
    Strict,
    /// It is complete, as in a one-liner.
    Lenient,
}

impl Parser {
    /// A parser at the start of a command.
    pub fn new(grammar: &'static Grammar) -> Self {
        Self {
            grammar,
            builder: Builder::default(),
            resume: Resume::Command,
            last_token: Span::default(),
            error: None,
            window: [Token::default(); _],
            initials: Initials::of(grammar),
        }
    }

    /// Forgets the command, and keeps its memory for the next.
    pub fn reset(&mut self) {
        self.builder.clear();
        self.resume = Resume::Command;
        self.error = None;
    }

    /// The nodes built so far.
    pub fn tree(&self) -> &Tree {
        self.builder.tree()
    }

    /// Whether a line has ended inside the command.
    pub fn is_open(&self) -> bool {
        self.resume != Resume::Command
    }

    /// Why the command cannot go on, if it cannot.
    pub fn error(&self) -> Option<&SyntaxError> {
        self.error.as_ref()
    }

    /// The last token of a complete command.
    pub fn last_token(&self) -> Span {
        self.last_token
    }

    /// Reads on, to the end of the command or of one of its lines, and says how far it got.
    ///
    /// `lexer` must hold whole lines. It runs out inside a command only when no more will come,
    /// and then `ending` applies.
    #[inline(always)]
    pub fn parse(&mut self, lexer: Lexer<'_>, ending: Ending) -> (Step, usize) {
        let mut cursor = Cursor::new(
            lexer,
            &mut self.window,
            self.grammar,
            self.initials,
            self.last_token,
            ending,
        );
        let result = productions::command(self.resume, &mut cursor, &mut self.builder);
        let token = Token { kind: cursor.kind(), span: cursor.span() };
        self.last_token = token.span;
        let step = match (result, cursor.stop) {
            (Ok(()), _) => Step::Done(Command::Expression),
            (Err(Stopped), Stop::Keyword(keyword)) => Step::Done(Command::Keyword(keyword)),
            (Err(Stopped), Stop::Blank) => Step::Blank,
            (Err(Stopped), Stop::Pause(resume)) => {
                // The checker must see `3/0` before the next line is in. No dialect whose commands
                // span lines has an operator that binds tighter, so the product is certain.
                if resume == Resume::Operator {
                    self.builder.complete_term();
                }
                (self.resume, self.last_token) = (resume, cursor.previous());
                Step::Open
            }
            (Err(Stopped), Stop::Error(problem)) => {
                // The `;` that a lenient ending supplies is not in the text.
                let kind =
                    if cursor.text(token.span).is_empty() { TokenKind::End } else { token.kind };
                self.error = Some(SyntaxError {
                    found: Token { kind, ..token },
                    previous: cursor.previous(),
                    problem,
                });
                Step::Failed
            }
        };
        (step, token.span.end())
    }
}
