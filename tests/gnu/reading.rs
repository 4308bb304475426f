//! Odd and broken input, in each syntax and charset.

use crate::catalogs::header;
use crate::harness::Case;

const ENTRY: &str = "msgid \"a\"\nmsgstr \"b\"\n";

fn utf8(body: &str) -> Case {
    Case::default().stdin(format!("{}\n{body}", header("UTF-8")))
}

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|character| u8::try_from(character).unwrap()).collect()
}

#[test]
fn odd_comments_are_read_as_gnu_reads_them() {
    for comments in [
        "#\r\n# a\r\n#. b\r\n#: c:1 d:2\r\n#: e\r\n#, fuzzy, c-format\r\n",
        "#: a:1 a:1 ./a:1 .//b ././c a a x:1\\\ny\n#\tz \\\nw\n",
        "#: a:1 :2 b: :3 c: d e :x : 4 f:0 g:4294967297 j:1x\n#: :5\n",
        "#: \u{2068}j k\u{2069}:3 x\u{2068}a b\u{2069}y \u{2068}c\u{2069} :4 \u{2068}d:5\u{2069} \u{2068}e f\n",
        "# File: a,line:3\n# file:b ,line number :3 \n#File:e,line:3\n# file:r,s,line:3\n",
        "#, range: 1..2, range: 5..7, no-wrap wrap\n",
        "#, range:  01..99999999999,fuzzy\n",
        "#, range: fuzzy c-format range:1..2 range: 5..1\n",
        "#, fuzzy\n#,\n",
        "#= fuzzy\n#, \"a, c-format\n",
        "# lost\n#, fuzzy\ndomain \"x\"\n",
    ] {
        utf8(&format!("{comments}{ENTRY}")).same("msgcat -");
    }
}

#[test]
fn odd_strings_are_read_as_gnu_reads_them() {
    for body in [
        "msgid \"a\\0b\" \"c\"\nmsgstr \"\\303\\251 \\x41 \\x142 \\7\\b\\f\\v\"\n",
        "msgid \"a\0b\"\nmsgstr \"c\"",
        "msgid\"a\"msgstr\"b\\\nc\" # after\nmsgid \"d\" msgid_plural \"e\" msgstr [ 0 ] \"f\"",
        "#~ # note\n#~ #, fuzzy\n#~ msgid \"c\"\n#~ msgstr \"d\"\n#~\n# trailing\n",
    ] {
        utf8(body).same("msgcat -");
    }
}

#[test]
fn what_gnu_rejects_is_rejected_with_a_line_number() {
    for body in [
        "msgid \"a\"\nmsgstr \"b\n",
        "msgid \"a\"\n",
        "msgid \"a\\'\"\nmsgstr \"\"\n",
        "msgid \"a\\004\"\nmsgstr \"\"\n",
        "msgid \"a\\\r\nb\"\nmsgstr \"\"\n",
        "msgid \"a\"\n# inside\nmsgstr \"\"\n",
        "msgid \"a\"\n#~ msgstr \"b\"\n",
        "msgid \"a\"\nmsgid_plural \"b\"\nmsgstr[1] \"\"\n",
        "#| msgctxt \"x\"\nmsgid \"a\"\nmsgstr \"\"\n",
        "#| msgid \"x\"\n#, fuzzy\nmsgid \"a\"\nmsgstr \"\"\n",
        "#| msgid \"x\"\n#~ msgid \"a\"\n#~ msgstr \"b\"\n",
        "#| # note\nmsgid \"a\"\nmsgstr \"\"\n",
        "<<<<<<< ours\nmsgid \"a\"\nmsgstr \"\"\n",
    ] {
        utf8(body).same("msgcat - -o out.po");
        utf8(body).potkit("0.23", &["msgcat", "-"]).run.says("<stdin>:").says("fatal error");
    }
}

#[test]
fn duplicates_are_reported_in_gnus_words() {
    let case = Case::with(&[("d.po", &format!("{ENTRY}\n{ENTRY}"))]).and_stderr();
    case.same("msgcat d.po");
    utf8(&header("UTF-8")).and_stderr().same("msguniq");
}

#[test]
fn an_obsolete_copy_of_a_live_entry_is_an_error_that_says_so() {
    let text = "msgid \"Save\"\nmsgstr \"\"\n\n#~ msgid \"Save\"\n#~ msgstr \"Sichern\"\n";
    let case = Case::with(&[("de.po", text)]);
    case.same("msgcat de.po");
    let run = case.potkit("0.21", &["msgcat", "de.po"]).run;
    run.exits(1).says("de.po:4: ").says("one copy is obsolete").says("de.po:2: ");
}

