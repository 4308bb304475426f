//! Yesplan's forms, configured tags, and options objects.

use crate::{extract, messages};

const YESPLAN: &str =
    "i18n('Hello  there', values); this.i18n('Method'); i18n` from ${a} to ${b}!`;
    i18nDefine(['One', 'Two']); gettext('Other');";

#[test]
fn yesplans_forms_count_only_when_asked_for() {
    assert_eq!(messages(YESPLAN, "", &[]), ["|Other"]);
    let expected = ["|Hello  there", "|Method", "| from {0} to {1}!", "|One", "|Two"];
    assert_eq!(messages(YESPLAN, "", &["--dialect", "yesplan"]), expected);
}

#[test]
fn yesplans_options_apply() {
    let config =
        "[extract.yesplan]\none-based = true\ninclude-description = true\nmethod-calls = 'ignore'";
    let found = messages(YESPLAN, config, &[]);
    assert_eq!(found[..2], ["|Hello  there||a.jsx", "| from {1} to {2}!||a.jsx"]);
    extract(YESPLAN, "extract.yesplan.method-calls = 'warn'", &[]).succeeds().says("method-call");
    extract("i18n(text)", "[extract.yesplan]", &[]).says("non-literal");
}

#[test]
fn a_tag_has_a_choice_of_placeholders() {
    let source =
        "import {msg as m} from './i18n'; m`${a.size} ${b.size} ${a.size} ${f()}`; css`no`";
    for (flag, msgid) in [
        ("msg", "|{0} {1} {2} {3}"),
        ("msg=%1$s", "|%1$s %2$s %3$s %4$s"),
        ("msg=%s", "|%s %s %s %s"),
        ("msg={{name}}", "|{{size}} {{1}} {{size}} {{3}}"),
    ] {
        assert_eq!(messages(source, "", &["--tag", flag]), [msgid]);
    }
    let config = "[[extract.tags]]\nname = 'i18n.t'\nplaceholder = '${0}'";
    assert_eq!(messages("this.i18n.t`Hi ${a}`; other.t`no`", config, &[]), ["|Hi ${0}"]);
    extract(source, "", &["--tag", "msg=named"]).exits(2).says("write a placeholder");
}

#[test]
fn an_options_object_gives_the_plural() {
    let source = "__('cat', {pluralForm: 'cats', count}); __('dog', {context: 'pet', note: 'small'}); __('ox')";
    assert_eq!(messages(source, "", &[]), ["|cat|cats", "|dog", "|ox"]);
    let config = "[extract.options-object]\ncontext = 'context'\ncomment = 'note'";
    assert_eq!(messages(source, config, &[])[1], "pet|dog||small");
    extract("__('cat', {pluralForm})", "", &[]).says("the plural is not a literal");
}

#[test]
fn a_configured_tag_takes_its_templates_from_ttag() {
    let source = "import {t, jt} from 'ttag'; t`Hi ${user.name()}`; jt`Bye ${name}`";
    assert_eq!(messages(source, "", &["--tag", "t={0}"]), ["|Hi {0}", "|Bye ${ name }"]);
    assert_eq!(extract(source, "", &["--tag", "t={0}"]).succeeds().stderr, "");
}
