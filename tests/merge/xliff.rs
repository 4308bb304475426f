//! Exported XLIFF in other people's tools: OASIS's schemas, and translate-toolkit.

use std::path::Path;

use potkit_test_support::{Sandbox, program, run, skip};

/// Debian's php-symfony-translation holds copies of the schemas.
const SCHEMAS: &str = "/usr/share/php/Symfony/Component/Translation/Resources/schemas";

const CATALOG: &str = r#"msgid ""
msgstr ""
"Language: pl\n"
"Content-Type: text/plain; charset=UTF-8\n"
"Plural-Forms: nplurals=3; plural=(n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2);\n"

#. On a button & in a <menu>.
#: src/door.ts:3
msgctxt "door"
msgid "Open"
msgstr ""

#, fuzzy
#| msgid "Hi, ${ name }"
msgid "Hello, <b>${ name }</b> & ${ name }\n"
msgstr "Cześć, ${ name }"

msgid "%d door"
msgid_plural "%d doors"
msgstr[0] ""
msgstr[1] ""
msgstr[2] ""

msgid "Bell\a"
msgstr "Dzwonek\a %s"
"#;

#[test]
fn both_versions_are_valid_against_their_schemas() {
    let Some(xmllint) = program("xmllint") else { return };
    if !Path::new(SCHEMAS).is_dir() {
        return skip("the Debian package php-symfony-translation");
    }
    for (version, schema) in [("1.2", "xliff-core-1.2-strict.xsd"), ("2.0", "xliff-core-2.0.xsd")] {
        // With xml.xsd imported first, the schemas do not look for it on the web.
        let wrapper = format!(
            r#"<schema xmlns="http://www.w3.org/2001/XMLSchema">
              <import namespace="http://www.w3.org/XML/1998/namespace" schemaLocation="{SCHEMAS}/xml.xsd"/>
              <import namespace="urn:oasis:names:tc:xliff:document:{version}" schemaLocation="{SCHEMAS}/{schema}"/>
            </schema>"#
        );
        let header = CATALOG.split("\n\n").next().unwrap();
        let project =
            Sandbox::with(&[("all.xsd", &wrapper), ("pl.po", CATALOG), ("done/pl.po", header)]);
        for catalog in ["pl.po", "done/pl.po"] {
            let file = project.potkit(&[
                "export",
                catalog,
                "--all",
                "--format=xliff",
                "--xliff-version",
                version,
            ]);
            let mut validate = project.command(&xmllint);
            validate.args(["--nonet", "--noout", "--schema", "all.xsd", "-"]);
            run(&mut validate, file.succeeds().stdout.as_bytes()).succeeds().says("- validates");
        }
    }
}

#[test]
fn translate_toolkit_fills_in_what_is_then_imported() {
    let script = r#"
from translate.storage import xliff
store = xliff.xlifffile.parsefile("pl.xlf")
for number, unit in enumerate(store.units):
    unit.target = f"{number} {unit.source}"
    unit.markapproved()
store.save()
"#;
    let project = Sandbox::with(&[("pl.po", CATALOG)]);
    let python = |script| run(project.command("/usr/bin/python3").args(["-c", script]), b"");
    if !Path::new("/usr/lib/python3/dist-packages/translate").is_dir() {
        return skip("the Debian package python3-translate");
    }
    project.potkit(&["export", "pl.po", "-o", "pl.xlf"]).succeeds();
    python(script).succeeds();
    project
        .potkit(&["import", "pl.xlf", "--into", "pl.po"])
        .succeeds()
        .says("3 imported from pl.xlf,");
    let catalog = project.read("pl.po");
    for expected in [
        "msgid \"Open\"\nmsgstr \"0 Open\"\n",
        "msgstr \"1 Hello, <b>${ name }</b> & ${ name }\\n\"\n",
        "msgstr[0] \"2 %d door\"\nmsgstr[1] \"3 %d doors\"\nmsgstr[2] \"4 %d doors\"\n",
    ] {
        assert!(catalog.contains(expected), "{expected} is not in\n{catalog}");
    }
    assert!(!catalog.contains("fuzzy"), "{catalog}");
}