#[test]
fn charsets_are_kept_converted_or_refused_as_by_gnu() {
    let body = "\n# é\nmsgid \"a\"\nmsgstr \"ü\"\n";
    let shift_jis =
        [header("Shift_JIS").as_bytes(), b"msgid \"s\"\nmsgstr \"\x95\x5C\"\n"].concat();
    let case = Case::default()
        .file("latin.po", latin1(&(header("iso-8859-1") + body)))
        .file("key.po", latin1(&(header("ISO-8859-1") + "msgid \"é\"\nmsgstr \"\"\n")))
        .file("utf8.po", header("UTF-8") + "msgid \"a\"\nmsgstr \"€ 똠\"\n")
        .file("comment.po", latin1(&(header("UTF-8") + "# é\n" + ENTRY)))
        .file("sjis.po", shift_jis)
        .file("ascii.po", header("us-ascii") + ENTRY)
        .file("outgrown.po", header("ASCII") + body)
        .file("invalid.po", latin1(&(header("UTF-8") + body)))
        .file("odd.po", header("utf8") + ENTRY)
        .file("t.po", header("CHARSET") + ENTRY)
        .file("t.pot", header("CHARSET") + ENTRY);
    for arguments in [
        "latin.po",
        "latin.po -E",
        "latin.po -tutf-8",
        "latin.po -tCP1252",
        "latin.po -tASCII",
        "latin.po -p",
        "latin.po utf8.po",
        "ascii.po latin.po",
        "t.pot latin.po",
        "t.pot",
        "t.pot -tUTF-8",
        "t.po",
        "odd.po",
        "key.po -s",
        "key.po -tUTF-8",
        "key.po -tCP1252",
        "sjis.po",
        "sjis.po -E",
        "sjis.po ascii.po",
        "sjis.po -tEUC-JP",
        "utf8.po -tCP949",
        "utf8.po -tEUC-KR",
        "utf8.po -tlatin1",
        "ascii.po -tCP850",
        "outgrown.po",
        "invalid.po",
        "comment.po",
    ] {
        case.same(&format!("msgcat {arguments}"));
    }
    case.potkit("0.23", &["msgcat", "-tCP850", "latin.po"]).run.exits(1).says("CP850").says("GNU");
}

#[test]
fn text_is_utf8_unless_declared_otherwise_and_is_never_dropped() {
    let entry = "msgid \"é\"\nmsgstr \"ü\"\n";
    for command in ["msgcat", "msguniq", "msgattrib"] {
        for (input, expected) in [
            (entry.to_owned(), entry.to_owned()),
            (format!("\u{FEFF}{entry}"), entry.to_owned()),
            (header("CHARSET") + entry, header("CHARSET") + "\n" + entry),
        ] {
            let run = Case::with(&[("a.pot", &input)]).potkit("0.21", &[command, "a.pot"]).run;
            assert_eq!(run.succeeds().stdout, expected);
        }
    }
}

#[test]
fn properties_are_read_as_gnu_reads_them() {
    let header = "=Content-Type: text/plain; charset=UTF-8\n";
    for body in [
        "a b\nc : d\ne\nf==g\n  h\t=  i  \nj=k\\\n   l\\\r\n m\nq:=r\r\n\n\n\u{C}z\\\n z=1",
        "! note\n!c=d\n!\n!x\n#, fuzzy\n!y=\n#~ o=p\n#.a\n#: a:1\n# b\\\n!!w=1\n",
        "# \\u00e9 \\n\nn=\\x\\u0041\\ud83d\\ude00\\\\.\nk\\ é=ü\ns=\\u0000x\n",
        "a=1\na=2\n",
        "a=\\u12\n",
        "a=\\ud83dx\n",
    ] {
        Case::default().stdin(format!("{header}{body}")).same("msgcat -P -");
    }
    Case::default().stdin(latin1(&format!("{header}# é\nké=ü\n"))).same("msgcat -P -");
}

#[test]
fn an_escaped_backslash_does_not_continue_a_properties_line() {
    let run = Case::default().stdin("a=C:\\\\\nb=c\n").potkit("0.23", &["msgcat", "-P", "-"]).run;
    assert_eq!(run.stdout, "msgid \"a\"\nmsgstr \"C:\\\\\"\n\nmsgid \"b\"\nmsgstr \"c\"\n");
}

#[test]
fn string_tables_are_read_as_gnu_reads_them() {
    for body in [
        "/* a\n  b  \n\n c */\n// d  \n/**/\n/* Flag: no-wrap */\n/*Comment: x*/\nk = \"v\"; /* e */\n\"x\";",
        "/* File: a */\n/* File: a:b:3 */\n\"y\" /* i */ = /* j */ \"\\101\\x41\\u0041\\q\" /* k */ ;",
        "/* Flag: untranslated */\n\"w\" = \"w\" /* = \"f\\n\"; */; \"v\" = \"v\" /* = \"no\" */;",
        "/* Flag: untranslated */\n\"w\" = \"x\" /* = \"f\" */;",
        "a.b/c-$_:d = \"multi\nline\";",
        "\"a\" = \"b\"",
        "\"a\" \"b\";",
        "\"a\" = \"b",
        "= \"b\";",
    ] {
        let wide = format!("\u{FEFF}{body}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [body.as_bytes().to_vec(), wide] {
            Case::default().stdin(bytes).same("msgcat --stringtable-input -");
        }
    }
}

#[test]
fn what_a_syntax_cannot_hold_is_an_error() {
    for body in [
        "msgctxt \"c\"\nmsgid \"a\"\nmsgstr \"\"\n",
        "msgid \"a\"\nmsgid_plural \"b\"\nmsgstr[0] \"\"\n",
        "#~ msgid \"a\"\n#~ msgid_plural \"b\"\n#~ msgstr[0] \"c\"\n",
        "domain \"x\"\nmsgid \"a\"\nmsgstr \"\"\n",
    ] {
        utf8(body).same("msgcat -p -");
        utf8(body).same("msgcat --stringtable-output -");
    }
}
