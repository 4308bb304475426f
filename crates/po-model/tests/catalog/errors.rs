use potkit_po_model::{Catalog, LineIndex};

const GOOD: &str = "msgid \"good\"\nmsgstr \"gut\"\n";

/// Checks the errors of `broken`, that a sound entry after it loads, and that no byte is lost.
#[track_caller]
fn check(broken: &str, expected: &[&str]) {
    let text = format!("{broken}\n\n{GOOD}");
    let (catalog, errors) = Catalog::parse(&text);
    let lines = LineIndex::new(&text);
    let line_of = |span: Option<potkit_po_model::Span>| lines.line(span.unwrap().start as usize);
    let found: Vec<_> =
        errors.iter().map(|f| format!("{}: {}", line_of(f.span), f.message)).collect();
    assert_eq!(found, expected);
    assert_eq!(catalog.entries.last().unwrap().translation(), "gut");
    assert_eq!(catalog.to_text(), text);
}

#[test]
fn a_second_msgstr_is_named_at_its_line() {
    check("msgid \"a\"\nmsgstr \"x\"\nmsgstr \"y\"", &["3: this entry has a second msgstr"]);
}

#[test]
fn one_run_shows_every_error() {
    check(
        "msgid \"a\\q\"\nmsgstr \"\\'\"\n\nmsgid \"b\"\n\nmsgid \"c\nmsgstr \"\"",
        &[
            "1: `\\q` is not an escape in a PO string",
            "2: `\\'` is not an escape in a PO string",
            "4: this entry has no msgstr",
            "6: this string has no closing quote",
        ],
    );
}

#[test]
fn a_bare_quote_in_a_translation_is_one_error() {
    check("msgid \"a\"\nmsgstr \"say \"hi\" now\"", &["2: unexpected `hi`"]);
}

#[test]
fn plural_forms_must_be_in_order() {
    let start = "msgid \"a\"\nmsgid_plural \"b\"\n";
    check(&format!("{start}msgstr \"\""), &["3: expected `msgstr[0]`, found `msgstr`"]);
    check(
        &format!("{start}msgstr[0] \"\"\nmsgstr[2] \"\""),
        &["4: expected `msgstr[1]`, found `msgstr[2]`"],
    );
    check("msgid \"a\"\nmsgstr[0] \"\"", &["2: `msgstr[0]` needs a msgid_plural"]);
}

#[test]
fn misplaced_lines_are_named() {
    check("msgid \"a\"\n# why\nmsgstr \"\"", &["2: a comment stands inside an entry"]);
    check("#~ msgid \"a\"\nmsgstr \"\"", &["2: only part of this entry is marked `#~`"]);
    check("msgid\nmsgstr \"\"", &["1: `msgid` has no string"]);
    check("Dear translator,", &["1: unexpected `Dear`"]);
}

#[test]
fn a_merge_conflict_is_one_error() {
    let conflict = "msgid \"a\"\n<<<<<<< ours\nmsgstr \"x\"\n=======\nmsgstr \"y\"\n>>>>>>> theirs";
    check(conflict, &["2: a merge conflict was left in the file"]);
}

#[test]
fn a_compiled_catalog_is_recognised() {
    let (_, errors) = Catalog::from_bytes(b"\xDE\x12\x04\x95\0\0\0\0");
    assert_eq!(errors[0].message, "this is a compiled .mo file, not a .po file");
}

#[test]
fn a_quote_before_a_number_sign_does_not_cut_a_string_short() {
    let text = "msgid \"a\"\nmsgstr \"Tag:\"#sale\" \"\n\"x\" # \"note\"\n\nmsgid \"b\"\nmsgstr \"c\"#note\n";
    let (mut catalog, warnings) = potkit_po_model::Catalog::parse(text);
    let translations: Vec<_> = catalog.messages().map(|entry| entry.translation()).collect();
    assert_eq!(translations, ["Tag:\"#sale\" x", "c"]);
    let warnings: Vec<_> = warnings.iter().map(|it| (it.code, it.is_error())).collect();
    assert_eq!(warnings, [("unescaped-quote", false)]);
    assert_eq!(catalog.to_text(), text);
    catalog.entries[0].set_fuzzy(true);
    assert!(catalog.to_text().starts_with("#, fuzzy\nmsgid \"a\"\nmsgstr \"Tag:\"#sale\" \"\n"));
}
