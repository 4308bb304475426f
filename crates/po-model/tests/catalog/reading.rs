use potkit_po_model::{Part, Reference, Status};

use crate::read;

#[test]
fn every_part_of_an_entry_is_read() {
    let catalog = read(concat!(
        "# by hand\n#\n#.  indented\n#: a.js:1 b.js c.js:2:7\n#, fuzzy, my-flag\n#, range: 1..5\n",
        "#| msgctxt \"old\"\n#| msgid \"o\"\n#| \"ne\"\n#| msgid_plural \"olds\"\n",
        "msgctxt \"\"\nmsgid \"key\"\nmsgid_plural \"keys\"\nmsgstr[0] \"a\"\nmsgstr [ 1 ] \"\"\n",
    ));
    let entry = &catalog.entries[0];
    assert_eq!(entry.translator_comments, ["by hand", ""]);
    assert_eq!(entry.extracted_comments, [" indented"]);
    let with_column = Reference { column: Some(7), ..Reference::new("c.js", Some(2)) };
    let plain = [Reference::new("a.js", Some(1)), Reference::new("b.js", None)];
    assert_eq!(entry.references, [&plain[..], &[with_column]].concat());
    assert_eq!(entry.flags.0, ["fuzzy", "my-flag", "range: 1..5"]);
    assert_eq!(entry.previous.as_ref().unwrap().id.as_deref(), Some("one"));
    assert_eq!(entry.context.as_deref(), Some(""));
    assert_eq!(entry.translations, ["a", ""]);
    assert_eq!(entry.status(), Status::Fuzzy);
}

#[test]
fn escapes_are_resolved() {
    let catalog = read("msgid \"\\t\\\"\\\\\\101\\x41\\303\" \"\\251a\\\nb\"\nmsgstr \"\"");
    assert_eq!(catalog.entries[0].id, "\t\"\\AAéab");
}

#[test]
fn an_obsolete_entry_keeps_its_previous_id() {
    let catalog =
        read("#, fuzzy\n#~| msgid \"Old\"\n#~ msgid \"New\"\n#~ msgstr \"\"\n#~ \"Neu\"\n");
    let entry = &catalog.entries[0];
    assert!(entry.obsolete);
    assert_eq!(entry.previous.as_ref().unwrap().id.as_deref(), Some("Old"));
    assert_eq!(entry.translation(), "Neu");
    assert_eq!(catalog.messages().count(), 0);
}

#[test]
fn fuzzy_counts_wherever_it_stands() {
    for flags in [
        "#, javascript-format, fuzzy",
        "#,fuzzy c-format",
        "#, a\u{b}fuzzy",
        "#, fuzzy\n#, no-wrap",
    ] {
        assert!(read(&format!("{flags}\nmsgid \"a\"\nmsgstr \"b\"\n")).entries[0].is_fuzzy());
    }
}

#[test]
fn a_flag_with_a_quoted_value_stays_whole() {
    let catalog = read("#, placeholders:\"a, b\", max-length:9\nmsgid \"a\"\nmsgstr \"\"\n");
    assert_eq!(catalog.entries[0].flags.0, ["placeholders:\"a, b\"", "max-length:9"]);
}

#[test]
fn an_isolated_file_name_may_hold_blanks() {
    let catalog = read("#: \u{2068}my app/a.js\u{2069}:3 b.js:4\nmsgid \"a\"\nmsgstr \"\"\n");
    assert_eq!(catalog.entries[0].references[0], Reference::new("my app/a.js", Some(3)));
}

#[test]
fn a_stray_carriage_return_is_no_part_of_a_reference() {
    let catalog = read("#: a.js:3\r b.js:4\nmsgid \"a\"\nmsgstr \"\"\n");
    assert_eq!(catalog.entries[0].references[0], Reference::new("a.js", Some(3)));
}

#[test]
fn line_ends_carry_no_meaning() {
    let catalog = read("\n\n  msgid \"a\" msgstr \"A\" msgid\n\n\"b\"\nmsgstr\"B\"  \n\n# the end");
    assert_eq!(catalog.find(None, "b").unwrap().translation(), "B");
}

#[test]
fn domains_keep_equal_ids_apart() {
    let entry = "msgid \"a\"\nmsgstr \"\"\n\n";
    let catalog = read(&format!("{entry}domain \"x\"\n\n{entry}{entry}"));
    assert_eq!(catalog.entries[1].domain.as_deref(), Some("x"));
    assert_eq!(catalog.duplicates(), [(1, 2)]);
}

#[test]
fn spans_point_at_parts_and_text() {
    let catalog = read("msgid \"a\"\nmsgstr \"\"\n\nmsgid \"b\"\nmsgstr \"\"\n\"say %s\"\n");
    let entry = &catalog.entries[1];
    let text_at = |span: Option<potkit_po_model::Span>| &catalog.source()[span.unwrap().range()];
    assert_eq!(text_at(entry.span_of(Part::Id)), "msgid \"b\"");
    assert_eq!(text_at(entry.span_of(Part::Flags)), "msgid \"b\"");
    assert_eq!(text_at(entry.span_of_text(Part::Translation(0), "%s")), "%s");
}
