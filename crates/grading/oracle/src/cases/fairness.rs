//! Decides whether every correct interpreter must agree with the reference on a script.
//!
//! Correct ones differ in the rules that `ourc` chose. The other side of each is a switch of the
//! misinterpreter, and a script is fair only if no such switch changes its transcript. Most also
//! keep their numbers in 32-bit floats, so every answer must hold within those floats' margins.

use super::margin::Margins;
use crate::compare::lines;
use crate::misinterpreter::predict;
use crate::mistakes::Switch;
use crate::script::Script;

/// Which rules a program is held to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// Only those that the course settles, with numbers that 32-bit floats get right.
    Settled,
    /// Those that `ourc` chose too, with any numbers.
    AllRules,
}

impl Scope {
    /// Whether a program may be judged on this script, which must have the judge's form.
    pub fn allows(self, script: &Script) -> bool {
        let first_line = script.text.split(|&byte| byte == b'\n').next().unwrap_or_default();
        let has_test_number =
            (1..=4).contains(&first_line.len()) && first_line.iter().all(u8::is_ascii_digit);
        let is_settled = || {
            script.quit.is_some() && is_plain(&script.text) && doubtful_commands(script).is_empty()
        };
        has_test_number && script.text.ends_with(b"\n") && (self == Self::AllRules || is_settled())
    }

    /// `script` without the lines that are not in this scope.
    pub fn part_of(self, mut script: Script) -> Script {
        if self == Self::AllRules {
            return script;
        }
        if !is_plain(&script.text) {
            let plain = lines(&script.text).filter(|line| is_plain(line));
            script = Script::of(&plain.collect::<Vec<_>>().concat());
        }
        loop {
            let rest = match &doubtful_commands(&script)[..] {
                [] => break,
                doubtful => script.without_lines_of(doubtful),
            };
            if rest.text.len() == script.text.len() {
                break;
            }
            script = rest;
        }
        script
    }
}

/// Whether `text` reads the same in every encoding, and has no white space that few expect.
pub(super) fn is_plain(text: &[u8]) -> bool {
    text.iter().all(|byte| matches!(byte, b' '..=b'~' | b'\t' | b'\n'))
}

/// The indices of some commands that correct interpreters may differ on. None only if all are fair.
pub(crate) fn doubtful_commands(script: &Script) -> Vec<usize> {
    let Some(mut chosen) = predict(script, &[]).mistakes_met() else {
        return (0..script.commands.len()).collect();
    };
    chosen.retain(|mistake| mistake.is_chosen());
    let other_sides = chosen.into_iter().flat_map(Switch::everywhere);
    let departures = other_sides
        .filter_map(|side| predict(script, &[side]).transcript.first_difference(&script.expected))
        .filter(|&offset| offset < script.expected.end);
    let mut doubtful: Vec<_> = departures.map(|offset| script.index_at(offset)).collect();
    let mut margins = Margins::default();
    for (index, command) in script.commands.iter().enumerate() {
        if margins.follow(command).is_none() || !is_plain(&command.text) {
            doubtful.push(index);
        }
    }
    doubtful
}

#[cfg(test)]
mod tests {
    use super::*;

    fn is_fair(commands: &str) -> bool {
        Scope::Settled.allows(&Script::from_lines(commands))
    }

    #[test]
    fn settled_rules_are_allowed() {
        let fair = [
            "6/3;",
            "1/100 > 1/1000;",
            "1/2*2.0;",
            "3/0; 4;",
            "3/0 + 1;",
            "z := 0; 3/(z) ;",
            "2/3.0;",
            "0.0;",
            "1 = 1.00005;",
            "4096*4096;",
            "x + .",
            "0*-1;",
            "-0;",
        ];
        assert_eq!(fair.iter().find(|commands| !is_fair(commands)), None);
    }

    #[test]
    fn what_correct_interpreters_may_differ_on_is_refused() {
        let unfair = [
            "7/2;",
            "1/2*2;",
            "3/0",
            "(1/0;",
            "a := (1/0;",
            "1/0 1;",
            "1/0 + x;",
            "3/0\n; 4;",
            "1/(0) $",
            "1/(0) + x",
            "1/(0.1 - 0.1);",
            ".",
            "1 . 2;",
            "＋",
            "// 中",
            "0.0*-1;",
            "0*-1*1.0;",
            "-0.0001;",
            "31.0625;",
            "0.0005;",
            "0.0001 = 0;",
            "5000.00005 = 5000;",
            "12345.678;",
            "4097*4096/4096;",
            "9223372036854775808",
            "a := 0.1; a * 100000;",
        ];
        assert_eq!(unfair.iter().find(|commands| is_fair(commands)), None);
    }

    #[test]
    fn a_script_needs_the_judges_form() {
        for script in ["1;\nquit\n", "1 2;\nquit\n", "1\n2;\n", "1\nquit"] {
            assert!(!Scope::Settled.allows(&Script::of(script.as_bytes())), "{script}");
        }
    }

    #[test]
    fn the_fair_part_keeps_the_other_lines() {
        let part = Scope::Settled.part_of(Script::from_lines("1;\n(1/0;\n7 /\n2;\n3;"));
        assert_eq!(*part.text, *b"1\n1;\n3;\nquit\n");
    }
}
