//! Placeholders in singular entries.

use super::*;

#[test]
fn an_unknown_placeholder_is_an_error_in_every_syntax() {
    assert_each(
        "unknown-placeholder",
        "",
        &[
            ("Bye ${ who }", "Ciao ${ woh }"),
            ("Hi", "Hallo %s"),
            ("Hi", "Hallo %1"),
            ("100% done", "100% von %s"),
            ("Hi", "Hallo ${ name }"),
            ("Hi %s", "Hallo %s %s"),
            ("Hi %1$s", "Hallo %2$s"),
            ("Hi %(name)s", "Hallo %(Name)s"),
            ("Hi %1", "Hallo %2"),
            ("Hi {name}", "Hallo {имя}"),
            ("Hi {}", "Hallo {1}"),
            ("Hi {{name}}", "Hallo {{nme}}"),
            ("Hi %{name}", "Hallo %{nom}"),
            ("Hi {name}", "Hallo %s"),
            ("Go <0>on</0>", "<1>Weiter</1>"),
        ],
    );
}

#[test]
fn a_near_miss_is_malformed() {
    assert_each(
        "malformed-placeholder",
        "",
        &[
            ("Bye ${ who }", "Ciao ${ who"),
            ("Bye ${ who }", "Ciao $ { who }"),
            ("Bye ${ who }", "Ciao { who }"),
            ("Bye ${ who }", "Ciao $(who)"),
            ("Bye ${ who }", "Ciao ${ who } ${"),
            ("Hi %s", "Hallo % s"),
            ("Hi %s", "Hallo %S"),
            ("Hi %s", "你好％s"),
            ("Hi %1$s", "Hallo %1$ s"),
            ("%d%% done", "%d% fertig"),
            ("Hi %(name)s", "Hallo %(name)"),
            ("Hi {name}", "Hallo {name"),
            ("Hi {name}", "Hallo (name}"),
            ("Hi {name}", "Hallo {{name}}"),
            ("Hi {0}", "Hallo { 0 }"),
            ("Hi {{name}}", "Hallo {{name}"),
            ("Hi %{name}", "Hallo % {name}"),
            ("Hi", "Hallo ${ name"),
            ("Hi {name}", "Hallo {nom"),
            ("Hi {name}", "Hallo {der Name}"),
            ("Hi {name}", "Hallo {name} {x"),
            ("Hi {name}", "Hallo {name}}"),
            ("%1$s of %2$s", "%2s, davon %1s"),
            ("%1$s of %2$s", "%1$s von %2s"),
        ],
    );
}

#[test]
fn a_dropped_placeholder_is_a_warning() {
    assert_each(
        "dropped-placeholder",
        "",
        &[
            ("Bye ${ who }", "Ciao"),
            ("%s of %s", "%s"),
            ("Hi %1", "Hallo"),
            ("The {name}", "Der name"),
            ("Costs {0}", "Kostet $0"),
            ("Hi {{name}}", "Hallo"),
        ],
    );
}

#[test]
fn a_number_cannot_be_made_of_text() {
    assert_each("placeholder-mismatch", "", &[("%s has %d", "%d hat %s")]);
    assert_each("", "", &[("%s has %d", "%2$d hat %1$s"), ("%d files", "%s Dateien")]);
}

#[test]
fn only_ttag_minds_a_repeated_placeholder() {
    assert_each("repeated-placeholder", "", &[("Hi ${ a }", "${a}, ${ a }")]);
    assert_each("", "", &[("Hi ${a}", "${a}, ${a}"), ("${ a } to ${ a }", "${ a }, ${ a }")]);
}

#[test]
fn respelling_and_reordering_are_fine() {
    assert_each(
        "",
        "",
        &[
            ("${ a } to ${ b }", "${b} von ${a}"),
            ("%1$s of %2$s", "%1s von %2s"),
            ("Hi {name}", "Hallo {name} {und so}"),
            ("{n} cats", "{n, number} Katzen"),
            ("State: {}", "Zustand: {0}"),
            ("{{ name }}", "{{name}}"),
            ("{{price, number}}", "{{price, currency}}"),
            ("%.2f km", "%.1f km"),
            ("%s: all", "%s: 100％"),
        ],
    );
}

#[test]
fn percent_signs_and_braces_in_prose_are_no_placeholders() {
    assert_each(
        "",
        "",
        &[
            ("100% done", "100%ig fertig"),
            ("Completely sure", "100%ig sicher"),
            ("5% of it", "%5'i"),
            ("Five percent", "%5"),
            ("{n}%", "{n}%-t"),
            ("{n}%", "%{n}"),
            ("{n} USD", "${n}"),
            ("50%off", "50% Rabatt"),
            ("{n}% of disk", "{n} %der Platte"),
            ("Invalid %-encoding", "Falsche %-Kodierung"),
            ("%b %d, %Y", "%e. %B %Y"),
            ("See the help", "Siehe https://example.org/a%20site"),
            ("%s: see the help", "%s: https://example.org/%C3%A4%20d"),
            ("Type {your name}", "Tippe {Name}"),
            ("An empty object", "Ein {}"),
        ],
    );
}

#[test]
fn a_format_flag_brings_the_rules_of_its_language() {
    let python = "#, python-format";
    assert_each("malformed-placeholder", python, &[("Hi %(a)s", "100% %(a)s")]);
    assert_each("unknown-placeholder", python, &[("Hi %(a)s", "Hallo %(b)s")]);
    assert_each("placeholder-mismatch", python, &[("Hi %s", "Hallo")]);
    assert_each("dropped-placeholder", python, &[("Hi %(a)s", "Hallo")]);
    assert_each("placeholder-mismatch", "#, c-format", &[("%d files", "%s Dateien")]);
    assert_each("", "#, c-format", &[("%lu bytes at %p", "%'lu Bytes bei %p")]);
    assert_each("", "#, no-javascript-format", &[("Use %s", "Nimm %d")]);
}

#[test]
fn what_only_gnu_minds_is_a_warning() {
    assert_each(
        "gnu-incompatible",
        "#, javascript-format",
        &[
            ("${ n }% done", "${ n }% fertig"),
            ("%d files", "%s Dateien"),
            ("%s of %s", "%s von %2$s"),
        ],
    );
}

#[test]
fn a_key_is_no_source_text() {
    assert_each("", "", &[("cart.greeting", "Hallo {name}")]);
    let default = "#. Default: \"Hi {name}\"";
    assert_each("", default, &[("Greeting", "Hallo {name}")]);
    assert_each("unknown-placeholder", default, &[("cart_greeting", "Hallo {nme}")]);
}

#[test]
fn the_diagnostic_points_at_the_very_placeholder() {
    let text = header("de") + "msgid \"a %s\"\nmsgstr \"\"\n\"\\\"%s\\\" \"\n\"und %s\"\n";
    let span = diagnostics(&text, &Options::default())[0].span.unwrap();
    assert_eq!(span.start as usize, text.rfind("%s").unwrap());
}
