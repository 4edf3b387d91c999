//! What a program prints around its answers: the banner, the prompt, the farewell, and any echo.
//!
//! A wrong frame fails every case. Once it is known, the answers in it can still be judged.

use super::chatter::Chatter;
use crate::answer::AnswerKind;
use crate::script::{Script, spec};

/// How one program frames its answers.
#[derive(Clone, Debug)]
pub struct Frame {
    /// How many lines come before the first answer's.
    pub banner_lines: usize,
    /// A banner that shares its line with the first answer.
    pub(super) unended_banner: String,
    /// Without its white space.
    pub(super) prompt: String,
    /// The lines after the last answer, without prompts and white space.
    pub(super) farewell: Vec<String>,
    /// What else it prints among its answers, if anything.
    pub(super) chatter: Option<Chatter>,
}

impl Frame {
    /// Two commands each, which almost any interpreter gets right. No echo holds the first answers.
    pub const PROBES: [&str; 3] = ["4000+321;\n8000+765;", "1<2;\n2<1;", "4321;\n8765;"];

    /// The frame that the judge asks for.
    pub fn standard() -> Self {
        let classic = &spec().classic;
        Self {
            banner_lines: 1,
            unended_banner: String::new(),
            prompt: classic.prompt.trim().into(),
            farewell: vec![classic.on_quit.trim().into()],
            chatter: None,
        }
    }

    /// The frame of `output`, if the answers to `probe` are in it.
    pub fn learn(probe: &Script, output: &[u8]) -> Option<Self> {
        let [first, second] = &probe.commands[..] else { return None };
        let output = String::from_utf8_lossy(output);
        let (head, rest) = output.split_once(&first.answer)?;
        let (between, tail) = rest.split_once(&second.answer)?;
        let [opening, prompt] =
            [head, between].map(|it| it.rsplit('\n').next().unwrap_or_default());
        // A program that quotes its input, or prints these ints as floats, only seems to answer.
        let is_error = |line| AnswerKind::of(line).is_some_and(AnswerKind::is_error);
        if between.starts_with(['\'', ';', '.']) || between.lines().any(is_error) {
            return None;
        }
        let chatter = Chatter::learn(probe, [head, between, tail]);
        let mut frame = Self {
            banner_lines: head.matches('\n').count(),
            unended_banner: opening.strip_suffix(prompt).unwrap_or_default().into(),
            chatter,
            ..Self::standard()
        };
        match chatter {
            Some(_) => frame.banner_lines = frame.banner_lines.min(1),
            None => frame.prompt = trim(prompt).into(),
        }
        let farewell = tail.lines().map(|line| frame.bare(line).to_owned());
        frame.farewell = farewell.filter(|line| !line.is_empty()).collect();
        let usual = Self::standard().farewell;
        if chatter.is_some() && frame.farewell.ends_with(&usual) {
            // What comes before the usual last line is more chatter.
            frame.farewell = usual;
        }
        Some(frame)
    }

    /// The frame that `output` seems to have around the answers to so many `commands`, where there
    /// is no program to probe.
    pub(crate) fn guess(output: &[u8], commands: usize) -> Self {
        let output = String::from_utf8_lossy(output);
        let standard = Self::standard();
        let is_answer = |line: &&str| AnswerKind::of(standard.bare(line)).is_some();
        let first = output.lines().next().unwrap_or_default();
        let unended = first.split_once('>').map_or("", |(banner, _)| banner);
        let is_banner = |line: &&str| !is_answer(line) && !line.contains('>');
        let banner_lines = output.lines().take_while(is_banner).count();
        let last = output.lines().skip(banner_lines).collect::<Vec<_>>().into_iter().rev();
        let farewell = last.take_while(|line| !is_answer(line)).map(|line| standard.bare(line));
        let mut farewell: Vec<_> =
            farewell.filter(|it| !it.is_empty()).map(str::to_owned).collect();
        farewell.reverse();
        // What comes before the usual last line is an answer, however odd.
        let start = farewell.iter().position(|line| standard.farewell.contains(line));
        farewell.drain(..start.unwrap_or(0));
        let prompted = output.lines().filter(|line| line.starts_with('>')).count();
        let others =
            output.lines().skip(banner_lines).filter(|line| !trim(line).is_empty()).count()
                - prompted;
        let echoes = prompted >= commands && others >= commands.max(3);
        let chatter = echoes.then_some(Chatter::UNPROBED);
        let banner_lines = if chatter.is_some() { banner_lines.min(1) } else { banner_lines };
        Self { banner_lines, unended_banner: unended.into(), farewell, chatter, ..standard.clone() }
    }

    /// A line as a title quotes it: bare, and not too long.
    pub fn quote(&self, line: &[u8]) -> String {
        const LONGEST: usize = 48;
        self.bare(&String::from_utf8_lossy(line)).chars().take(LONGEST).collect()
    }

    /// Whether it ends with the judge's last line, and not just with something that is no answer.
    pub(crate) fn has_usual_farewell(&self) -> bool {
        self.farewell == Self::standard().farewell
    }

    pub(crate) fn echoes(&self) -> bool {
        self.chatter.is_some()
    }

    /// Whether the program prints anything after its last answer.
    pub fn has_farewell(&self) -> bool {
        !self.farewell.is_empty()
    }

    /// A line without the prompts before it, and without white space. No answer opens with `>`.
    pub fn bare<'a>(&self, line: &'a str) -> &'a str {
        let mut line = trim(line);
        loop {
            line = match line.strip_prefix(&self.prompt) {
                Some(rest) if !self.prompt.is_empty() => trim(rest),
                _ => match line.strip_prefix('>') {
                    Some(rest) => trim(rest),
                    None => break,
                },
            };
        }
        line
    }
}

/// Whether a character takes no ink.
pub fn is_invisible(c: char) -> bool {
    c.is_whitespace()
        || c.is_control()
        || matches!(c, '\u{ad}' | '\u{34f}' | '\u{115f}' | '\u{1160}' | '\u{180e}' | '\u{2800}')
        || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{206f}' | '\u{3164}' | '\u{ffa0}')
        || matches!(c, '\u{fe00}'..='\u{fe0f}' | '\u{feff}' | '\u{e0000}'..='\u{e0fff}')
}

pub(super) fn trim(text: &str) -> &str {
    text.trim_matches(is_invisible)
}
