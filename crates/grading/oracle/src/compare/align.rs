//! Pairs a program's lines with the answers that they stand for, when some are lost or extra. This
//! is the usual edit distance, and most of the time of grading a faulty program is spent here.

use std::collections::HashMap;

use super::output::Line;
use crate::transcript::Answer;

/// Aligning takes quadratic time, so it looks this many lines ahead, and keeps the first half.
const HORIZON: usize = 200;
/// A gap costs more than a wrong line, so outputs of one length stay aligned unless a shift is plain.
const WRONG_LINE: u32 = 2;
const GAP: u32 = 3;

/// One step through the answers and the lines. A step that takes only one of the two is a gap.
#[derive(Clone, Copy)]
pub(super) struct Move {
    pub(super) takes_answer: bool,
    pub(super) takes_line: bool,
}

/// The first moves of the cheapest way through both.
pub(super) fn align(answers: &[Answer], lines: &[Line]) -> Vec<Move> {
    let is_whole = answers.len().max(lines.len()) <= HORIZON;
    let rows = answers.len().min(HORIZON);
    let columns = lines.len().min(HORIZON);
    let pairing = PairingCosts::new(&answers[..rows], &lines[..columns]);

    // What it costs to go on from each pair of positions. At the horizon neither side has ended, so
    // what is left of the other costs nothing.
    let rest_of = |count: usize, is_cut: bool| if is_cut { 0 } else { GAP * count as u32 };
    let mut costs = vec![vec![0; columns + 1]; rows + 1];
    for (column, cost) in costs[rows].iter_mut().enumerate() {
        *cost = rest_of(columns - column, rows < answers.len());
    }
    for row in (0..rows).rev() {
        let (above, below) = costs.split_at_mut(row + 1);
        let (own, next) = (&mut above[row], &below[0]);
        let pairs = pairing.of_answer(row);
        own[columns] = rest_of(rows - row, columns < lines.len());
        for column in (0..columns).rev() {
            let gap = GAP + next[column].min(own[column + 1]);
            own[column] = gap.min(pairs[column] + next[column + 1]);
        }
    }

    let mut moves = Vec::new();
    let mut row = 0;
    let mut column = 0;
    while (row < rows || column < columns) && (is_whole || moves.len() < HORIZON / 2) {
        let (takes_answer, takes_line) = if row == rows || column == columns {
            (row < rows, column < columns)
        } else if costs[row][column] == pairing.of_answer(row)[column] + costs[row + 1][column + 1]
        {
            (true, true)
        } else {
            let is_missing = costs[row + 1][column] <= costs[row][column + 1];
            (is_missing, !is_missing)
        };
        moves.push(Move { takes_answer, takes_line });
        row += usize::from(takes_answer);
        column += usize::from(takes_line);
    }
    moves
}

/// What it costs to pair each answer with each line. Many answers have the same text, and share a row.
struct PairingCosts {
    rows: Vec<Vec<u32>>,
    row_of_answer: Vec<usize>,
}

impl PairingCosts {
    fn new(answers: &[Answer], lines: &[Line]) -> Self {
        let mut row_of_text = HashMap::new();
        let mut row_of_answer = Vec::new();
        for answer in answers {
            let next = row_of_text.len();
            row_of_answer.push(*row_of_text.entry(&*answer.text).or_insert(next));
        }
        let mut rows = vec![vec![WRONG_LINE; lines.len()]; row_of_text.len()];
        for (column, line) in lines.iter().enumerate() {
            if line.is_loose() {
                for (_, &row) in row_of_text.iter().filter(|(text, _)| line.gives(text)) {
                    rows[row][column] = 0;
                }
            } else if let Some(&row) = row_of_text.get(&*line.text) {
                rows[row][column] = 0;
            }
        }
        Self { rows, row_of_answer }
    }

    fn of_answer(&self, index: usize) -> &[u32] {
        &self.rows[self.row_of_answer[index]]
    }
}
