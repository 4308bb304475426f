//! `potkit inline` and `potkit scan`, and their output run against ttag and React.

mod as_compiled;
mod components;
mod inline;
mod rendering;
mod runtime;
mod scan;
mod source_maps;

const GERMAN: &str = r#"msgid ""
msgstr "Content-Type: text/plain; charset=UTF-8\nLanguage: de\n"

msgid "Open"
msgstr "Öffnen →"

msgid "${ a } of ${ b }"
msgstr "${ b } hat ${ a }"
"#;
