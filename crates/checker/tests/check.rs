//! How the checker is used: check a tree, commit the command or roll it back, and reset.

#![cfg(test)]

use ourc_checker::{CheckErrorKind, CheckWarningKind, Checker, Rules, Stop, Unassigned};
use ourc_lexer::Lexicon;
use ourc_parser::{Assignment, Ending, Grammar, KeywordRule, Layout, NodeKind, Parser, Signs};

static GRAMMAR: Grammar = Grammar {
    layout: Layout::Free,
    signs: Signs::OnNumbers,
    assignment: Assignment::Command,
    functions: &[],
    keywords: &[],
    keyword_rule: KeywordRule::Opening,
};
const RULES: Rules = Rules { unassigned: Unassigned::Fails, checks_literals: true };

/// The slots of the command's names, or its first error with the offending text.
fn check<'a>(
    checker: &mut Checker,
    text: &'a str,
) -> Result<Vec<usize>, (CheckErrorKind, &'a str)> {
    let mut parser = Parser::new(Lexicon::OurC, &GRAMMAR);
    parser.parse(text.as_bytes(), 0, Ending::Strict);
    checker.reset();
    match checker.check(parser.tree(), text.as_bytes(), parser.error()) {
        Ok(tree) => {
            let names =
                tree.resolved().filter(|(node, _)| matches!(node.kind, NodeKind::Name { .. }));
            let slots = names.map(|(_, slot)| slot.index()).collect();
            checker.commit();
            Ok(slots)
        }
        Err(Stop::Error(error)) => {
            checker.roll_back();
            Err((error.kind, &text[error.span.range()]))
        }
        Err(Stop::OutOfMemory) => panic!("out of memory"),
    }
}

#[test]
fn each_name_keeps_its_slot() {
    let mut checker = Checker::new(RULES);
    assert_eq!(check(&mut checker, "width := 1;"), Ok(vec![0]));
    assert_eq!(check(&mut checker, "circumference := width + width;"), Ok(vec![1, 0, 0]));
    assert_eq!(check(&mut checker, "width := circumference;"), Ok(vec![0, 1]));
    assert!(checker.names().assigned().map(|(name, _)| name).eq(["width", "circumference"]));
}

#[test]
fn the_error_that_is_read_first_wins() {
    let first = |text| check(&mut Checker::new(RULES), text).unwrap_err();
    assert_eq!(first("1 + x $"), (CheckErrorKind::Undefined, "x"));
    assert_eq!(first("1 / 0 + x;"), (CheckErrorKind::ZeroDivisor, "0"));
    // A name that opens a command may be assigned, so it is judged only with the token after it.
    assert!(matches!(first("x y;"), (CheckErrorKind::Unexpected(..), "y")));
    assert!(matches!(first("x $;"), (CheckErrorKind::Unrecognized(_), "$")));
}

#[test]
fn a_name_has_a_value_only_once_its_assignment_is_committed() {
    let mut checker = Checker::new(RULES);
    assert_eq!(check(&mut checker, "n := n + 1;"), Err((CheckErrorKind::Undefined, "n")));
    assert_eq!(checker.names().get(b"n"), None);
}

#[test]
fn a_constant_is_read_and_not_assigned() {
    let mut checker = Checker::new(RULES);
    let slot = checker.define("pi", true).unwrap();
    assert_eq!(check(&mut checker, "pi;"), Ok(vec![slot.index()]));
    assert_eq!(check(&mut checker, "pi := 3;"), Err((CheckErrorKind::Constant, "pi")));
}

#[test]
fn a_name_that_is_read_as_zero_gets_one_warning() {
    let mut checker = Checker::new(Rules { unassigned: Unassigned::IsZero, ..RULES });
    assert_eq!(check(&mut checker, "n + n;"), Ok(vec![0, 0]));
    assert_eq!(checker.take_warning().unwrap().kind, CheckWarningKind::Unassigned);
    assert_eq!(checker.take_warning(), None);
}

#[test]
fn only_the_very_name_is_found() {
    let mut checker = Checker::new(RULES);
    let slot = checker.define("a", false);
    assert_eq!(checker.names().get(b"a"), slot);
    for zeros in 0..10 {
        assert_eq!(checker.names().get(&vec![0; zeros]), None);
        assert_eq!(checker.names().get(&[b"a\0", &vec![0; zeros][..]].concat()), None);
    }
}
