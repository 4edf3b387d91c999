//! Times a formula of four variables beside fasteval's compiled form, and beside a session.
//!
//! fasteval finds its variables through a closure, which is its fastest way without `unsafe`.

use std::error::Error;
use std::hint::black_box;
use std::io::{self, Write};
use std::time::Instant;

use fasteval::{Compiler, Evaler};
use ourc::{Dialect, Formula, Session, Value};

const TEXTS: [&str; 3] = [
    "(price * count - discount) * (1 + rate)",
    "price * count * (1 - discount / 100) + 2.5 * rate",
    "sin(price) * count^2 + discount / rate",
];
const NAMES: [&str; 4] = ["price", "count", "discount", "rate"];
const ROWS: usize = 1000;
/// The rows for what takes microseconds.
const FEW: usize = 20;
const ROUNDS: usize = 1000;

type Row = [f64; 4];
/// Evaluates one row. NaN stands for an error.
type Contender<'a> = (&'a str, &'a mut dyn FnMut(Row) -> f64);

fn main() -> Result<(), Box<dyn Error>> {
    let rows: Vec<Row> = (1..=ROWS)
        .map(|n| n as f64)
        .map(|n| [n * 0.37, 1.0 + n % 9.0, n % 40.0, 0.01 + n / 1e5])
        .collect();
    for text in TEXTS {
        compare(text, &rows)?;
    }

    let failing = Formula::parse(Dialect::Expr, "price * count / (discount - discount) + rate")?;
    writeln!(io::stdout(), "a row that fails")?;
    race(
        &rows[..FEW],
        &mut [
            ("Formula", &mut |row| number(failing.eval(&row.map(Value::Float)))),
            ("with its report", &mut |row| {
                failing
                    .eval(&row.map(Value::Float))
                    .map_or_else(|error| error.report().len() as f64, |_| 0.0)
            }),
        ],
    )
}

fn compare(text: &str, rows: &[Row]) -> Result<(), Box<dyn Error>> {
    let formula = Formula::parse(Dialect::Expr, text)?;
    assert!(formula.names().eq(NAMES));
    let mut ours = |row: Row| number(formula.eval(&row.map(Value::Float)));

    let mut slab = fasteval::Slab::new();
    let parsed = fasteval::Parser::new().parse(text, &mut slab.ps)?;
    let compiled = parsed.from(&slab.ps).compile(&slab.ps, &mut slab.cs);
    let mut theirs = |[price, count, discount, rate]: Row| {
        let mut variables = |name: &str, _: Vec<f64>| match name {
            "price" => Some(price),
            "count" => Some(count),
            "discount" => Some(discount),
            "rate" => Some(rate),
            _ => None,
        };
        compiled.eval(&slab, &mut variables).unwrap_or(f64::NAN)
    };

    let mut session = Session::new(Dialect::Expr);
    let mut script = |row: Row| {
        let is_set = NAMES.iter().zip(row).all(|(name, value)| session.set(name, value).is_ok());
        session
            .eval(text)
            .ok()
            .flatten()
            .filter(|_| is_set)
            .and_then(Value::as_f64)
            .unwrap_or(f64::NAN)
    };

    // fasteval reorders operations, so its last digits differ.
    for &row in rows {
        assert!((ours(row) - theirs(row)).abs() <= 1e-9 * (1.0 + ours(row).abs()));
        assert_eq!(ours(row), script(row));
    }
    writeln!(io::stdout(), "{text}")?;
    race(rows, &mut [("Formula", &mut ours), ("fasteval", &mut theirs)])?;
    race(&rows[..FEW], &mut [("Session", &mut script)])
}

fn number(result: Result<Value, ourc::Error>) -> f64 {
    result.ok().and_then(Value::as_f64).unwrap_or(f64::NAN)
}

/// Prints the least time for a row. The contenders take turns, so that a busy moment slows all alike.
fn race(rows: &[Row], contenders: &mut [Contender<'_>]) -> Result<(), Box<dyn Error>> {
    let mut least = vec![f64::INFINITY; contenders.len()];
    for _ in 0..ROUNDS {
        for ((_, evaluate), least) in contenders.iter_mut().zip(&mut least) {
            let start = Instant::now();
            for &row in rows {
                black_box(evaluate(black_box(row)));
            }
            *least = least.min(start.elapsed().as_secs_f64() * 1e9 / rows.len() as f64);
        }
    }
    for ((name, _), nanoseconds) in contenders.iter().zip(least) {
        writeln!(io::stdout(), "  {name:16}{nanoseconds:8.1} ns")?;
    }
    Ok(())
}
