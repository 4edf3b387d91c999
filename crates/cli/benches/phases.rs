//! The cost of each phase. A session's phases cannot run alone, so each includes those before it.

mod workload;

use divan::counter::ItemsCount;
use divan::{Bencher, black_box};
use ourc_dialect::{Dialect, Spec};
use ourc_eval::Value;
use ourc_lexer::{Lexicon, TokenKind, TokenStream};
use ourc_session::{Depth, Session};

const COMMANDS: usize = 100_000;

fn main() {
    divan::main();
}

fn script() -> String {
    workload::script(&workload::OURC, COMMANDS, 100)
}

#[divan::bench]
fn lex(bencher: Bencher<'_, '_>) {
    let script = script();
    bencher.counter(ItemsCount::new(COMMANDS)).bench(|| {
        let text = script.as_bytes();
        let mut tokens = TokenStream::new(Lexicon::OurC);
        tokens.seek(text, 0);
        loop {
            let token = black_box(tokens.next_token(text));
            match token.kind {
                TokenKind::End => break,
                // A session goes on after the `;` and its line's end.
                TokenKind::Semicolon => tokens.seek(text, token.span.end() + 1),
                TokenKind::Newline => tokens.seek(text, token.span.end()),
                _ => {}
            }
        }
    });
}

#[divan::bench(args = [Depth::Parse, Depth::Check, Depth::Evaluate])]
fn up_to(bencher: Bencher<'_, '_>, depth: Depth) {
    let script = script();
    bencher.counter(ItemsCount::new(COMMANDS)).bench(|| {
        let mut session = Session::new(Dialect::OurC, depth);
        script.as_bytes().chunks(Session::PIECE).try_for_each(|piece| {
            session.push(piece)?;
            while black_box(session.next_event()?).is_some() {}
            Ok::<_, ourc_source::InputError>(())
        })
    });
}

#[divan::bench(args = Dialect::ALL)]
fn print(bencher: Bencher<'_, '_>, dialect: Dialect) {
    let mut out = Vec::new();
    bencher.counter(ItemsCount::new(COMMANDS)).bench_local(|| {
        out.clear();
        (0..COMMANDS).for_each(|n| {
            Spec::of(dialect).write_value(Value::Float(n as f64 / 7.0), black_box(&mut out))
        });
    });
}
