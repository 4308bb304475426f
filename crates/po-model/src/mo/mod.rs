//! The binary MO format.
//!
//! ```
//! use potkit_po_model::{Catalog, mo};
//!
//! let (catalog, _) = Catalog::parse("msgid \"Open\"\nmsgstr \"Öffnen\"\n");
//! let messages = catalog.entries.iter().map(|entry| &**entry);
//! let bytes = mo::write(messages, &mo::WriteOptions::default()).unwrap();
//! assert_eq!(mo::read(&bytes).unwrap().entries, catalog.entries);
//! ```

mod hash;
mod layout;
mod read;
mod system_dependent;
mod write;

pub use read::{is_mo, read};
pub use write::{WriteOptions, write};

const MAGIC: u32 = 0x9504_12DE;
/// Stands between a context and its id.
const CONTEXT_END: u8 = 0x04;
/// Ends the list of pieces of a system-dependent string.
const LAST_PIECE: u32 = u32::MAX;

/// The order of the bytes in the numbers of a file. Every reader takes both.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum ByteOrder {
    /// The least significant byte first.
    #[default]
    Little,
    /// The most significant byte first.
    Big,
}

impl ByteOrder {
    fn bytes(self, word: u32) -> [u8; 4] {
        match self {
            Self::Little => word.to_le_bytes(),
            Self::Big => word.to_be_bytes(),
        }
    }

    fn word(self, bytes: [u8; 4]) -> u32 {
        match self {
            Self::Little => u32::from_le_bytes(bytes),
            Self::Big => u32::from_be_bytes(bytes),
        }
    }
}
