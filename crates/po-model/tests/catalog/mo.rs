//! MO files read back as they were written, and damaged ones are refused.

use potkit_po_model::encoding::Charset;
use potkit_po_model::mo::{self, ByteOrder, WriteOptions};
use potkit_po_model::{Catalog, Message};

/// In the order of an MO file.
const TEXT: &str = r#"msgid ""
msgstr "Content-Type: text/plain; charset=ISO-8859-1\n"

msgid "egg"
msgid_plural "eggs"
msgstr[0] "Ei"
msgstr[1] ""

msgctxt "menu"
msgid "Open"
msgstr "Öffnen"

#, c-format
msgid "%<PRIu64> of %d"
msgstr "%<PRIu64> von %Id"
"#;

fn compiled(options: WriteOptions) -> Vec<u8> {
    let options = WriteOptions { charset: Charset::from_name("latin1").unwrap(), ..options };
    mo::write(Catalog::parse(TEXT).0.entries.iter().map(|entry| &**entry), &options).unwrap()
}

#[test]
fn every_layout_reads_back() {
    for (byte_order, alignment) in [(ByteOrder::Little, 1), (ByteOrder::Big, 8)] {
        let bytes = compiled(WriteOptions { byte_order, alignment, ..WriteOptions::default() });
        assert!(mo::is_mo(&bytes));
        assert_eq!(mo::read(&bytes).unwrap().entries, Catalog::parse(TEXT).0.entries);
    }
}

#[test]
fn a_file_that_is_cut_short_is_refused() {
    let bytes = compiled(WriteOptions::default());
    for length in 0..bytes.len() {
        assert_eq!(mo::read(&bytes[..length]).unwrap_err().code, "invalid-mo", "{length}");
    }
}

#[test]
fn a_wrong_number_gives_an_error_or_no_more_messages() {
    let bytes = compiled(WriteOptions::default());
    for at in (0..bytes.len() - 4).step_by(4) {
        for word in [0, 1, 48, u32::MAX / 8, u32::MAX] {
            let mut damaged = bytes.clone();
            damaged[at..at + 4].copy_from_slice(&word.to_le_bytes());
            match mo::read(&damaged) {
                Ok(catalog) => assert!(catalog.entries.len() <= 4),
                Err(error) => assert_eq!(error.code, "invalid-mo"),
            }
        }
    }
}

#[test]
fn entries_that_share_one_long_string_are_refused() {
    const COUNT: u32 = 1000;
    let header = [0x9504_12DE, 0, COUNT, 28, 28, 0, 0];
    let table = [4 * COUNT, 28 + 8 * COUNT].repeat(COUNT as usize);
    let mut bytes: Vec<u8> = header.into_iter().chain(table).flat_map(u32::to_le_bytes).collect();
    bytes.extend([b'a'; 4 * COUNT as usize]);
    assert!(mo::read(&bytes).unwrap_err().message.contains("16 times its size"));
}

#[test]
fn what_a_file_cannot_hold_is_refused() {
    let ascii = WriteOptions { charset: Charset::ASCII, ..WriteOptions::default() };
    for id in ["a\0b", "é"] {
        assert_eq!(mo::write([&Message::new(id)], &ascii).unwrap_err().code, "mo-unwritable");
    }
}
