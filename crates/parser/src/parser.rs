use ourc_lexer::{Lexer, Token, TokenKind};
use ourc_number::{read_float, read_int};
use ourc_source::Span;

use crate::builder::{Builder, Partial, Precedence};
use crate::{
    Assignment, Complete, Expected, Function, Grammar, Keyword, KeywordRule, Layout, Literal,
    NodeKind, Operator, Problem, Role, Sign, Signs, SyntaxError, Tree, Word,
};

/// Parses one command, a line at a time.
#[derive(Clone, Debug)]
pub struct Parser {
    grammar: &'static Grammar,
    builder: Builder,
    state: State,
    /// The last token taken.
    previous: Span,
}

/// Why the parser stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// A blank line or an empty statement ended.
    Blank,
    /// A line ended inside the command. The tree holds every node that is certain so far.
    Open,
    /// The command is complete.
    Done(Command),
    /// The command cannot go on. The tree holds every node that came before the error.
    Failed(SyntaxError),
}

/// A complete command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    /// An expression: the tree's root.
    Expression,
    /// A keyword's command. For `clear`, the tree holds the name.
    Keyword(Keyword),
}

/// What the next token may be. Each state has the method of its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    Command,
    Operand,
    Unsigned(Sign),
    Arguments(Function),
    /// The previous token is a name that an assignment sign may follow.
    AfterName,
    Operator,
    ClearedName,
    Terminator(Keyword),
    Done(Command),
}

type Next = Result<State, Problem>;

impl Parser {
    /// A parser at the start of a command.
    pub fn new(grammar: &'static Grammar) -> Self {
        Self { grammar, builder: Builder::new(), state: State::Command, previous: Span::default() }
    }

    /// Forgets the command, and keeps its memory for the next.
    pub fn reset(&mut self) {
        self.builder.clear();
        self.state = State::Command;
        self.previous = Span::default();
    }

    /// The nodes built so far.
    pub fn tree(&self) -> &Tree {
        self.builder.tree()
    }

    /// Whether any token of a command has been taken.
    pub fn has_started(&self) -> bool {
        self.state != State::Command
    }

    /// The last token taken.
    pub fn last_token(&self) -> Span {
        self.previous
    }

    /// Reads on, to the end of the command or of the line.
    #[inline]
    pub fn parse(&mut self, lexer: &mut Lexer<'_>) -> Step {
        loop {
            let token = lexer.next_token();
            if token.kind.is_layout() && !self.grammar.is_terminator(token.kind) {
                match token.kind {
                    TokenKind::Comment => continue,
                    _ => return self.pause(),
                }
            }
            if let Some(step) = self.take(token, lexer.text()) {
                return step;
            }
        }
    }

    /// Tells the parser that `text` is all there is. With `supply_terminator`, a command that
    /// lacks only its `;` is complete.
    pub fn finish(&mut self, text: &[u8], supply_terminator: bool) -> Step {
        let kind = if supply_terminator { TokenKind::Semicolon } else { TokenKind::End };
        let end = Token { kind: TokenKind::End, span: Span::new(text.len(), text.len()) };
        match self.take(Token { kind, ..end }, text) {
            Some(Step::Failed(error)) => Step::Failed(SyntaxError { found: end, ..error }),
            step => step.unwrap_or(Step::Blank),
        }
    }

    #[inline(always)]
    fn take(&mut self, token: Token, text: &[u8]) -> Option<Step> {
        let next = match self.state {
            State::Command if self.is_empty_statement(token) => return Some(Step::Blank),
            State::Command => self.command(token, text),
            State::Operand => self.operand(token, text, Expected::Operand),
            State::Unsigned(sign) => self.unsigned(sign, token, text),
            State::Arguments(function) => self.arguments(function, token),
            State::AfterName => self.after_name(token, text),
            State::Operator => self.operator(token),
            State::ClearedName => self.cleared_name(token, text),
            State::Terminator(keyword) => self.terminator(keyword, token),
            State::Done(command) => Ok(State::Done(command)),
        };
        match next {
            Ok(state) => (self.state, self.previous) = (state, token.span),
            Err(problem) => {
                self.complete_products();
                return Some(Step::Failed(SyntaxError {
                    found: token,
                    previous: self.previous,
                    problem,
                }));
            }
        }
        if let State::Done(command) = self.state { Some(Step::Done(command)) } else { None }
    }

