use potkit_po_model::{Catalog, Message, Reference};

use crate::read;

#[test]
fn only_the_changed_part_is_laid_out_again() {
    let mut catalog =
        read("#: a.js:1\n#: b.js:2\n#.  note\nmsgid \"O\" \"pen\"\nmsgstr   \"Auf\"\n");
    catalog.entries[0].references[0].line = Some(9);
    catalog.entries[0].set_fuzzy(true);
    let expected = "#: a.js:9 b.js:2\n#.  note\n#, fuzzy\nmsgid \"O\" \"pen\"\nmsgstr   \"Auf\"\n";
    assert_eq!(catalog.to_text(), expected);
}

#[test]
fn going_obsolete_and_back_keeps_the_wrapping() {
    let live = "# mine\n#| msgid \"x\"\nmsgid \"\"\n\"a \"\n\"b\"\nmsgstr \"c\"\n";
    let obsolete = "# mine\n#~| msgid \"x\"\n#~ msgid \"\"\n#~ \"a \"\n#~ \"b\"\n#~ msgstr \"c\"\n";
    for (from, to) in [(live, obsolete), (obsolete, live)] {
        let mut catalog = read(from);
        catalog.entries[0].obsolete ^= true;
        assert_eq!(catalog.to_text(), to);
    }
}

#[test]
fn doubled_marks_and_continued_lines_can_be_revived() {
    for id in ["#~ #~ msgid \"ab\"", "#~ msgid \"a\\\nb\"", "#~| msgid \"x\"\\\n\n#~ msgid \"ab\""]
    {
        let mut catalog = read(&format!("# note\r\r\n{id}\n#~ msgstr \"c\"\n"));
        catalog.entries[0].obsolete = false;
        let revived = read(&catalog.to_text());
        assert_eq!(revived.find(None, "ab").unwrap().translator_comments, ["note"]);
    }
}

#[test]
fn a_singular_can_become_a_plural() {
    let mut catalog = read("msgid  \"key\"\nmsgstr \"K\"");
    catalog.entries[0].plural = Some("keys".into());
    catalog.entries[0].translations.push("Ks".into());
    let expected = "msgid  \"key\"\nmsgid_plural \"keys\"\nmsgstr[0] \"K\"\nmsgstr[1] \"Ks\"\n";
    assert_eq!(catalog.to_text(), expected);
}

#[test]
fn new_lines_get_the_line_ends_of_the_file() {
    let mut catalog = read("msgid \"a\"\r\nmsgstr \"A\"");
    catalog.entries[0].references.push(Reference::new("my app/a.js", Some(1)));
    catalog.entries.push(Message::new("b").into());
    let first = "#: \u{2068}my app/a.js\u{2069}:1\r\nmsgid \"a\"\r\nmsgstr \"A\"\r\n";
    assert_eq!(catalog.to_text(), format!("{first}\r\nmsgid \"b\"\r\nmsgstr \"\"\r\n"));
}

#[test]
fn moved_entries_are_one_blank_line_apart() {
    let mut catalog = read("msgid \"a\"\nmsgstr \"\"\n\n\n\nmsgid \"b\"\nmsgstr \"\"\n# the end\n");
    catalog.entries.reverse();
    assert_eq!(
        catalog.to_text(),
        "msgid \"b\"\nmsgstr \"\"\n\nmsgid \"a\"\nmsgstr \"\"\n# the end\n"
    );
}

#[test]
fn a_stray_quote_among_the_flags_does_not_hide_fuzzy() {
    let mut catalog = read("#, a:\"x, fuzzy\n#, b\"\nmsgid \"a\"\nmsgstr \"A\"\n");
    catalog.entries[0].flags.add("no-wrap");
    assert_eq!(read(&catalog.to_text()).entries[0].flags.0, ["a:\"x", "fuzzy", "b\"", "no-wrap"]);
}

#[test]
fn an_edit_does_not_reach_a_neighbour_on_the_same_line() {
    let entry = "msgid \"b\" msgstr \"B\"\n";
    for start in
        ["msgid \"a\"\nmsgstr \"A\" ", "#~ msgid \"a\"\n#~ msgstr \"A\" ", "domain \"x\" #. note\n"]
    {
        let mut catalog = read(&format!("{start}{entry}"));
        catalog.entries[0].obsolete ^= true;
        assert_eq!(read(&catalog.to_text()).entries, catalog.entries);
    }
}

#[test]
fn a_comma_between_quotes_separates_flags_that_have_no_value() {
    assert!(read("#, \"a,fuzzy,b\"\nmsgid \"a\"\nmsgstr \"A\"\n").entries[0].is_fuzzy());
}

#[test]
fn a_line_break_in_a_comment_stays_a_comment() {
    let mut catalog = read("");
    let extracted_comments = vec!["one\nmsgid \"two\"".into()];
    catalog.entries.push(Message { extracted_comments, ..Message::new("a") }.into());
    assert_eq!(read(&catalog.to_text()).entries[0].extracted_comments, ["one", "msgid \"two\""]);
}

#[test]
fn an_entry_may_start_on_a_line_that_a_backslash_continues() {
    let text = "msgid \"a\"\nmsgstr \"\"\\\nmsgid \"b\"\nmsgstr \"\"\n";
    let (mut catalog, errors) = Catalog::parse(text);
    assert_eq!((catalog.to_text().as_str(), errors.len()), (text, 0));
    catalog.entries[1].translations[0] = "B".into();
    assert_eq!(Catalog::parse(&catalog.to_text()).0.entries, catalog.entries);
}

#[test]
fn an_entry_whose_index_is_on_a_line_of_its_own_can_become_obsolete() {
    let (mut catalog, _) = Catalog::parse("msgid \"a\"\nmsgid_plural \"b\"\nmsgstr\n[0] \"A\"\n");
    catalog.entries[0].obsolete = true;
    assert_eq!(Catalog::parse(&catalog.to_text()).0.entries, catalog.entries);
}
