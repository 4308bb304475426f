//! Ids for FormatJS, and Yesplan's calls.

use potkit_extractor::Options;
use potkit_extractor::dialects::DialectName::{self, Formatjs, ReactIntlAuto, Yesplan};
use potkit_rewriter::{InlineOptions, Inliner};

#[track_caller]
fn check(dialect: DialectName, source: &str, expected: &str) {
    let extract = Options { dialects: vec![dialect], ..Options::default() };
    let inliner = Inliner::new(None, InlineOptions { extract, ..Default::default() }).unwrap();
    assert_eq!(inliner.inline("src/ui/Door.js", source).code(), expected);
    assert_eq!(inliner.inline("src/ui/Door.js", expected).code(), expected);
}

#[test]
fn descriptors_get_their_generated_id() {
    check(
        Formatjs,
        "f($t({defaultMessage: 'Open door'}), <FormattedMessage defaultMessage='Open door'/>)",
        "f($t({id: \"n4uXlx\", defaultMessage: 'Open door'}), <FormattedMessage id=\"n4uXlx\" defaultMessage='Open door'/>)",
    );
    check(
        Formatjs,
        "$t({id: '', defaultMessage: 'Open door'})",
        "$t({id: \"n4uXlx\", defaultMessage: 'Open door'})",
    );
}

#[test]
fn a_bare_text_becomes_a_descriptor() {
    check(
        ReactIntlAuto,
        "import {defineMessages} from 'react-intl'; defineMessages({open: 'Open'})",
        "import {defineMessages} from 'react-intl'; defineMessages({open: { id: \"src.ui.open\", defaultMessage: 'Open' }})",
    );
}

#[test]
fn yesplan_calls_take_the_intl_that_is_in_scope() {
    let hi = r#"formatMessage({ id: "Hi", defaultMessage: "Hi" }"#;
    check(Yesplan, "(intl, props) => i18n('Hi', v)", &format!("(intl, props) => intl.{hi}, v)"));
    check(Yesplan, "props => i18n`Hi`", &format!("props => props.intl.{hi})"));
    check(Yesplan, "intl => this.i18n('Hi')", &format!("intl => this.props.intl.{hi})"));
    check(Yesplan, "i18n(known)", "this.props.intl.formatMessage(known)");
    check(
        Yesplan,
        "intl => i18n`To ${a}`",
        r#"intl => intl.formatMessage({ id: "To {0}", defaultMessage: "To {0}" }, { 0: a })"#,
    );
    check(Yesplan, "x = i18nDefine(['a'])", r#"x = ({ ["a"]: { id: "a", defaultMessage: "a" } })"#);
}
