//! angular-gettext, against angular-gettext-tools.

use potkit_test_support::Sandbox;

use crate::{extract, messages};

const NAMED: &[&str] = &["--dialect", "angular-gettext"];

const PAGE: &str = r#"<h1 translate>  Plum &amp; pear </h1>
<p data-translate translate-context="door" translate-comment="On a sign">Push</p>
<translate translate-n="n" translate-plural="{{n}} cats">One cat</translate>
<p translate>Read <A HREF='/terms?a=1&amp;b' hidden>the
    terms</A><br/>first &rarr; <!-- note --> {{user.name}}</p>
<p translate="From the value"></p><p translate></p>
<input placeholder="{{'Fig' | translate}}" title="{{ ::'It\'s ripe'|translate:'fruit' | uppercase }}">
<a tooltip="'Bare' | translate" alt="{{&quot;Quoted&quot; | translate}}">{{ "Lime" | translate }}</a>
<b>{{ name | translate }} {{ 'No' | translateLater }}</b>
<script type="text/ng-template"><i translate>In a template</i></script>
<script>gettextCatalog.getString('In a script');</script>"#;

const SCRIPT: &str = r#"/// A fruit
gettextCatalog.getString('Plum ');
this.gettextCatalog.getString('Open', {n: 1}, 'verb');
gettextCatalog.getString('Two ' + 'parts', null, null);
gettextCatalog.getPlural(n, 'One bird', '{{n}} birds', {}, 'sky');
const title = gettext('Marked');
other.getString('No');
const view = `<p translate>In a string</p>`;"#;

#[test]
fn the_messages_are_those_of_the_tools() {
    let script = "import fs from 'fs'; import tools from 'angular-gettext-tools';
        const extractor = new tools.Extractor();
        for (const name of ['a.html', 'a.js']) extractor.parse(name, fs.readFileSync(name, 'utf8'));
        console.log(extractor.toString());";
    let sandbox = Sandbox::with(&[("a.html", PAGE), ("a.js", SCRIPT)]);
    let listed = |text: &str| {
        let (catalog, _) = potkit_po_model::Catalog::parse(text);
        let row = |it: &potkit_po_model::Entry| {
            format!("{:?}", (&it.context, &it.id, &it.plural, &it.extracted_comments))
        };
        let mut rows: Vec<_> = catalog.messages().map(row).collect();
        rows.sort();
        rows
    };
    let ours = sandbox.potkit(&[&["extract", ".", "--deny-warnings"], NAMED].concat()).succeeds();
    assert_eq!(listed(&ours.stdout).len(), 18);
    let Some(theirs) = sandbox.node(script) else { return };
    assert_eq!(listed(&ours.stdout), listed(&theirs.succeeds().stdout));
}

#[test]
fn the_service_counts_without_configuration() {
    assert_eq!(messages("a.js", "gettextCatalog.getString('Plum')", "", &[]), ["1|Plum"]);
}

#[test]
fn the_names_can_be_changed() {
    let config = "[extract.angular-gettext]\nfilter = 'tr'\nattributes = ['hint']";
    let page = "<p hint=\"Look\" hint-context=\"eye\">{{ 'Fig' | tr }}</p>";
    assert_eq!(messages("a.html", page, config, &[]), ["1|Look||eye", "1|Fig"]);
}

#[test]
fn a_computed_text_or_context_is_reported() {
    for page in ["{{ a + 'b' | translate }}", "{{ 'a' | translate:context }}"] {
        assert_eq!(
            extract("a.html", page, "", NAMED).says("non-literal").json(),
            serde_json::json!([])
        );
    }
}

#[test]
fn a_sum_keeps_the_msgid_of_the_tools_and_is_reported() {
    let run = extract("a.js", "gettextCatalog.getString('Saved to ' + path + '.')", "", &[]);
    assert_eq!(run.says("its translation will not be found").json()[0]["text"], "Saved to .");
}
