//! Components of Astro.

use crate::{extract, messages};

#[test]
fn the_frontmatter_and_all_code_in_the_markup_are_read() {
    let source = r#"---
import {t} from 'ttag';
const rule: string = `
---
`;
const title = t`Title`;
---
<Layout title={t`Prop`} alt=`${_('Template')}` class="{_('Text')}" {...{a: _('Spread')}}>
  <!-- {_('Comment')} -->
  {/* translators: a verb */}
  <h1>It's {t`Hi ${user.name}`}</h1>
  {items.map((item) => (
    <li title={_('Item')}>Don't <br> {item.n < 2 ? <b>{_('One')}</b> : _('Many')}</li>
    <li>{list.map((t) => <>{t`Hidden`}</>)}</li>
  ))}
  <pre is:raw>{_('Raw')}</pre>
  <style>p { content: _('Style') }</style>
  <script>const a: string = _('Script');</script>
</Layout>"#;
    let expected = [
        "6|Title",
        "8|Prop",
        "8|Template",
        "8|Spread",
        "11|Hi ${ user.name }|||translators: a verb",
        "13|Item",
        "13|One",
        "13|Many",
        "18|Script",
    ];
    assert_eq!(messages("a.astro", source, "", &[]), expected);
    assert_eq!(messages("a.astro", &source.replace('\n', "\r\n"), "", &[]), expected);
    assert_eq!(messages("a.astro", "<p>{_('Alone')}</p>", "", &[]), ["1|Alone"]);
}

#[test]
fn what_is_not_closed_is_reported() {
    for source in ["---\n_('a')\n<p>", "<p>{_('a')</p>", "{a && <p>{_('a')}}", "{<p a={_('a')"] {
        extract("a.astro", source, "", &[]).succeeds().says("broken-markup");
    }
    let deep = format!("{}_('a')", "{<p>".repeat(10_000));
    extract("a.astro", &deep, "", &[]).succeeds().says("nesting-too-deep");
}
