//! The ways in which an input can be large, for finding a program's fixed-size buffers.

use ourc_lexer::TokenKind;

use crate::script::{Script, spec, tokens};

/// One way to be large.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "`unit` says what each counts")]
pub enum Dimension {
    Commands,
    Line,
    Comment,
    Name,
    Variables,
    Terms,
    Depth,
    Errors,
    DroppedText,
    Decimals,
    Lines,
}

impl Dimension {
    /// One buffer can limit several of these, so the more general come first.
    pub(super) const ALL: [Self; 11] = {
        use Dimension::*;
        [
            Commands,
            Line,
            Comment,
            Name,
            Variables,
            Terms,
            Depth,
            Errors,
            DroppedText,
            Decimals,
            Lines,
        ]
    };

    /// What is counted, such as "levels of parentheses".
    pub fn unit(self) -> &'static str {
        self.scale().0
    }

    /// The largest size that is tried. It is a little more than the usual sizes of buffers.
    pub fn largest(self) -> usize {
        self.scale().1
    }

    /// The script of that size.
    pub fn largest_script(self) -> Script {
        self.script(self.largest())
    }

    fn scale(self) -> (&'static str, usize) {
        match self {
            Self::Commands => ("commands", 600),
            Self::Line => ("characters on one line", 1100),
            Self::Comment => ("characters in one comment", 1100),
            Self::Name => ("characters in one name", 300),
            Self::Variables => ("variables", 300),
            Self::Terms => ("terms in one sum", 300),
            // Python's stack holds 1,000 calls, and a level of parentheses takes up to six.
            Self::Depth => ("levels of parentheses", 130),
            Self::Errors => ("errors", 300),
            Self::DroppedText => ("characters dropped after an error", 1100),
            Self::Decimals => ("decimals in one number", 40),
            Self::Lines => ("lines in one command", 300),
        }
    }

    /// A script of this size, which is otherwise as plain as can be.
    pub fn script(self, size: usize) -> Script {
        let times = |text: &str| text.repeat(size);
        let less = size.saturating_sub(1);
        let variable = |index| format!("v{index}");
        Script::from_lines(match self {
            Self::Commands => times("1;\n"),
            Self::Line => format!("{}1;", " ".repeat(size.saturating_sub(2))),
            Self::Comment => format!("//{}\n1;", "a".repeat(size.saturating_sub(2))),
            Self::Name => format!("{0}a := 1;\n{0}b := 2;\n{0}a;", "a".repeat(less)),
            Self::Variables => {
                let assignments =
                    (1..=size).map(|index| format!("{} := {index};\n", variable(index)));
                let reads = [1, size.div_ceil(2), size].map(|index| variable(index) + ";\n");
                assignments.chain(reads).collect()
            }
            Self::Terms => format!("{}1;", "1+".repeat(less)),
            Self::Depth => format!("{}1{};", times("("), times(")")),
            Self::Errors => times("(1+$\n") + "1;",
            Self::DroppedText => format!("${}\n1;", times("a")),
            Self::Decimals => format!("0.{};", times("3")),
            Self::Lines => format!("1{};", "\n".repeat(less)),
        })
    }

    /// How large any script is in this way.
    pub(crate) fn measure(self, script: &Script) -> usize {
        let tokens = || spec().tokens(&script.text);
        let longest =
            |kind| tokens().filter(|it| it.kind == kind).map(|it| it.span.range().len()).max();
        let most = |kinds: &[TokenKind]| {
            let count = |text| spec().tokens(text).filter(|it| kinds.contains(&it.kind)).count();
            script.commands.iter().map(|command| count(&command.text)).max()
        };
        let errors = script.commands.iter().filter_map(|command| command.error);
        let size = match self {
            Self::Commands => Some(script.commands.len()),
            Self::Line => script.text.split(|&byte| byte == b'\n').map(<[u8]>::len).max(),
            Self::Comment => longest(TokenKind::Comment),
            Self::Name => longest(TokenKind::Name),
            Self::Variables => Some(script.defined_names().len()),
            Self::Terms => most(&[TokenKind::Int, TokenKind::Float, TokenKind::Name]),
            Self::Depth => most(&[TokenKind::Open]),
            Self::Errors => Some(errors.count()),
            Self::DroppedText => errors.filter_map(|it| Some(it.skipped?.range().len())).max(),
            Self::Decimals => longest(TokenKind::Float).map(|length| length.saturating_sub(2)),
            Self::Lines => most(&[TokenKind::Newline]),
        };
        size.unwrap_or(0)
    }
}

/// Whether two scripts, each just too large for a program, seem to fill the same buffer.
pub fn fill_one_buffer(first: &Script, second: &Script) -> bool {
    /// Below this, two sizes may well be close by chance.
    const LEAST: usize = 16;
    let loads = |script: &Script| {
        let tokens = || tokens(&script.text);
        [
            script.text.len(),
            tokens().count(),
            tokens().map(|token| token.span.range().len()).max().unwrap_or(0),
            Dimension::Commands.measure(script),
            Dimension::Line.measure(script),
            script.text.split(|&byte| byte == b'\n').count(),
        ]
    };
    let are_close = |(a, b): (usize, usize)| a.min(b) >= LEAST && a.abs_diff(b) <= 4 + a / 32;
    loads(first).into_iter().zip(loads(second)).any(are_close)
}
