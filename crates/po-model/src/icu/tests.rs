//! Errors, spans, limits and the round trip through the printer.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;

#[track_caller]
fn fails(message: &str, kind: ErrorKind, at: &str) {
    let error = parse(message).unwrap_err();
    assert_eq!((error.kind, &message[error.span.range()]), (kind, at));
}

fn texts(message: &str) -> Vec<String> {
    let nodes = parse(message).unwrap();
    let texts = descendants(&nodes).filter_map(|node| match &node.kind {
        Kind::Text(text) => Some(text.to_string()),
        _ => None,
    });
    texts.collect()
}

#[test]
fn each_error_is_located() {
    use ErrorKind::*;
    fails("ä {name", UnclosedBrace, "{name");
    fails("{a…b}", InvalidName, "{a…");
    fails("{n, plurál, other {}}", UnknownType("plurál".into()), "plurál");
    fails("{n, number, }", MissingStyle, ", ");
    fails("{n, number, 'a}", UnclosedQuote, "'a}");
    fails("{d, date, ::yQ}", InvalidSkeleton("Q".into()), "::yQ");
    fails("{n, plural}", MissingBranches, "{n, plural");
    fails("{n, plural, =x {}}", InvalidNumber, "=");
    fails("{n, plural, one cat}", MissingBranchMessage("one".into()), "one ");
    fails("{n, select, a {} a {}}", DuplicateSelector("a".into()), "a");
    fails("x {n, select, a {}} y", MissingOther, "{n, select, a {}}");
    fails("<a href=x>", InvalidTag, "<a ");
    fails("x <b>y", UnclosedTag("b".into()), "<b>");
    fails("<b>y</i>", UnmatchedTag("i".into()), "</i");
}

#[test]
fn an_apostrophe_quotes_only_before_syntax() {
    assert_eq!(texts("l'eau '{a}' it''s '#' } '<b"), ["l'eau {a} it's '#' } <b"]);
    assert_eq!(texts("{n, plural, other {'#''x' {g, select, other {#}}}}"), ["#'x ", "#"]);
}

#[test]
fn tags_can_be_read_as_text() {
    let nodes = parse_with("<a href=x>{n}", ParseOptions { ignore_tags: true }).unwrap();
    assert_eq!(nodes[0].kind, Kind::Text("<a href=x>".into()));
    assert_eq!(nodes[1].span.range(), 10..13);
}

#[test]
fn nesting_is_limited() {
    let nested = |depth| "{n,select,other{".repeat(depth) + &"}}".repeat(depth);
    assert!(parse(&nested(MAX_DEPTH)).is_ok());
    assert_eq!(parse(&nested(MAX_DEPTH + 1)).unwrap_err().kind, ErrorKind::TooDeep);
    assert_eq!(parse(&"<b>".repeat(100_000)).unwrap_err().kind, ErrorKind::TooDeep);
}

fn message() -> impl Strategy<Value = String> {
    let pieces = ["'", "''", "{", "}", "#", "<", ">", "/", "ä", "b", " ", "{a}", "<br/>"];
    let leaf = prop::collection::vec(prop::sample::select(pieces.to_vec()), 0..6);
    leaf.prop_map(|pieces| pieces.concat()).prop_recursive(3, 12, 3, |inner| {
        (inner.clone(), inner, 0..3).prop_map(|(a, b, shape)| match shape {
            0 => format!("{a}<b>{b}</b>"),
            1 => format!("{{n, plural, offset:1 =0 {{{a}}} other {{{b}}}}}"),
            _ => format!("{a}{{g, select, other {{{b}}}}}"),
        })
    })
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), cases: 2000, ..Config::default() })]

    #[test]
    fn a_printed_message_says_the_same(message in message()) {
        match parse(&message) {
            Ok(nodes) => {
                let printed = print(&nodes);
                prop_assert_eq!(texts(&printed), texts(&message));
                prop_assert_eq!(print(&parse(&printed).unwrap()), printed);
            }
            Err(error) => prop_assert!(message.get(error.span.range()).is_some()),
        }
    }
}
