//! Compares msgids with those of the real babel-plugin-ttag.

use potkit_po_model::Catalog;
use potkit_test_support::Sandbox;

use crate::{Extracted, TTAG, extract_in};

const SOURCE: &str = r#"
t`a ${a} ${$a} ${ü} ${undefined} ${this} ${this.a} ${a[b.c].d} ${( a /* c */ . b )}`;
t`b ${1.50} ${1e3} ${a[0x10]} ${1e21} ${.0000001} ${1_000} ${'s'} ${a['k']} ${a["k"]}`;
t`c \t \u{1F600} \x41 \` \${no} \
 joined`;
t`  one line keeps its spaces  `;
t`d
    e
      f ${g}

	h
`;
t`ends in a line feed\n`;
jt`i ${link} j`;
gettext('k\n    l');
c('m').t`n`; c("m").jt`o ${p}`; c('m').gettext('q');
ngettext(msgid`${n} r
    s`, `${n} rs
    s`, n);
c('m').ngettext(msgid`${a.n} u`, `${b} us ${a.n}`, a.n);
function off() { t`off`; /* disable ttag */ t`off too`; }
function on() { /*disable ttag*/ t`on`; f(/* disable ttag */ 1); }
"#;

#[test]
fn every_msgid_is_the_one_that_the_plugin_makes() {
    let sandbox = Sandbox::with(&[
        ("a.js", &format!("{TTAG}{SOURCE}")),
        ("b.js", &format!("{TTAG}t`v\r\n  w`")),
    ]);
    for (options, flags) in [
        ("{}", &[][..]),
        ("{numberedExpressions: true}", &["--numbered"]),
        ("{dedent: false}", &["--no-dedent"]),
    ] {
        let script = format!(
            "import babel from '@babel/core';
             const plugins = [['ttag', {{...{options}, extract: {{output: 'peer.pot'}}}}]];
             for (const file of ['a.js', 'b.js']) babel.transformFileSync(file, {{plugins}});"
        );
        let Some(run) = sandbox.node(&script) else { return };
        run.succeeds();
        let peer = Extracted {
            template: Catalog::parse(&sandbox.read("peer.pot")).0,
            warnings: Vec::new(),
        };
        let (mut expected, mut found) =
            (peer.keys(), extract_in(&sandbox, &[&["a.js", "b.js"], flags].concat()).keys());
        expected.sort();
        found.sort();
        assert_eq!(found, expected);
        assert_eq!(found.len(), 15);
    }
}
