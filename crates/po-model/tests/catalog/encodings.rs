use potkit_po_model::{Catalog, Diagnostic};

fn file(charset: &str, translation: &[u8]) -> Vec<u8> {
    let header = format!("msgid \"\"\nmsgstr \"Content-Type: text/plain; charset={charset}\\n\"\n");
    [header.as_bytes(), b"\nmsgid \"a\"\nmsgstr \"", translation, b"\"\n"].concat()
}

#[track_caller]
fn read(bytes: &[u8]) -> (Catalog, Vec<&'static str>) {
    let (catalog, errors) = Catalog::from_bytes(bytes);
    assert_eq!(catalog.to_bytes().bytes, bytes);
    (catalog, errors.iter().map(|error: &Diagnostic| error.code).collect())
}

#[track_caller]
fn translation(bytes: &[u8]) -> String {
    let (catalog, errors) = read(bytes);
    assert_eq!(errors, [""; 0]);
    catalog.find(None, "a").unwrap().translation().to_owned()
}

#[test]
fn the_declared_charset_is_used() {
    assert_eq!(translation(&file("ISO-8859-1", b"T\xFCr")), "Tür");
    assert_eq!(translation(&file("ISO-8859-1", b"T\\374r")), "Tür");
    assert_eq!(translation(&file("KOI8-R", b"\xC4\xC1")), "да");
}

#[test]
fn a_trail_byte_is_no_backslash() {
    assert_eq!(translation(&file("SHIFT_JIS", b"\x95\x5C")), "表");
    assert_eq!(translation(&file("BIG5", b"\xB3\x5C")), "許");
}

#[test]
fn loose_ways_to_say_utf_8_are_read_as_that() {
    for charset in ["UTF-8;", "utf8", "", "CHARSET", "ASCII"] {
        assert_eq!(translation(&file(charset, "Tür".as_bytes())), "Tür", "{charset}");
    }
    assert_eq!(translation("msgid \"a\"\nmsgstr \"Tür\"".as_bytes()), "Tür");
}

#[test]
fn a_charset_wrapped_over_two_lines_is_found() {
    assert_eq!(translation(&file("ISO-\"\n\"8859-2", b"\xB3\xB1ka")), "łąka");
}

#[test]
fn a_message_that_looks_like_a_header_names_no_charset() {
    let text = "msgid \"a\"\nmsgstr \"Content-Type: text/plain; charset=SHIFT_JIS ü\"\n";
    let (catalog, _) = read(&[b"# \xFF\n", text.as_bytes()].concat());
    assert!(catalog.entries[0].translation().ends_with('ü'));
}

#[test]
fn a_byte_order_mark_beats_the_header() {
    let text = String::from_utf8(file("ISO-8859-1", "Tür".as_bytes())).unwrap();
    let marked = format!("\u{FEFF}{text}");
    assert_eq!(translation(marked.as_bytes()), "Tür");
    let utf16: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(translation(&utf16), "Tür");
}

#[test]
fn carriage_returns_alone_end_lines() {
    let old_mac = |bytes: Vec<u8>| {
        bytes.iter().map(|&b| if b == b'\n' { b'\r' } else { b }).collect::<Vec<_>>()
    };
    assert_eq!(translation(&old_mac(file("UTF-8", "Tür".as_bytes()))), "Tür");
    assert_eq!(translation(&old_mac(file("CP1252", b"T\xFCr"))), "Tür");
}

#[test]
fn invalid_bytes_fail_a_string_but_not_a_comment() {
    assert!(Catalog::from_bytes(&file("UTF-8", b"T\xFCr")).1[0].is_error());
    let commented = [b"# Ren\xE9\n", &file("UTF-8", b"x")[..]].concat();
    assert!(!Catalog::from_bytes(&commented).1[0].is_error());
    assert_eq!(read(&commented).1, ["invalid-encoding"]);
}

#[test]
fn comments_that_differ_only_in_invalid_bytes_stay_different() {
    let commented = [b"# Ren\xE9\n# Ren\xE8\n", &file("UTF-8", b"x")[..]].concat();
    assert_eq!(read(&commented).1, ["invalid-encoding"; 2]);
}

#[test]
fn a_doubtful_charset_is_named() {
    assert_eq!(read(&file("ISO-8859-1", "Tür".as_bytes())).1, ["charset-mismatch"]);
    assert_eq!(read(&file("EBCDIC", b"T\xFCr")).1, ["unknown-charset"]);
}

#[test]
fn a_character_with_two_spellings_keeps_its_own() {
    // Shift_JIS has this sign at both 0x8790 and 0x81E0.
    assert_eq!(translation(&file("SHIFT_JIS", b"\x87\x90")), "≒");
}

#[test]
fn text_that_does_not_fit_turns_the_catalog_to_utf_8() {
    let (mut catalog, _) = read(&file("ISO-8859-1", b"T\\374r"));
    catalog.entries[0].translator_comments.push("é".into());
    assert_eq!(catalog.to_bytes().converted_from, None);
    catalog.entries[0].translator_comments.push("→".into());
    let encoded = catalog.to_bytes();
    assert_eq!(encoded.converted_from.unwrap().name(), "ISO-8859-1");
    assert_eq!(encoded.bytes, ["# é\n# →\n".as_bytes(), &file("UTF-8", "Tür".as_bytes())].concat());
}
