//! HTML files, and HTML in strings.

use potkit_test_support::Sandbox;

use crate::{extract, messages, rows};

const PAGE: &str = r#"<!DOCTYPE html>
<html><head><title translate>A <b> &amp; title</title>
<script>
  if (a < b) __('</p> in a script');
</script>
<body>
<translate plural="%d cats" context=" pet " comment="Counted">
	
    One &lt;cat&gt;
      on  two lines
</translate>
<P TRANSLATE>A <B CLASS='x "y"' hidden class=z>bold</B><br/>&nbsp;&eacute;&copy <!-- kept --> end
<p translate>Closed by a list<ul><li translate>First<li translate>Second<ul><li>inner</ul></ul>
<dl><dt translate>Term<dd translate>Meaning</dl>
<div translate><table><col><td>a<td translate>b<tr><td>c</table></div>
<select><option translate>One<option translate>Two</select>
<template><i class="a t">In a template</i><i class="at">no</i></template>
<span id="x">By id <svg viewBox="0 0 1 1"><title/><path d="M0"/></svg><pre>
kept</pre></span><a href="https://a/b.pdf">By <span>value</a>
<input placeholder=" Name &amp; title " context="form"><img alt="no">
<button onclick="say(__(&quot;Clicked&quot;)); return false">no</button>
<!-- <p translate>no</p> --><textarea><p translate>no</p></textarea>
<script type="application/json">{"a": "__('no')"}</script>
"#;

const SELECTOR: &str = "translate, [translate], i.t, #x, a[href^=https][href$='.pdf'][href*=a]";

#[test]
fn a_page_gives_what_gettext_extractor_gives() {
    for (keys, content) in [
        ("", "{}"),
        ("trim = false\nreplace-newlines = ' '", "{trimWhiteSpace: false, replaceNewLines: ' '}"),
        ("strip-indentation = false", "{preserveIndentation: true}"),
    ] {
        let rest = format!("plural = 'plural'\ncontext = 'context'\ncomment = 'comment'\n{keys}");
        let config = format!(
            "[[extract.html.messages]]\nselector = \"{SELECTOR}\"\n{rest}
            [[extract.html.messages]]\nselector = 'input'\nattribute = 'placeholder'\n{rest}"
        );
        let mut found = messages("a.html", PAGE, &config, &[]);
        assert_eq!(found.len(), 18, "{found:#?}");
        let script = format!(
            "import {{GettextExtractor, HtmlExtractors as H, JsExtractors as J}} from 'gettext-extractor';
            const all = new GettextExtractor();
            const js = all.createJsParser([J.callExpression('__', {{arguments: {{text: 0}}}})]);
            const attributes = {{textPlural: 'plural', context: 'context', comment: 'comment'}};
            const options = {{attributes, content: {content}}};
            all.createHtmlParser([
                H.elementContent(\"{SELECTOR}\", options),
                H.elementAttribute('input', 'placeholder', options),
                H.embeddedJs('script', js),
                H.embeddedAttributeJs(/^on/, js),
            ]).parseFile('a.html');
            console.log(JSON.stringify(all.getMessages()));"
        );
        let Some(peer) = Sandbox::with(&[("a.html", PAGE)]).node(&script) else { return };
        let mut expected = rows(&peer.succeeds().json());
        found.sort();
        expected.sort();
        assert_eq!(found, expected, "{keys}");
    }
}

#[test]
fn flags_give_the_common_rules() {
    let source = "<!-- translators: greeting -->\n<p data-t data-c=home>Hi</p>\n<a title=Go><b title=''>\n<input value=Send><option value=no>";
    let flags = "--html-element [data-t] --html-attribute title --html-attribute input@value --html-context data-c";
    assert_eq!(
        messages("a.html", source, "", &flags.split(' ').collect::<Vec<_>>()),
        ["2|Hi||home|translators: greeting", "3|Go", "4|Send"]
    );
}

#[test]
fn the_places_of_code_and_the_extensions_can_be_chosen() {
    let config = "[extract.html]\nextensions = ['tpl']\nscripts = 'script[type=own]'\nscript-attributes = ['x-*']";
    let source = "<script>_('no')</script><script type=own>_('a')</script><p onclick=\"_('no')\" x-text=\"_('b')\">";
    assert_eq!(messages("a.tpl", source, config, &[]), ["1|a", "1|b"]);
}

#[test]
fn a_selector_with_a_combinator_is_refused() {
    extract("a.html", "", "", &["--html-element", "ul li"]).exits(2).says("combinators");
    let config = "[[extract.html.messages]]\nselector = 'ul > li'";
    extract("a.html", "", config, &[]).exits(2).says("potkit.toml:2").says("combinators");
}

#[test]
fn strings_and_templates_hold_html() {
    let source = r#"const a = '<p translate title=\'x\'>It\'s \uD83D\uDE00</p>';
const b = `<div class="${look}">
  <!-- translators: a verb -->
  <Translate>Book</Translate>${list.map(() => `
    <b translate>Inner</b>`)}
</div>`;
const c = '<p translate>Joined ' +
  'text</p>' + rest, half = '<p translate class="';"#;
    let flags = ["--html-element", "translate, [translate]", "--html-in-strings"];
    let expected = ["1|It's 😀", "4|Book|||translators: a verb", "5|Inner", "7|Joined text"];
    assert_eq!(messages("a.js", source, "", &flags), expected);
    extract("a.js", source, "", &flags[..2]).says("no-messages");
    let varying = extract("a.js", "\n`<p translate>Hi ${name}</p>`", "", &flags);
    assert!(!varying.says("non-literal").says("a.js:2:2").stdout.contains("Hi"));
}
