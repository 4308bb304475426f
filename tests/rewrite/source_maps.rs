//! Source maps, as @jridgewell/trace-mapping reads them.

use potkit_test_support::Sandbox;

use crate::GERMAN;

const SOURCE: &str = "import {t} from 'ttag';\r\n\
    const face = '😀', first = t`${one()} of\\\r\n ${two(t`Open`)}`, second = 2;\r\n\
    export const page = () => <p>\r\n  Open\r\n  <b>{three()}</b> now</p>, last = 1;\r\n";

const TRACE: &str = r#"
import assert from 'node:assert/strict';
import fs from 'node:fs';
import {TraceMap, originalPositionFor} from '@jridgewell/trace-mapping';

const [source, code] = ['src/a b.jsx', 'out/a b.jsx'].map((path) => fs.readFileSync(path, 'utf8'));
assert.ok(code.endsWith('\r\n//# sourceMappingURL=a%20b.jsx.map\r\n'));
const map = new TraceMap(fs.readFileSync('out/a b.jsx.map', 'utf8'));
assert.deepEqual([map.sources, map.sourcesContent], [['../src/a b.jsx'], [source]]);

function place(text, word) {
  assert.ok(text.includes(word), `${word} is not in ${text}`);
  const lines = text.slice(0, text.indexOf(word)).split('\r\n');
  return {line: lines.length, column: lines.at(-1).length};
}
const kept = ['face', 'first', 'one', 'two', 'second', 'page', 'three', 'last'];
const replaced = [['"Öffnen', 't`Open'], [' hat ', 't`${one'], ['" now"', 'Open\r\n']];
for (const [generated, original] of [...kept.map((word) => [word, word]), ...replaced]) {
  const {line, column} = originalPositionFor(map, place(code, generated));
  assert.deepEqual({generated, line, column}, {generated, ...place(source, original)});
}
"#;

#[test]
fn one_map_leads_back_through_wrapping_and_inlining() {
    let sandbox = Sandbox::with(&[("src/a b.jsx", SOURCE), ("de.po", GERMAN)]);
    sandbox
        .potkit(&["inline", "src", "--wrap", "--catalog", "de.po", "--out-dir", "out"])
        .succeeds();
    if let Some(run) = sandbox.node(TRACE) {
        run.succeeds();
    }
}
