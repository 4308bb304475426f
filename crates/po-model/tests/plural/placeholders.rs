//! What the scanners take for a placeholder or a tag, and what they leave as prose.

use potkit_po_model::placeholder::{self, Argument, Syntax, TagKind};

#[test]
fn each_syntax_is_found_with_its_argument() {
    let cases = [
        ("${ user.name }", Syntax::Template, Argument::Name("user.name")),
        ("%s", Syntax::Printf, Argument::Next),
        ("%2$'*10.2f", Syntax::Printf, Argument::Position(2)),
        ("%(a[0].b)-5d", Syntax::Printf, Argument::Name("a[0].b")),
        ("%1", Syntax::PercentNumber, Argument::Position(1)),
        ("%{ n }", Syntax::PercentBrace, Argument::Name("n")),
        ("{}", Syntax::Brace, Argument::Next),
        ("{0:.2f}", Syntax::Brace, Argument::Name("0")),
        ("{имя}", Syntax::Brace, Argument::Name("имя")),
        ("{{- price, currency}}", Syntax::DoubleBrace, Argument::Name("price")),
        ("{{{raw}}}", Syntax::DoubleBrace, Argument::Name("raw")),
    ];
    for (written, syntax, argument) in cases {
        let text = format!("é {written}.");
        let found: Vec<_> =
            placeholder::scan(&text).map(|p| (p.syntax, p.argument, p.range())).collect();
        assert_eq!(found, [(syntax, argument, 3..3 + written.len())], "{written}");
    }
}

#[test]
fn prose_has_no_placeholders() {
    for text in
        ["100% done", "%%s", "5 %", "{ }", "{two words}", "{color: red}", "$5", "%'ye", "{…}"]
    {
        assert_eq!(placeholder::scan(text).next(), None, "{text}");
    }
}

#[test]
fn tags_end_outside_their_quotes() {
    let text = r#"<a title="a>b" href='%s'>x</A> <br> <icon /> <0>, a < b, <3 <me@example.org>"#;
    let found: Vec<_> = placeholder::tags(text).map(|tag| (tag.kind, tag.name)).collect();
    use TagKind::{Close, Empty, Open};
    assert_eq!(found, [(Open, "a"), (Close, "A"), (Empty, "br"), (Empty, "icon"), (Open, "0")]);
    assert_eq!(placeholder::tags(text).next().unwrap().attributes, r#"title="a>b" href='%s'"#);
}
