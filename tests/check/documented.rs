//! `docs/reference/rules.md` is true: every rule is in it, and each example fires with the
//! error and not without.

use potkit_checker::{Level, Rule};

use super::*;

pub const PAGE: &str = include_str!("../../docs/reference/rules.md");

/// Those whose example is not a text file; each has a test below.
const IN_WORDS: [Rule; 3] = [Rule::InvalidEncoding, Rule::UnknownCharset, Rule::MissingCatalog];

/// The content of the first code block in `language`.
pub fn block<'a>(text: &'a str, language: &str) -> Option<&'a str> {
    text.split_once(&format!("```{language}\n"))?.1.split("```").next()
}

fn section(rule: Rule) -> &'static str {
    let (_, rest) = PAGE
        .split_once(&format!("\n### {}\n\n", rule.code()))
        .unwrap_or_else(|| panic!("{rule:?} has no section"));
    rest.split("\n##").next().unwrap()
}

/// The codes that the example of `rule` gives with the lines marked `side`.
fn codes_of_example(rule: Rule, side: char) -> Vec<String> {
    let section = section(rule);
    let lines = block(section, "diff").unwrap_or_else(|| panic!("{rule:?} has no example")).lines();
    let kept = lines.filter(|line| line.is_empty() || line.starts_with([' ', side]));
    let text: String = kept.map(|line| format!("{}\n", line.get(1..).unwrap_or(""))).collect();
    let has_header = text.starts_with("msgid \"\"\nmsgstr");
    let sandbox = project(
        block(section, "toml").unwrap_or(""),
        &if has_header { text } else { catalog(&text) },
    );
    if let Some(template) = block(section, "pot") {
        sandbox.write("locales/messages.pot", template);
    }
    let switch = format!("--rule={}=error", rule.code());
    let is_off = rule.default_level() == Level::Off;
    let run = check(&sandbox, is_off.then_some(switch.as_str()).as_slice());
    let fails = side == '-' && rule.default_level() != Level::Warning;
    let mut codes = fields(&run.exits(fails.into()), "code");
    codes.dedup();
    codes
}

#[test]
fn the_page_has_every_rule_with_its_summary_and_default() {
    for &rule in Rule::ALL {
        let level = format!("{:?}", rule.default_level()).to_lowercase();
        let expected = format!("{} Default: {level}.", rule.summary());
        assert_eq!(section(rule).lines().next(), Some(expected.as_str()));
    }
    assert_eq!(PAGE.matches("\n### ").count(), Rule::ALL.len());
}

#[test]
fn each_example_fires_its_rule_alone_until_it_is_mended() {
    for &rule in Rule::ALL.iter().filter(|rule| !IN_WORDS.contains(rule)) {
        assert_eq!(codes_of_example(rule, '-'), [rule.code()]);
        assert_eq!(codes_of_example(rule, '+'), [""; 0], "{}", rule.code());
    }
}

#[test]
fn latin_1_needs_its_charset_in_the_header() {
    let sandbox = Sandbox::with(&[]);
    let codes = |charset: &str| {
        let header =
            format!("msgid \"\"\nmsgstr \"Content-Type: text/plain; charset={charset}\\n\"\n");
        sandbox.write("de.po", [header.as_bytes(), b"msgid \"For\"\nmsgstr \"F\xfcr\"\n"].concat());
        fields(&check(&sandbox, &["de.po"]), "code")
    };
    assert_eq!(codes("UTF-8"), ["invalid-encoding"]);
    assert_eq!(codes("western"), ["unknown-charset"]);
    assert_eq!(codes("ISO-8859-1"), [""; 0]);
}

#[test]
fn a_locale_needs_a_catalog() {
    let sandbox = Sandbox::with(&[("potkit.toml", "locales = [\"de\"]")]);
    assert_eq!(fields(&check(&sandbox, &[]).exits(1), "code"), ["missing-catalog"]);
    sandbox.write("locales/de.po", HEADER);
    assert_eq!(fields(&check(&sandbox, &[]).succeeds(), "code"), [""; 0]);
}

#[test]
fn the_reports_and_settings_on_the_page_are_real() {
    let sandbox = project("", &catalog(MISSPELT));
    let human = sandbox.potkit(&["check"]).exits(1);
    assert_eq!(Some(format!("$ potkit check\n{}", human.stderr).as_str()), block(PAGE, "console"));
    assert_eq!(Some(check(&sandbox, &[]).stdout.as_str()), block(PAGE, "json"));

    let silenced = project(block(PAGE, "toml").unwrap(), &catalog(block(PAGE, "po").unwrap()));
    assert_eq!(fields(&check(&silenced, &[]).succeeds(), "code"), [""; 0]);
}
