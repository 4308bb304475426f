//! The checker and the plural rules, beside GNU's programs and JavaScript's engine.

use potkit_po_model::plural::{Locale, PluralKind, PluralRule};
use potkit_test_support::{gnu_installs, run};

use super::*;

/// A format flag, a source text, and pieces to make translations of.
const FORMATS: [(&str, &str, &[&str]); 6] = [
    (
        "javascript",
        "%s has %d",
        &["", "%s", "%d", "%f", "%1$s", "%2$d", "%3$s", "% d", "%", "%%", "%i"],
    ),
    ("javascript", "${ n }% done", &["${ n }", "% d", "% f", "%", ""]),
    ("c", "%s has %lu", &["", "%s", "%lu", "%d", "%2$lu", "%1$s", "%"]),
    ("python", "%(a)s has %(n)d", &["", "%(a)s", "%(n)d", "%(n)s", "%(b)s", "%s", "%(a)", "%"]),
    ("python-brace", "{a} has {n}", &["", "{a}", "{n}", "{b}", "{a", "}", "{{", "{n:d}"]),
    ("php", "%1$s has %2$d", &["", "%s", "%d", "%2$s", "%3$d", "%"]),
];

#[test]
fn whatever_msgfmt_refuses_is_a_diagnostic() {
    const LINES_PER_ENTRY: u64 = 7;
    let mut entries = Vec::new();
    for (format, source, pieces) in FORMATS {
        for text in pieces.iter().flat_map(|a| pieces.iter().map(move |b| format!("x {a} {b}."))) {
            let rests = [
                format!("msgstr \"{text}\"\n\n"),
                format!("msgid_plural \"{source}\"\nmsgstr[0] \"{text}\"\nmsgstr[1] \"{source}\""),
                format!("msgid_plural \"{source}\"\nmsgstr[0] \"{source}\"\nmsgstr[1] \"{text}\""),
            ];
            for rest in rests {
                let context = entries.len();
                entries.push(format!(
                    "#, {format}-format\nmsgctxt \"{context}\"\nmsgid \"{source}\"\n{rest}\n\n"
                ));
            }
        }
    }
    let header = HEADER.replace("de\\n", "de\\nContent-Type: text/plain; charset=UTF-8\\n");
    let sandbox = Sandbox::with(&[("de.po", &(header + &entries.concat()))]);
    let entry_at = |line: u64| (line - 4) / LINES_PER_ENTRY;
    let report = check(&sandbox, &["de.po"]).exits(1).json();
    let diagnostics = report["findings"].as_array().unwrap().iter();
    let flagged: Vec<u64> =
        diagnostics.map(|diagnostic| entry_at(diagnostic["line"].as_u64().unwrap())).collect();
    for gnu in gnu_installs() {
        let mut msgfmt = sandbox.command(gnu.folder.join("msgfmt"));
        let refusal = run(msgfmt.args(["--check", "-o", "de.mo", "de.po"]), b"").exits(1);
        let errors = refusal.stderr.lines().filter(|line| !line.contains("warning"));
        let refused: Vec<u64> =
            errors.filter_map(|line| line.split(':').nth(1)?.parse().ok()).map(entry_at).collect();
        let missed: Vec<_> = refused
            .iter()
            .filter(|entry| !flagged.contains(entry))
            .map(|&entry| &entries[entry as usize])
            .collect();
        assert!(refused.len() > 500 && missed.is_empty(), "{}: {missed:#?}", gnu.version);
    }
}

#[test]
fn a_silencing_comment_survives_msgmerge() {
    for gnu in gnu_installs() {
        let entry = "msgid \"Hi\"\nmsgstr \"Hallo %s\"\n";
        let sandbox = Sandbox::with(&[
            ("de.po", &catalog(&format!("# potkit-ignore: unknown-placeholder\n{entry}"))),
            ("app.pot", "msgid \"Hi\"\nmsgstr \"\"\n"),
        ]);
        let mut msgmerge = sandbox.command(gnu.folder.join("msgmerge"));
        run(msgmerge.args(["de.po", "app.pot", "-o", "new.po"]), b"").succeeds();
        assert!(sandbox.read("new.po").contains(entry));
        sandbox.potkit(&["check", "new.po"]).succeeds();
    }
}

#[test]
fn a_formula_has_the_same_value_in_javascript() {
    let formulas = [
        "n/3%7",
        "(n-5)%7",
        "n*n*n*n*n*n*n*n*n*n%7",
        "n&&3",
        "n%2||0",
        "!n+!!n",
        "n>1==n%2",
        "(n?n%3:1)?2:n<1",
    ];
    let unusual = formulas.map(|formula| PluralRule::new(7, formula).unwrap());
    let usual = ["en", "ja", "ar", "br", "kw"]
        .map(|name| Locale::parse(name).unwrap().plural_rule().unwrap());
    let rules: Vec<_> = unusual.into_iter().chain(usual).collect();
    let functions: Vec<_> =
        rules.iter().map(|rule| format!("(n) => {}", rule.to_javascript())).collect();
    let script = format!(
        "console.log(JSON.stringify([{}].map((rule) => [...Array(200).keys()].map(rule))))",
        functions.join(", ")
    );
    let Some(run) = Sandbox::with(&[]).node(&script) else { return };
    let expected: Vec<Vec<usize>> =
        rules.iter().map(|rule| (0..200).map(|n| rule.form(n)).collect()).collect();
    assert_eq!(run.succeeds().json(), serde_json::json!(expected));
}

#[test]
fn the_languages_that_icu4x_lacks_have_the_categories_of_intl() {
    let languages =
        ["asa", "ars", "bho", "gv", "iu", "ksh", "kw", "lag", "prg", "shi", "smn", "tzm", "wa"];
    let script = format!(
        "const of = (rules) => [...Array(200).keys()].map((n) => rules.select(n));
         console.log(JSON.stringify({languages:?}.map((name) => of(new Intl.PluralRules(name)))))"
    );
    let Some(run) = Sandbox::with(&[]).node(&script) else { return };
    let expected = languages.map(|name| {
        let categories = Locale::parse(name).unwrap().categories(PluralKind::Cardinal).unwrap();
        let of = |n| categories.iter().find(|known| known.numbers.contains(&n)).unwrap().category;
        (0..200).map(|n| of(n).name()).collect::<Vec<_>>()
    });
    assert_eq!(run.succeeds().json(), serde_json::json!(expected));
}
