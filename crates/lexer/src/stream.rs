//! The parser's supply of tokens: one at a time, from a batch that the lexer has read ahead.

use crate::{Lexicon, Token};

/// An unoptimised build spends stack on each token of a batch, so it is short.
const BATCH_SIZE: usize = 32;

/// It holds no text, so that it can be kept while more of the input arrives.
#[derive(Debug)]
pub struct TokenStream {
    lexicon: Lexicon,
    batch: [Token; BATCH_SIZE],
    /// `batch[next..count]` have not been taken yet.
    next: usize,
    count: usize,
}

impl TokenStream {
    /// A stream that waits for its first [`seek`](Self::seek).
    pub fn new(lexicon: Lexicon) -> Self {
        Self { lexicon, batch: [Token::default(); _], next: 0, count: 1 }
    }

    /// Makes the next token the first at or after `offset`.
    #[inline(always)]
    pub fn seek(&mut self, text: &[u8], offset: usize) {
        self.read_batch(text, offset);
    }

    /// The next token of `text`, which must be the same text since the last [`seek`](Self::seek).
    #[inline(always)]
    pub fn next_token(&mut self, text: &[u8]) -> Token {
        if self.next == self.count {
            self.read_next_batch(text);
        }
        self.next += 1;
        self.batch[(self.next - 1) % BATCH_SIZE]
    }

    #[cold]
    fn read_next_batch(&mut self, text: &[u8]) {
        self.read_batch(text, self.batch[self.count - 1].span.end());
    }

    #[inline(always)]
    fn read_batch(&mut self, text: &[u8], offset: usize) {
        (self.next, self.count) = (0, self.lexicon.scan(text, offset, &mut self.batch));
    }
}