    fn is_empty_statement(&self, token: Token) -> bool {
        self.grammar.layout == Layout::Lines && self.grammar.is_terminator(token.kind)
    }

    fn pause(&mut self) -> Step {
        if !self.has_started() {
            return Step::Blank;
        }
        self.complete_products();
        Step::Open
    }

    /// Shows the checker `3/0` before the next token is in. That is safe where a line may end
    /// inside a command, since no such dialect has an operator that binds tighter.
    #[cold]
    fn complete_products(&mut self) {
        if self.state == State::Operator {
            self.builder.reduce(Precedence::Product);
        }
    }

    #[inline]
    fn command(&mut self, token: Token, text: &[u8]) -> Next {
        if token.kind != TokenKind::Name {
            return self.operand(token, text, Expected::Command);
        }
        Ok(match (self.grammar.word(token.span.of(text)), self.grammar.keyword_rule) {
            (Word::Function(function), _) => State::Arguments(function),
            (Word::Variable, _) | (_, KeywordRule::Alone) => State::AfterName,
            (Word::Keyword(Keyword::Clear), _) => State::ClearedName,
            (Word::Keyword(keyword), KeywordRule::Reserved) => State::Terminator(keyword),
            (Word::Keyword(keyword), KeywordRule::Opening) => {
                State::Done(Command::Keyword(keyword))
            }
        })
    }

    #[inline(always)]
    fn operand(&mut self, token: Token, text: &[u8], expected: Expected) -> Next {
        match (token.kind, self.grammar.signs) {
            (TokenKind::Minus, Signs::Negation) => {
                self.builder.nest(
                    Partial::Signed { sign: Sign::Minus },
                    Precedence::Negation,
                    token.span,
                )?;
                Ok(State::Operand)
            }
            (TokenKind::Minus, _) => self.sign(Sign::Minus, token),
            (TokenKind::Plus, Signs::OnNumbers | Signs::OnPrimaries) => {
                self.sign(Sign::Plus, token)
            }
            _ => self.primary(token, text, expected),
        }
    }

    fn sign(&mut self, sign: Sign, token: Token) -> Next {
        if self.grammar.signs == Signs::OnPrimaries {
            self.builder.nest(Partial::Signed { sign }, Precedence::Sign, token.span)?;
        }
        Ok(State::Unsigned(sign))
    }

    fn unsigned(&mut self, sign: Sign, token: Token, text: &[u8]) -> Next {
        if self.grammar.signs == Signs::OnPrimaries {
            self.primary(token, text, Expected::Unsigned)
        } else if token.kind.is_number() {
            self.builder.add(literal(sign, token, text), self.previous.to(token.span));
            Ok(State::Operator)
        } else {
            Err(Problem::Expected(Expected::Unsigned))
        }
    }

    #[inline(always)]
    fn primary(&mut self, token: Token, text: &[u8], expected: Expected) -> Next {
        match token.kind {
            TokenKind::Int | TokenKind::Float => {
                self.builder.add(literal(Sign::Plus, token, text), token.span);
                Ok(State::Operator)
            }
            TokenKind::Open => {
                self.builder.nest(Partial::Group, Precedence::Bracket, token.span)?;
                Ok(State::Operand)
            }
            TokenKind::Name => match self.grammar.word(token.span.of(text)) {
                Word::Function(function) => Ok(State::Arguments(function)),
                Word::Keyword(_) if self.grammar.keyword_rule == KeywordRule::Reserved => {
                    Err(Problem::Expected(expected))
                }
                _ if self.grammar.assignment == Assignment::Expression => Ok(State::AfterName),
                _ => {
                    self.name(Role::Read, token.span, token);
                    Ok(State::Operator)
                }
            },
            _ => Err(Problem::Expected(expected)),
        }
    }

    fn arguments(&mut self, function: Function, token: Token) -> Next {
        if token.kind != TokenKind::Open {
            return Err(Problem::Expected(Expected::Open));
        }
        self.builder.nest(
            Partial::Call { function, name: self.previous },
            Precedence::Bracket,
            token.span,
        )?;
        Ok(State::Operand)
    }

