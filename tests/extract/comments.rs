//! Comments for translators.

use crate::{TTAG, extract};

/// The comments of each message, in order.
fn comments(source: &str, flags: &[&str]) -> Vec<String> {
    let found = extract(source, flags);
    found.template.messages().map(|entry| entry.extracted_comments.join("\n")).collect()
}

#[test]
fn a_comment_reaches_its_message_from_every_place() {
    for source in [
        "#\n_('a');",
        "#\n\nexport const a = f(_('a'));",
        "const o = {\n  #\n  key: _('a') };",
        "const s = x +\n  #\n  _('a');",
        "const s = x ? #\n  _('a') : y;",
        "class A {\n  #\n  label = _('a'); }",
        "_(# 'a');",
        "_('a' #);",
        "_('a'); #\nf();",
        "list\n  #\n  .concat(_('a'));",
        "<p>{# _('a')}</p>;",
        "<p>\n  {#}\n  {_('a')}</p>;",
        "<p\n  #\n  title={_('a')} />;",
    ] {
        let source = source.replace('#', "/* Translators: hi */");
        assert_eq!(comments(&source, &[]), ["Translators: hi"], "{source}");
    }
}

#[test]
fn comments_of_several_lines_are_kept_whole() {
    for comment in [
        "/* TRANSLATORS: a verb,\n   keep it short */",
        "// unrelated\n// TRANSLATORS: a verb,\n// keep it short\n// eslint-disable-next-line",
        "/**\r\n * TRANSLATORS: a verb,\r\n * keep it short\r\n */",
    ] {
        assert_eq!(
            comments(&format!("{comment}\ngettext('Book');"), &[]),
            ["TRANSLATORS: a verb,\nkeep it short"]
        );
    }
}

#[test]
fn a_comment_does_not_stray() {
    let reached = |source: &str| comments(source, &["--comments"]);
    assert_eq!(reached("// c\nf();\n_('a');"), [""]);
    assert_eq!(reached("// c\nfunction f() { _('a'); }"), [""]);
    assert_eq!(reached("_('a'); // c\n_('b');"), ["c", ""]);
    assert_eq!(reached("// c\nsprintf(_('a'), _('b'));"), ["c", ""]);
    assert_eq!(reached(&format!("{TTAG}// c\nf(t`a`, t`b`);")), ["c", "c"]);
}

#[test]
fn every_use_adds_its_comment_once() {
    let source = "// one\n_('a');\n// two\n_('a');\n// one\n_('a');";
    assert_eq!(comments(source, &["--comments"]), ["one\ntwo"]);
}

#[test]
fn options_choose_among_the_comments() {
    let source = "// translators: above\n/* L10N: before */ _(/* inside */ 'a'); // after";
    let chosen = |flags: &[&str]| comments(source, flags).concat();
    assert_eq!(chosen(&[]), "translators: above");
    assert_eq!(chosen(&["--comments"]), "translators: above\nL10N: before\ninside\nafter");
    assert_eq!(chosen(&["--comments=l10n:"]), "L10N: before");
    assert_eq!(chosen(&["--comment-regex", "^L10N: (.*)"]), "before");
    assert_eq!(chosen(&["--comments", "--comment-position", "inside,after"]), "inside\nafter");
    assert_eq!(chosen(&["--no-comments"]), "");
}

#[test]
fn the_tag_is_known_in_each_spelling_that_projects_use() {
    let source = "/*! translators: kept by minifiers */ _('a');
        // translators : with a space
        _('b');
        // TRANSLATORS a verb
        _('c');
        // Translators never see this
        _('d');
        // TRANSLATORS_GUIDE has more
        _('e');";
    let found = extract(source, &[]);
    assert_eq!(found.message("a").extracted_comments, ["translators: kept by minifiers"]);
    assert_eq!(found.message("b").extracted_comments, ["translators : with a space"]);
    assert_eq!(found.message("c").extracted_comments, ["TRANSLATORS a verb"]);
    assert!(found.message("d").extracted_comments.is_empty());
    assert!(found.message("e").extracted_comments.is_empty());
}
