//! Gives a name to each variable that a line of a case writes as its value in brackets, like `[12]`.

use crate::script::Script;

/// The names that are given out. No line uses one of them otherwise.
const NAMES: &str = "cdfghijlmnopqstuv";

/// A script of `lines`. Each variable is assigned just before the first line that has it.
pub(super) fn with_variables(lines: &[String]) -> Script {
    let mut text = String::new();
    let mut values = Vec::new();
    for line in lines {
        let mut written = line.clone();
        for (value, _) in line.split('[').skip(1).filter_map(|rest| rest.split_once(']')) {
            let index = values.iter().position(|&known| known == value).unwrap_or(values.len());
            let name = &NAMES[index..=index];
            if index == values.len() {
                values.push(value);
                text += &format!("{name} := {value};\n");
            }
            written = written.replace(&format!("[{value}]"), name);
        }
        text += &(written + "\n");
    }
    Script::from_lines(text)
}
