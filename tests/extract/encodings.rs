//! Sources as people save them.

use potkit_test_support::Sandbox;

use crate::{TTAG, extract_in};

fn source() -> String {
    format!("{TTAG}// translators: é\n// more\nt`Café\n  ouvert`;\n_('Thé');\n")
}

fn sandbox_with(bytes: impl AsRef<[u8]>) -> Sandbox {
    let sandbox = Sandbox::with(&[]);
    sandbox.write("mes fichiers/é.js", bytes);
    sandbox
}

#[test]
fn every_form_of_unicode_gives_the_same_template() {
    let template = |bytes: Vec<u8>| {
        let found = extract_in(&sandbox_with(bytes), &[".", "--location", "column"]);
        found.is_quiet_with(&["Café\nouvert", "Thé"]);
        found.template.to_text()
    };
    let (clean, marked) = (source(), format!("\u{FEFF}{}", source()));
    let expected = template(clean.clone().into());
    for saved in [
        marked.clone().into(),
        clean.replace('\n', "\r\n").into(),
        clean.replace('\n', "\r").into(),
        clean.trim_end().into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        clean.encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ] {
        assert_eq!(template(saved), expected);
    }
}

#[test]
fn a_legacy_charset_is_never_guessed() {
    let sandbox = sandbox_with(encoding_rs::WINDOWS_1252.encode(&source()).0);
    let run = sandbox.potkit(&["extract", "."]).exits(2).says("byte 0xE9").says("--encoding");
    assert!(!run.stdout.contains("Caf"));
    extract_in(&sandbox, &[".", "--encoding", "windows-1252"])
        .is_quiet_with(&["Café\nouvert", "Thé"]);
}

#[test]
fn a_second_byte_that_looks_like_a_backslash_is_decoded_first() {
    let sandbox = sandbox_with(encoding_rs::SHIFT_JIS.encode("_('表');").0);
    sandbox.potkit(&["extract", "."]).exits(2).says("invalid-encoding");
    extract_in(&sandbox, &[".", "--encoding", "Shift_JIS"]).is_quiet_with(&["表"]);
}

#[test]
fn legacy_bytes_outside_messages_do_no_harm() {
    extract_in(&sandbox_with(b"// \xA9 2001\n_('a');"), &["."]).is_quiet_with(&["a"]);
}
