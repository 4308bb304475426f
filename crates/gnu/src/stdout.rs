//! Standard output, as all of potkit's commands write it.

use std::io::{self, Write};

/// Writes and flushes `bytes`. A reader that has seen enough, such as `head`, is not an error.
pub fn write_stdout(bytes: &[u8]) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}
