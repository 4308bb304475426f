//! Reads whole files, up to a limit.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use potkit_po_model::encoding::decode_text;
use potkit_po_model::po::MAX_CATALOG_BYTES;

use super::paths::is_standard_stream;
use crate::error::{Error, Result};

pub fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    read_limited(path).map_err(|error| Error::io("read", path, &error))
}

/// Like [`read_bytes`], but a file that does not exist is not an error. A pipe is one: nobody
/// named this file to be read, so nobody will write to it.
pub fn read_if_present(path: &Path) -> Result<Option<Vec<u8>>> {
    if path.metadata().is_ok_and(|found| !found.is_file()) {
        return Err(Error::io("read", path, &io::Error::other("it is not a regular file")));
    }
    match read_limited(path) {
        Ok(bytes) => Ok(Some(bytes)),
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        Err(error) => Err(Error::io("read", path, &error)),
    }
}

/// Reads UTF-8 or UTF-16 text. Anything else is an error at the first byte that is not.
pub fn read_text(path: &Path) -> Result<String> {
    decode(path, &read_bytes(path)?)
}

/// Like [`read_text`], for `bytes` that have been read from `path`.
pub fn decode(path: &Path, bytes: &[u8]) -> Result<String> {
    match decode_text(bytes) {
        Ok(decoded) => Ok(decoded.text.into_owned()),
        Err(error) => Err(Error::at(path, &error.lossy_text, error.diagnostic)),
    }
}

/// Reads a file, or for `-` standard input, unless it is larger than a catalog may be.
pub fn read_limited(path: &Path) -> io::Result<Vec<u8>> {
    const LIMIT: u64 = MAX_CATALOG_BYTES as u64;
    const SMALL_FILE_BYTES: u64 = 128 << 10;
    let too_large = || {
        let description = format!("it is larger than the limit of {} MiB", LIMIT >> 20);
        io::Error::new(io::ErrorKind::FileTooLarge, description)
    };
    let mut bytes = Vec::new();
    if is_standard_stream(path) {
        io::stdin().lock().take(LIMIT + 1).read_to_end(&mut bytes)?;
    } else {
        let mut file = File::open(path)?;
        let found = file.metadata()?;
        let size = found.len();
        if size > LIMIT {
            return Err(too_large());
        }
        bytes.try_reserve_exact(size as usize + 1)?;
        if found.is_file() && size <= SMALL_FILE_BYTES {
            // One call reads it all, and the spare byte shows that it has not grown.
            bytes.resize(size as usize + 1, 0);
            let length = file.read(&mut bytes).unwrap_or(0);
            bytes.truncate(length);
            if length > 0 && length as u64 == size {
                return Ok(bytes);
            }
        }
        file.take(LIMIT + 1).read_to_end(&mut bytes)?;
    }
    if bytes.len() as u64 > LIMIT { Err(too_large()) } else { Ok(bytes) }
}
