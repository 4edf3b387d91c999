//! One command from the inside: the steps of reading it, and its tree.

use ourc_dialect::Recovery;
use ourc_lexer::Token;
use ourc_parser::NodeId;
use ourc_session::{CommandView, Depth};
use ourc_source::{Printable, Span};
use ourc_view::{Answer, Mark, Question, Shape, Step, TokenClass, Verdict, Walk, picture};
use serde::Serialize;

use crate::script::{Script, in_text, next_answer};
use crate::text::{Place, clipped};

/// A long command is shown this many tokens at a time.
const TOKENS_PER_PAGE: usize = 100;
const LONGEST_WORD: usize = 24;

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Inside {
    /// How many tokens were read.
    steps: usize,
    /// The step that is shown.
    step: usize,
    /// The index of the first of `tokens`.
    first: usize,
    tokens: Vec<ShownToken>,
    verdict: Verdict,
    /// The last token read, and the name that it settled.
    last: Word,
    last_name: Option<String>,
    /// Whether the grammar allows the last token, and if not, by which rule.
    ruling: Answer,
    /// A name that waited for the last token in vain, and so was never looked up.
    unjudged: Option<String>,
    result: String,
    has_failed: bool,
    outranked: Vec<Rival>,
    /// The rest of what was dropped, if anything was.
    dropped: Option<Dropped>,
    /// The first node is the top. There is none if the command has no tree.
    tree: Vec<TreeNode>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
enum Dropped {
    Line,
    Statement,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
struct Word {
    #[serde(flatten)]
    place: Place,
    text: String,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
struct ShownToken {
    #[serde(flatten)]
    word: Word,
    kind: &'static str,
    class: TokenClass,
    /// A token that was skipped has none.
    answers: Option<[(Answer, Mark); 3]>,
    /// The name before this token, if the third answer is about that.
    waiting: Option<String>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
struct Rival {
    #[serde(flatten)]
    word: Word,
    question: Question,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
struct TreeNode {
    id: usize,
    #[serde(flatten)]
    word: Word,
    kind: &'static str,
    value: Option<String>,
    r#type: Option<&'static str>,
    children: Vec<usize>,
    is_folded: bool,
    has_failed: bool,
    is_converted: bool,
}

/// The command at `index`, with the page of tokens that holds `step`, and the tree under `top`.
pub(crate) fn inside(
    script: &Script,
    index: usize,
    step: usize,
    top: Option<usize>,
) -> Option<Inside> {
    let mut run = script.run_past(index, Depth::Trace);
    let event = next_answer(&mut run)?;
    let (command, known) = (run.command(), script.commands.get(index)?);
    let (walk, words) = (Walk::new(&event, command), Words { script, command });
    let last = walk.steps.last()?;
    let step = step.min(walk.steps.len() - 1);
    let first = step - step % TOKENS_PER_PAGE;
    let read = walk.steps[first..].iter().map(|step| words.read(step));
    let skipped = walk.skipped.iter().map(|&token| words.skipped(token));
    let outranked = walk.outranked.iter();
    Some(Inside {
        steps: walk.steps.len(),
        step,
        first,
        tokens: read.chain(skipped).take(TOKENS_PER_PAGE).collect(),
        verdict: walk.verdict,
        last: words.word(last.token.span),
        last_name: last.name.map(|name| words.word(name).text),
        ruling: last.answers[1],
        unjudged: walk.unjudged.map(|name| words.word(name).text),
        result: known.result.clone(),
        has_failed: known.has_failed,
        outranked: outranked
            .map(|rival| Rival {
                word: words.word(rival.span),
                question: Question::failed_by(rival.rival),
            })
            .collect(),
        dropped: (!walk.skipped.is_empty()).then_some(match script.spec().recovery {
            Recovery::Line => Dropped::Line,
            Recovery::Statement => Dropped::Statement,
        }),
        tree: Shape::of(command, &event).map_or(Vec::new(), |shape| words.tree(&shape, top)),
    })
}

/// Quotes the pieces of one command.
struct Words<'a> {
    script: &'a Script,
    command: CommandView<'a>,
}

impl Words<'_> {
    fn word(&self, span: Span) -> Word {
        let text = match span.of(self.command.text()) {
            b"\n" => "↵".into(),
            b"" => "EOF".into(),
            bytes => clipped(Printable(bytes).to_string(), LONGEST_WORD),
        };
        Word { place: self.script.text.place(in_text(span, self.command)), text }
    }

    fn skipped(&self, token: Token) -> ShownToken {
        let bytes = token.span.of(self.command.text());
        ShownToken {
            word: self.word(token.span),
            kind: token.kind.name(),
            class: TokenClass::of(self.script.spec(), token.kind, bytes),
            answers: None,
            waiting: None,
        }
    }

    fn read(&self, step: &Step) -> ShownToken {
        let waiting = step.name.filter(|&name| name != step.token.span);
        ShownToken {
            kind: step.kind,
            answers: Some(step.answers.map(|answer| (answer, answer.mark()))),
            waiting: waiting.map(|name| self.word(name).text),
            ..self.skipped(step.token)
        }
    }

    fn tree(&self, shape: &Shape<'_>, top: Option<usize>) -> Vec<TreeNode> {
        let top = top.filter(|&top| top < shape.tree.nodes().len()).map(NodeId::at);
        let Some(top) = top.or(shape.tree.root()) else { return Vec::new() };
        let nodes = picture(shape, top).into_iter().map(|figure| {
            let (span, value) = (shape.tree[figure.node].span, shape.value(figure.node));
            TreeNode {
                id: figure.node.index(),
                word: Word {
                    place: self.script.text.place(in_text(span, self.command)),
                    text: clipped(shape.label(figure.node), LONGEST_WORD),
                },
                kind: shape.kind(figure.node),
                value: value
                    .map(|value| clipped(self.script.spec().value_text(value), LONGEST_WORD)),
                r#type: value.map(|value| value.type_name()),
                children: figure.children,
                is_folded: figure.is_folded,
                has_failed: figure.has_failed,
                is_converted: figure.is_converted,
            }
        });
        nodes.collect()
    }
}