    #[inline(always)]
    fn after_name(&mut self, token: Token, text: &[u8]) -> Next {
        let name = self.previous;
        if token.kind == TokenKind::Assign {
            self.name(Role::Assigned, name, token);
            let partial = Partial::Assign { target: self.builder.operand() };
            match self.grammar.assignment {
                Assignment::Command => self.builder.begin(partial, Precedence::Command, token.span),
                Assignment::Expression => {
                    self.builder.nest(partial, Precedence::Command, token.span)?
                }
            }
            return Ok(State::Operand);
        }
        if self.grammar.is_terminator(token.kind)
            && self.builder.is_at_top()
            && let Word::Keyword(keyword) = self.grammar.word(name.of(text))
        {
            return Ok(State::Done(Command::Keyword(keyword)));
        }
        self.name(Role::Read, name, token);
        self.operator(token)
    }

    #[inline(always)]
    fn operator(&mut self, token: Token) -> Next {
        let (operator, precedence) = match token.kind {
            TokenKind::Plus => (Operator::Add, Precedence::Sum),
            TokenKind::Minus => (Operator::Subtract, Precedence::Sum),
            TokenKind::Star => (Operator::Multiply, Precedence::Product),
            TokenKind::Slash => (Operator::Divide, Precedence::Product),
            TokenKind::Percent => (Operator::Remainder, Precedence::Product),
            TokenKind::Power => return self.power(token),
            _ => return self.after_sum(token),
        };
        self.builder.reduce(precedence);
        self.builder.begin(
            Partial::Binary { operator, left: self.builder.operand() },
            precedence,
            token.span,
        );
        Ok(State::Operand)
    }

    /// Powers group to the right, so an earlier one stays open.
    fn power(&mut self, token: Token) -> Next {
        self.builder.reduce(Precedence::Sign);
        let partial = Partial::Binary { operator: Operator::Power, left: self.builder.operand() };
        self.builder.nest(partial, Precedence::Power, token.span)?;
        Ok(State::Operand)
    }

    #[inline(always)]
    fn after_sum(&mut self, token: Token) -> Next {
        self.builder.reduce(Precedence::Sum);
        match token.kind {
            TokenKind::Close if self.builder.close(token.span) => return Ok(State::Operator),
            TokenKind::Relation(relation) if self.builder.is_at_top() => {
                let partial = Partial::Compare { relation, left: self.builder.operand() };
                self.builder.begin(partial, Precedence::Command, token.span);
                return Ok(State::Operand);
            }
            kind if self.grammar.is_terminator(kind) => {
                self.builder.reduce(Precedence::Command);
                if self.builder.is_at_top() {
                    return Ok(State::Done(Command::Expression));
                }
            }
            _ => {}
        }
        Err(Problem::Expected(self.builder.expected()))
    }

    fn cleared_name(&mut self, token: Token, text: &[u8]) -> Next {
        if token.kind != TokenKind::Name || !self.grammar.is_assignable(token.span.of(text)) {
            return Err(Problem::Expected(Expected::Name));
        }
        self.name(Role::Cleared, token.span, token);
        Ok(State::Terminator(Keyword::Clear))
    }

    fn terminator(&self, keyword: Keyword, token: Token) -> Next {
        if !self.grammar.is_terminator(token.kind) {
            return Err(Problem::Expected(Expected::End(Complete::Keyword)));
        }
        Ok(State::Done(Command::Keyword(keyword)))
    }

    #[inline]
    fn name(&mut self, role: Role, name: Span, settled_by: Token) {
        self.builder.add(NodeKind::Name { role, settled_by: settled_by.span }, name);
    }
}

#[inline]
fn literal(sign: Sign, token: Token, text: &[u8]) -> NodeKind {
    let (digits, negative) = (token.span.of(text), sign == Sign::Minus);
    NodeKind::Literal(match token.kind {
        TokenKind::Int => read_int(digits, negative).map_or(Literal::HugeInt, Literal::Int),
        _ if negative => Literal::Float(-read_float(digits)),
        _ => Literal::Float(read_float(digits)),
    })
}
