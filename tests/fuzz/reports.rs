//! Any bytes, in every dialect, through to rendered reports, through `fix`, and through `diff`.
//!
//! Nothing may panic, no report may hold a raw control or be huge, and it may not matter to the
//! results how the input is cut. `fix` may change nothing that it does not list, and nothing at all
//! the second time.
#![no_main]

use ourc_dialect::Dialect;
use ourc_fix::{Caution, Options, Origin, Reporter, fix_file};
use ourc_oracle::cases::Case;
use ourc_oracle::diff::Extent;
use ourc_report::Look;
use ourc_session::{Depth, Ending, Event, Session, TestNumber};
use ourc_source::{Encoding, InputError, is_hazard};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for &dialect in Dialect::ALL {
        // Whether an input is binary is judged on as much of it as has arrived.
        if let (Ok(whole), Ok(cut)) =
            (run(dialect, bytes, usize::MAX), run(dialect, bytes, 1 + bytes.len() % 3))
        {
            assert_eq!(whole, cut);
        }
        fix(dialect, bytes);
    }
    diff(bytes);
});

/// The first half of `bytes` is an input. Its output is the second half, and then its own.
fn diff(bytes: &[u8]) {
    let (input, output) = bytes.split_at(bytes.len() / 2);
    let Ok(case) = Case::from_files(String::new(), input, None) else { return };
    let right = case.expected();
    let spliced = [&right[..right.len() / 2], output, &right[right.len() / 2..]].concat();
    for output in [output, &spliced] {
        let Ok(diff) = ourc_oracle::diff::diff(input, output, None, Extent::LastRun) else { continue };
        let commands = diff.findings.iter().filter_map(|finding| finding.command.clone());
        commands.for_each(|command| assert!(diff.input.get(command).is_some()));
    }
    if input.is_ascii() && !right.iter().any(|&byte| byte != b'\n' && byte.is_ascii_control()) {
        let findings = ourc_oracle::diff::diff(input, &right, None, Extent::LastRun).map(|diff| diff.findings);
        assert!(findings.as_ref().is_ok_and(Vec::is_empty), "{findings:?}");
    }
}

fn fix(dialect: Dialect, bytes: &[u8]) {
    let caution = [Caution::SureOnly, Caution::Guess][bytes.len() % 2];
    let fix = |bytes: &[u8]| fix_file(bytes, Options { origin: Origin::Stream, dialect, encoding: None, test_number: TestNumber::Auto, caution });
    let Ok(once) = fix(bytes) else { return };
    assert!(!once.applied.is_empty() || once.bytes == bytes);
    assert_eq!(fix(&once.bytes).map(|twice| twice.bytes), Ok(once.bytes));
}

fn run(dialect: Dialect, bytes: &[u8], piece_size: usize) -> Result<Vec<String>, InputError> {
    // The length picks the options, so that a plain script is a good seed.
    let pick = |step: usize, choices: usize| bytes.len() / step % choices;
    let depth = [Depth::Evaluate, Depth::Evaluate, Depth::Check, Depth::Parse][pick(1, 4)];
    let ending = [Ending::Strict, Ending::Lenient][pick(4, 2)];
    let test_number = [TestNumber::Auto, TestNumber::Yes, TestNumber::No][pick(8, 3)];
    let encoding = Encoding::for_label("big5").filter(|_| pick(1, 7) == 0);

    let (mut session, mut reporter, mut output) =
        (Session::new(dialect, depth), Reporter::new(b"fuzz"), Vec::new());
    let look = Look { color: false, width: [None, Some(40), Some(77)][pick(5, 3)] };
    session.open(encoding, test_number);
    for piece in bytes.chunks(piece_size).map(Some).chain([None]) {
        match piece {
            Some(piece) => session.push(piece)?,
            None => session.end(ending)?,
        }
        while let Some(event) = session.next_event()? {
            let command = session.command();
            let report = reporter.describe(&event, command);
            let text = report.as_ref().map_or(String::new(), |report| report.render(look));
            assert!(
                text.lines().count() < 100 && !text.contains(" \n") && !text.chars().any(|c| c != '\n' && is_hazard(c)),
                "{text:?}"
            );
            assert!(text.is_empty() || text.contains("┌─"), "not rendered: {text}");
            reporter
                .masked_errors(&event, command)
                .iter()
                .for_each(|masked| drop(Reporter::new(b"").describe(masked, command)));
            // Advice may use the lines that have arrived, so only the headline is compared.
            output.push(match (event, report) {
                (_, Some(report)) => report.to_string(),
                (Event::Value(value), _) => {
                    format!("{:?} {}", command.target(), session.spec().value_text(value))
                }
                (Event::Quit, _) => return Ok(output),
                (event, _) => format!("{event:?}"),
            });
        }
    }
    Ok(output)
}
