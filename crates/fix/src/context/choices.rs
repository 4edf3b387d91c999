//! Goes through all the ways in which the open questions about a command can be answered.
//!
//! A rule that sees several readings just asks which one to take. The command is then read again and
//! again, and the answers count up like the wheels of an odometer.

use std::cell::{Cell, RefCell};

#[derive(Debug, Default)]
pub(crate) struct Choices {
    /// For each question so far: the answer, and how many there are.
    wheels: RefCell<Vec<(usize, usize)>>,
    asked: Cell<usize>,
}

impl Choices {
    /// The answer to the next question, which has `count` of them.
    pub(crate) fn choose(&self, count: usize) -> usize {
        let (mut wheels, question) = (self.wheels.borrow_mut(), self.asked.get());
        if question == wheels.len() {
            wheels.push((0, count));
        }
        self.asked.set(question + 1);
        wheels[question].0
    }

    /// Starts the next reading, if there is one more.
    pub(crate) fn advance(&mut self) -> bool {
        let wheels = self.wheels.get_mut();
        self.asked.set(0);
        while let Some((answer, count)) = wheels.pop() {
            if answer + 1 < count {
                wheels.push((answer + 1, count));
                return true;
            }
        }
        false
    }
}
