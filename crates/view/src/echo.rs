//! A command beside its result, as `--echo` prints it.

use ourc_session::CommandView;
use ourc_source::Printable;

/// Results line up after commands of up to this many characters.
const COLUMN: usize = 32;

/// Appends the lines of `answer` to `out`, with `command` before the first.
pub fn write_echo(command: CommandView<'_>, answer: &[u8], out: &mut Vec<u8>) {
    let mut code = one_line(command);
    for line in answer.split_inclusive(|&byte| byte == b'\n') {
        out.extend(format!("{:COLUMN$} → ", std::mem::take(&mut code)).bytes());
        out.extend(line);
    }
}

/// The command's tokens, with one space wherever anything stands between two.
fn one_line(command: CommandView<'_>) -> String {
    let (mut code, mut end) = (Vec::new(), None);
    for token in command.spec().tokens(command.text()).filter(|token| !token.kind.is_layout()) {
        if end.is_some_and(|end| end < token.span.start()) {
            code.push(b' ');
        }
        code.extend(token.span.of(command.text()));
        end = Some(token.span.end());
    }
    Printable(&code).to_string()
}
