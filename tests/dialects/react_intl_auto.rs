//! potkit's ids are those that babel-plugin-react-intl-auto writes into the code.

use potkit_test_support::Sandbox;
use serde_json::{Value, json};

use crate::messages;

const SOURCE: &str = r#"
import {defineMessages, FormattedMessage as T, useIntl} from 'react-intl';
const word = 'Const';
export const m = defineMessages({
  // a verb
  /* keep it short */
  open: 'Open door',
  'with/slash': {defaultMessage: 'Slash', description: 'own'},
  own: {id: 'own.id', defaultMessage: 'Own'}, // about the next
  template: `Hi {who}`,
  joined: 'a' + 'b',
});
const later = {bye: 'Bye'};
export default defineMessages(later);
intl.formatMessage({defaultMessage: 'Größe', key: 'size'});
intl.formatMessage({defaultMessage: word});
<T defaultMessage="Дверь &amp;  😀" key="door" description="not hashed" />;
"#;

/// Runs the plugin with each set of options, and gathers the descriptors in its output.
const PEER: &str = r#"
import babel from '@babel/core';
import {readFileSync} from 'node:fs';
const results = JSON.parse(readFileSync('cases.json', 'utf8')).map(([filename, options]) => {
  if (options.removePrefixRegex) options.removePrefix = new RegExp(options.removePrefixRegex);
  const found = {};
  const note = (fields) => {
    const value = (field) => {
      const node = field.get('value');
      return (node.isJSXExpressionContainer() ? node.get('expression') : node).evaluate().value;
    };
    const name = ({node}) => node.name?.name ?? node.key.name ?? node.key.value;
    const {id, defaultMessage, description} = Object.fromEntries(fields.map((f) => [name(f), value(f)]));
    if (id) found[id] = {defaultMessage: defaultMessage.replace(/\s+/g, ' '), description};
  };
  const parserOpts = {plugins: ['jsx']};
  const plugins = [['react-intl-auto', options]];
  const {code} = babel.transformFileSync(filename, {plugins, parserOpts});
  babel.traverse(babel.parseSync(code, {parserOpts}), {
    ObjectExpression: (path) => note(path.get('properties')),
    JSXOpeningElement: (path) => note(path.get('attributes')),
  });
  return found;
});
console.log(JSON.stringify(results));
"#;

/// The plugin's options as a table of `potkit.toml`.
fn table(options: &Value) -> String {
    let dashed =
        |c: char| if c.is_uppercase() { format!("-{}", c.to_lowercase()) } else { c.into() };
    let lines =
        options.as_object().unwrap().iter().map(|(key, value)| {
            format!("{} = {value}\n", key.chars().map(dashed).collect::<String>())
        });
    format!("[extract.react-intl-auto]\n{}", lines.collect::<String>())
}

#[test]
fn every_option_gives_the_plugins_ids() {
    let options = [
        json!({}),
        json!({"removePrefix": "src"}),
        json!({"removePrefix": "src.ui"}),
        json!({"removePrefix": "src/ui"}),
        json!({"removePrefix": "sr"}),
        json!({"removePrefix": true, "includeExportName": true}),
        json!({"removePrefixRegex": "^s[a-z]+/"}),
        json!({"filebase": true}),
        json!({"includeExportName": "all", "useKey": true}),
        json!({"separator": "_", "includeExportName": true, "removePrefix": "src"}),
        json!({"separator": "/", "removePrefix": "src"}),
        json!({"relativeTo": "src", "extractComments": false}),
        json!({"moduleSourceName": "intl"}),
    ];
    let files = ["src/ui/Door.view.js", "top.js"];
    let mut cases: Vec<_> = options.iter().map(|options| (files[0], options)).collect();
    cases.extend([0, 7, 8, 9].map(|index| (files[1], &options[index])));
    let sandbox = Sandbox::with(&files.map(|file| (file, SOURCE)));
    sandbox.write("cases.json", json!(cases).to_string());
    let Some(peer) = sandbox.node(PEER) else { return };
    let expected = peer.succeeds().json();
    for (index, (file, options)) in cases.iter().enumerate() {
        sandbox.write("potkit.toml", table(options));
        let ours = sandbox.potkit(&["extract", file, "--format", "formatjs"]).succeeds().json();
        assert_eq!(ours.as_object().unwrap().len(), 9);
        assert_eq!(ours, expected[index], "{file} {options}");
    }
}

#[test]
fn what_the_plugin_leaves_alone_gets_formatjs_ids() {
    let source = "import {FormattedMessage} from 'react-intl';
        <FormattedMessage defaultMessage='Open door' />; intl.formatMessage({defaultMessage: 'Open door'})";
    let expected = ["2924952822|Open door", "n4uXlx|Open door"];
    assert_eq!(messages(source, "", &["--dialect", "react-intl-auto"]), expected);
    assert_eq!(messages(source, "", &["--dialect", "formatjs,react-intl-auto"]), expected);
    let other_module = "extract.react-intl-auto.module-source-name = 'gatsby-plugin-intl'";
    assert_eq!(messages(source, other_module, &[]), expected[1..]);
}
