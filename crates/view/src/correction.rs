//! A failed command as its best fix would have it, ready to be run again.

use ourc_report::Report;
use ourc_session::CommandView;

/// The command, and the rest of its text that was dropped or that the fix edits. There is none if
/// the fix changes an earlier command, since that one has run already.
pub fn corrected_command(report: &Report, command: CommandView<'_>) -> Option<String> {
    let (held, base) = command.source().held();
    let at = |offset: u64| (offset - base) as usize;
    let origin = at(command.source().offset());
    let (start, end) = (origin + command.first_token().start(), origin + command.text().len());
    let (mut text, mut copied) = (Vec::new(), start);
    for edit in &report.fixes().first()?.edits {
        let (from, to) = (at(edit.offsets.start), at(edit.offsets.end));
        let is_new_line = from == to && edit.text.ends_with('\n');
        if from < start && to < start && !is_new_line {
            return None;
        }
        text.extend(held.get(copied..from).unwrap_or_default());
        text.extend(edit.text.bytes());
        copied = copied.max(to);
    }
    text.extend(held.get(copied..end).unwrap_or_default());
    Some(String::from_utf8(text).ok()?.trim().to_owned()).filter(|text| !text.is_empty())
}
