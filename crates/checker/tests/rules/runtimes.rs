//! What a runtime shows correctly is no error, and no error ships without a warning.

use potkit_checker::{Level, Progress, Rule, check_shipped};
use potkit_compiler::Format;
use proptest::prelude::*;
use proptest::sample::select;

use super::*;

const POLISH_WITH_FRACTIONS: &str = "msgid \"\"\nmsgstr \"Language: pl\\nPlural-Forms: nplurals=4; \
    plural=n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<12 || n%100>14) ? 1 : 2;\\n\"\n\n";

fn output(format: Format) -> [potkit_compiler::Options; 1] {
    [potkit_compiler::Options { format, ..Default::default() }]
}

fn options(outputs: &[potkit_compiler::Options]) -> Options<'_> {
    let mut options = Options::default();
    options.outputs = outputs;
    options
}

fn shipped(text: &str, options: &Options<'_>) -> Vec<&'static str> {
    let warnings = check_shipped(&Catalog::parse(text).0, options);
    assert!(!warnings.iter().any(Diagnostic::is_error));
    warnings.iter().map(|warning| warning.code).collect()
}

#[test]
fn a_percent_sign_may_stand_before_a_placeholder() {
    let turkish = [("%{rate}% off", "%%{rate} indirim"), ("{{rate}}% off", "%{{rate}} indirim")];
    assert_each("", "", &turkish);
    assert_each("", "", &[("${ rate }% off", "%${ rate } indirim"), ("%d%% off", "%%%d indirim")]);
    assert_each("unknown-placeholder", "", &[("%{rate}% off", "%%{oran} indirim")]);
}

#[test]
fn brazilian_portuguese_may_count_zero_as_plural() {
    let text = header("de").replace(": de", ": pt_BR") + &plural_entry(["a", "as"], &["b", "bs"]);
    assert_eq!(codes_with(&text, &Options::default()), "");
}

#[test]
fn the_limits_of_ttags_runtime_apply_only_where_it_is_used() {
    let text = header("de")
        + &entry("${ a } pears", "${ a } Birnen")
        + &entry("${ b } pears", "Birnen: ${ b }, ${ b }");
    let with_runtime = "key-collision repeated-placeholder";
    assert_eq!(codes_with(&text, &options(&output(Format::Ttag))), with_runtime);
    assert_eq!(codes_with(&text, &options(&output(Format::Jed))), "");
    let mut options = Options::default();
    assert_eq!(codes_with(&text, &options), with_runtime);
    options.is_inlined = true;
    assert_eq!(codes_with(&text, &options), "");
}

#[test]
fn the_form_for_fractions_may_be_empty() {
    let text = |forms| POLISH_WITH_FRACTIONS.to_owned() + &plural_entry(["cat", "cats"], forms);
    let mut options = Options::default();
    options.thresholds.min_translated = Some(100.0);
    assert_eq!(codes_with(&text(&["kot", "koty", "kotów", ""]), &options), "");
    assert_eq!(codes_with(&text(&["kot", "koty", "kotów"]), &options), "gnu-incompatible");
    assert_eq!(Progress::of(&Catalog::parse(&text(&["kot", "koty", "", "kota"])).0).missing, 1);
}

#[test]
fn an_error_is_reported_only_where_it_ships_and_is_not_silenced() {
    let (jed, ttag) = (output(Format::Jed), output(Format::Ttag));
    let misspelt = header("de") + &entry("Bye ${ who }", "Ciao ${ woh }");
    assert_eq!(shipped(&misspelt, &options(&jed)), ["unknown-placeholder"]);
    assert_eq!(shipped(&misspelt, &options(&ttag)), [""; 0]);
    for (comment, codes) in
        [("", &["garbled-text"][..]), ("#, fuzzy\n", &[]), ("# potkit-ignore\n", &[])]
    {
        let text = header("de") + comment + &entry("Size", "GrÃ¶ÃŸe");
        assert_eq!(shipped(&text, &options(&jed)), codes);
    }
}

#[test]
fn a_rule_that_is_made_an_error_is_reported_where_it_ships() {
    let (text, mut options) = (header("de") + &entry("Name: ", "Name:"), Options::default());
    assert_eq!(shipped(&text, &options), [""; 0]);
    options.levels.set(Rule::EdgeWhitespace, Level::Error);
    assert_eq!(shipped(&text, &options), ["edge-whitespace"]);
}

fn text() -> impl Strategy<Value = String> {
    let pieces =
        ["a", " ", "%s", "%d", "%", "{n}", "{", "}", "${ n }", "$", "<b>", "</b>", "'", "Ã¶"];
    proptest::collection::vec(select(pieces.to_vec()), 1..5).prop_map(|pieces| pieces.concat())
}

proptest! {
    #[test]
    fn every_error_of_a_translation_that_ships_gets_a_warning(
        source in text(),
        translation in text(),
        is_appended: bool,
        flag in select(vec!["", "#, c-format\n", "#, icu-format\n", "#, python-brace-format\n"]),
    ) {
        let translation = if is_appended { format!("{source}{translation}") } else { translation };
        let text = header("de") + flag + &entry(&source, &translation);
        let flat = output(Format::Flat);
        let mut options = options(&flat);
        options.role = potkit_checker::Role::Translations;
        let errors = diagnostics(&text, &options).into_iter().filter(Diagnostic::is_error);
        prop_assert_eq!(errors.count(), shipped(&text, &options).len());
    }
}
