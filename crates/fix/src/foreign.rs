//! Recognises a script that is not meant for this dialect at all.

use ourc_dialect::{ErrorKind, Spec};
use ourc_session::{Depth, Ending, Event, Session};

use crate::diagnostic::DiagnosticKind;
use crate::memory::words;
use crate::site::Site;

/// A kind of file that no dialect runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ForeignFile {
    /// What an interpreter has printed.
    Output,
    /// The C-like language of the course's later projects, or C itself.
    C,
    /// Scheme, which the course's other track implements.
    Scheme,
}

/// Another dialect, in which the script gets further.
#[derive(Clone, Copy, Debug)]
pub struct BetterDialect {
    /// The name that `-d` takes.
    pub name: &'static str,
}

impl ForeignFile {
    /// The kind of `text`, which is the opening of a file.
    pub(crate) fn of(text: &str, comment: &str) -> Option<Self> {
        let code = text.lines().map(|line| line.split(comment).next().unwrap_or_default().trim());
        let lines: Vec<_> = code.filter(|line| !line.is_empty()).collect();
        let banners = ["Program starts", "Our-C running", "Welcome to OurScheme"];
        let is_answer = |line: &&str| {
            [
                "> Program exits",
                "> Unexpected token",
                "> Undefined identifier",
                "> Unrecognized token",
            ]
            .iter()
            .any(|answer| line.starts_with(answer))
        };
        if banners.iter().any(|banner| lines.first().is_some_and(|line| line.starts_with(banner)))
            || lines.iter().any(is_answer)
        {
            Some(Self::Output)
        } else if lines.iter().any(|line| line.contains(":=")) {
            None
        } else if is_scheme(&lines) {
            Some(Self::Scheme)
        } else {
            (is_c(&lines) || text.contains("#include")).then_some(Self::C)
        }
    }
}

/// A list that opens with one of Scheme's words, or with an operator and two operands.
fn is_scheme(lines: &[&str]) -> bool {
    const FORMS: &str = "define cons car cdr list quote lambda let cond if begin display eqv? pair? null? exit clean-environment";
    let is_form = |line: &&str| {
        let Some(list) = line.trim_start_matches('\'').strip_prefix('(') else { return false };
        let mut items = list.split([' ', '\t', ')']).filter(|item| !item.is_empty());
        let head = items.next().unwrap_or_default();
        let is_operator = |item: &str| ["+", "-", "*", "/", "<", ">", "="].contains(&item);
        let is_prefix_call =
            is_operator(head) && items.clone().count() >= 2 && !items.any(is_operator);
        is_prefix_call || FORMS.split(' ').any(|form| form == head)
    };
    let mut code = lines.iter().filter(|line| !line.starts_with(';'));
    code.clone().any(is_form) && !code.any(|line| line.ends_with(';'))
}

/// A declaration or a `cout` alone is a habit that a fix can mend. These have no counterpart here.
fn is_c(lines: &[&str]) -> bool {
    const CALLS: [&str; 6] = [
        "Done(",
        "ListAllVariables(",
        "ListVariable(",
        "ListAllFunctions(",
        "ListFunction(",
        "intmain(",
    ];
    const TYPES: [&str; 6] = ["int", "float", "char", "string", "bool", "void"];
    let opens_with_type = |line: &str| words(line).next().is_some_and(|word| TYPES.contains(&word));
    let declares = lines
        .iter()
        .any(|line| opens_with_type(line) && !line.contains(['=', '(']) && line.ends_with(';'));
    lines.iter().any(|line| {
        let tight = line.replace([' ', '\t'], "");
        let is_statement =
            ["if(", "while(", "for(", "do{"].iter().any(|opening| tight.starts_with(opening));
        let opens_block = tight.contains("){") || tight.starts_with("do{");
        CALLS.iter().any(|call| tight.starts_with(call))
            || (opens_block && (is_statement || opens_with_type(line)))
            || (declares
                && (is_statement || tight.starts_with("cin>>") || tight.starts_with("cout<<")))
    })
}

impl BetterDialect {
    /// The first dialect that gets past the line of the site's error, and has far fewer errors in all.
    pub(crate) fn find(site: &Site<'_>) -> Option<Self> {
        let error = site.diagnostic.range.start;
        let line_end = error + site.text[error..].find('\n')?;
        let is_about_language = matches!(
            site.diagnostic.kind,
            DiagnosticKind::Unrecognized
                | DiagnosticKind::Syntax
                | DiagnosticKind::Undefined
                | DiagnosticKind::Constant
        );
        // A script with a test number was written for this dialect.
        let own =
            errors(site.spec, site).filter(|_| !site.has_test_number && is_about_language)?.len();
        let others = Spec::all().filter(|spec| spec.name != site.spec.name);
        let scores = others.filter_map(|spec| Some((spec.name, errors(spec, site)?)));
        let better = scores.filter(|(_, errors)| {
            errors.len() * 3 < own && errors.first().is_none_or(|&first| first > line_end)
        });
        better.min_by_key(|(_, errors)| errors.len()).map(|(name, _)| Self { name })
    }
}

/// Where the site's text has errors in the dialect `spec`, other than of arithmetic.
/// `None` if it holds no command there.
fn errors(spec: &'static Spec, site: &Site<'_>) -> Option<Vec<usize>> {
    let mut session = Session::for_trial(spec, Depth::Evaluate);
    session
        .push(site.text.as_bytes())
        .and_then(|()| session.end(site.ending.unwrap_or(Ending::Lenient)))
        .ok()?;
    let (mut errors, mut has_command) = (Vec::new(), false);
    while let Some(event) = session.next_event().ok()? {
        has_command = true;
        match event {
            Event::Error(error) if matches!(error.kind, ErrorKind::Check(_)) => {
                errors.push(session.command().source().offset() as usize + error.span.start())
            }
            Event::Quit => break,
            _ => {}
        }
    }
    has_command.then_some(errors)
}
