//! The parser's supply of tokens: one at a time, from a batch that the lexer has read ahead.
//! Starting the lexer anew for each token would cost 3% of a run.

use crate::{Lexicon, Token};

/// Enough for the tokens of most commands.
const BATCH_SIZE: usize = 32;

/// It holds no text, so that it can be kept while more of the input arrives.
#[derive(Debug)]
pub struct TokenStream {
    lexicon: Lexicon,
    batch: [Token; BATCH_SIZE],
    /// The first token of the batch that has not been taken.
    next: usize,
}

impl TokenStream {
    /// A stream that waits for its first [`seek`](Self::seek).
    pub fn new(lexicon: Lexicon) -> Self {
        Self { lexicon, batch: [Token::default(); _], next: 0 }
    }

    /// Makes the next token the first at or after `offset`.
    pub fn seek(&mut self, text: &[u8], offset: usize) {
        self.lexicon.scan(text, offset, &mut self.batch);
        self.next = 0;
    }

    /// The next token of `text`, which must be the same text since the last [`seek`](Self::seek).
    ///
    /// The lexer reads no further than a `;`, an unknown character, or the end of a line or of the
    /// text. To go past one of those, seek again.
    pub fn next_token(&mut self, text: &[u8]) -> Token {
        self.next += 1;
        self.batch.get(self.next - 1).copied().unwrap_or_else(|| self.read_next_batch(text))
    }

    // Out of line, so that `next_token` is small enough to be inlined.
    #[cold]
    fn read_next_batch(&mut self, text: &[u8]) -> Token {
        self.seek(text, self.batch[BATCH_SIZE - 1].span.end());
        self.next_token(text)
    }
}
