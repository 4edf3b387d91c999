//! Looks at the opening of a stream, for its `#!` line, and loses none of it.

use std::io::{self, Cursor, ErrorKind, Read};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use ourc_session::Session;

pub(super) type Reader = Box<dyn Read + Send>;

/// The opening of `reader`, and a reader of all its bytes.
pub(super) fn peek(mut reader: Reader) -> (Vec<u8>, Reader) {
    let mut opening = Vec::new();
    let mut buffer = vec![0; Session::PIECE];
    // A pipe may give a line in pieces. Only a `#!` line is waited for.
    while opening.len() < Session::PIECE && is_unfinished_shebang(&opening) {
        match reader.read(&mut buffer) {
            Ok(0) => break,
            Ok(length) => opening.extend(&buffer[..length]),
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            // The next read meets the error again, and reports it.
            Err(_) => break,
        }
    }
    (opening.clone(), Box::new(Cursor::new(opening).chain(reader)))
}

fn is_unfinished_shebang(opening: &[u8]) -> bool {
    b"#!".starts_with(opening) || (opening.starts_with(b"#!") && !opening.contains(&b'\n'))
}

/// The same, but with an empty opening if none comes within `patience`.
pub(super) fn peek_within(reader: Reader, patience: Duration) -> io::Result<(Vec<u8>, Reader)> {
    let (sender, receiver) = mpsc::channel();
    thread::Builder::new().spawn(move || sender.send(peek(reader)))?;
    Ok(match receiver.recv_timeout(patience) {
        Ok(peeked) => peeked,
        Err(_) => (Vec::new(), Box::new(Late { receiver, reader: Box::new(io::empty()) })),
    })
}

/// A reader that another thread is still peeking at.
struct Late {
    receiver: Receiver<(Vec<u8>, Reader)>,
    reader: Reader,
}

impl Read for Late {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        // This waits only once: afterwards the sender is gone.
        if let Ok((_, reader)) = self.receiver.recv() {
            self.reader = reader;
        }
        self.reader.read(buffer)
    }
}
