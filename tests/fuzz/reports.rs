//! Any bytes, in every dialect, through to rendered reports.
//!
//! Nothing may panic, no report may hold a raw control or be huge, and it may not matter how the
//! input is cut.
#![no_main]

use ourc_dialect::Dialect;
use ourc_report::Reporter;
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
    }
});

fn run(dialect: Dialect, bytes: &[u8], piece_size: usize) -> Result<Vec<String>, InputError> {
    // The length picks the options, so that a plain script is a good seed.
    let pick = |step: usize, choices: usize| bytes.len() / step % choices;
    let depth = [Depth::Evaluate, Depth::Evaluate, Depth::Check, Depth::Parse][pick(1, 4)];
    let ending = [Ending::Strict, Ending::Lenient][pick(4, 2)];
    let test_number = [TestNumber::Auto, TestNumber::Yes, TestNumber::No][pick(8, 3)];
    let encoding = Encoding::for_label("big5").filter(|_| pick(1, 7) == 0);

    let (mut session, reporter, mut output) =
        (Session::new(dialect, depth), Reporter::new(b"fuzz"), Vec::new());
    session.open(encoding, test_number);
    for piece in bytes.chunks(piece_size).map(Some).chain([None]) {
        match piece {
            Some(piece) => session.push(piece)?,
            None => session.end(ending)?,
        }
        while let Some(event) = session.next_event()? {
            let command = session.command();
            let text = match event {
                Event::Value(value) => {
                    format!("{:?} {}", command.target(), session.spec().value_text(value))
                }
                Event::Error(error) => reporter.error(&error, command).render(false),
                Event::Warning(warning) => reporter.warning(&warning, command).render(false),
                Event::Quit => return Ok(output),
                event => format!("{event:?}"),
            };
            assert!(
                text.lines().count() < 30 && !text.chars().any(|c| c != '\n' && is_hazard(c)),
                "{text:?}"
            );
            assert!(text.contains("┌─") || !text.contains("]: "), "not rendered: {text}");
            output.push(text);
        }
    }
    Ok(output)
}
