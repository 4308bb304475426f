// The API, and its types.

import assert from "node:assert/strict";
import path from "node:path";
import { test } from "node:test";

import { check, compile, extract, formatDiagnostic, merge, PotkitError } from "potkit";

import { PACKAGE, project, sandbox, succeed } from "./support.mjs";

const OK = { ok: true, diagnostics: [] };

test("the four functions take a project from sources to compiled files", async (t) => {
  const box = project(t, { "src/new.js": 'import { t } from "ttag";\nt`Bye`;\n' });
  const cwd = box.root;
  assert.deepEqual(await extract({ cwd }), OK);
  assert.match(box.read("locales/messages.pot"), /msgid "Bye"/);
  assert.deepEqual(await merge({ cwd, fuzzyMatching: false }), OK);
  assert.match(box.read("locales/uk.po"), /msgid "Bye"\nmsgstr ""/);
  assert.deepEqual(await check({ cwd }), OK);
  assert.equal((await check({ cwd, minTranslated: 100 })).diagnostics[0].code, "too-few-translated");
  assert.deepEqual(await compile({ cwd, format: "flat", outDir: "out" }), OK);
  assert.equal(JSON.parse(box.read("out/uk.json"))["Hello ${ name }"], "Привіт, ${ name }");
});

test("with paths, extract returns the messages and writes nothing", async (t) => {
  const box = sandbox(t, { "-a.js": '// note: a verb\ntr("Open");\n' });
  const options = { cwd: box.root, paths: ["-a.js"], keywords: ["tr"], comments: "note:", flags: ["--sort"] };
  const { messages, template } = await extract(options);
  assert.deepEqual(
    messages.map(({ text, references }) => [text, references]),
    [["Open", ["-a.js:2"]]],
  );
  assert.match(template, /#\. .*a verb\n/);
  assert.ok(!box.has("locales"));
});

test("one catalog compiles to a value", async (t) => {
  const options = { cwd: project(t).root, catalog: "locales/uk.po" };
  assert.equal((await compile(options)).data.translations[""]["${0} book"].msgstr[2], "${0} книжок");
  assert.deepEqual((await compile({ ...options, format: "mo" })).data.slice(0, 4), Uint8Array.of(0xde, 0x12, 0x04, 0x95));
  assert.ok((await compile({ ...options, format: "wordpress" })).data.locale_data.messages["${ n } book"]);
});

test("findings are located, and rules and denyWarnings decide `ok`", async (t) => {
  const box = project(t);
  box.edit("locales/uk.po", "Привіт, ${ name }", "\u001b ${ name } ${ who }");
  const options = { cwd: box.root, catalogs: ["locales"] };
  const { ok, diagnostics } = await check(options);
  assert.equal(ok, false);
  const { code, file, place } = diagnostics[0];
  assert.deepEqual([code, file, place.line, place.excerpt[1]], ["unknown-placeholder", "locales/uk.po", 8, "${ who }"]);
  assert.match(formatDiagnostic(diagnostics[0]), /^locales\/uk\.po:8:21: error.*\n {2}8 \| msgstr "\\u\{1b\} /);

  const lenient = { ...options, rules: { "unknown-placeholder": "warning" } };
  assert.equal((await check(lenient)).ok, true);
  assert.equal((await check({ ...lenient, denyWarnings: true })).ok, false);
});

test("a job that cannot be done rejects, and the next one works", async (t) => {
  const cwd = project(t).root;
  const refusals = [
    [() => compile({ cwd, catalog: "absent.po" }), /cannot read absent\.po/],
    [() => compile({ cwd, catalog: "locales/uk.po", format: "jad" }), /invalid value 'jad'/],
    [() => check({ cwd: path.join(cwd, "absent") }), /cannot enter/],
    [() => check({ cwd, flags: ["--help"] }), /unexpected argument/],
    [() => check({ cwd, catalogs: ["-"] }), /no standard input/],
    [() => extract({ cwd, output: "-" }), /no standard input/],
    [() => extract({ cwd, flags: ["--format=json"] }), /no standard input/],
    [() => compile({ cwd, flags: ["-o-"] }), /--name=value/],
    [() => merge({ cwd: sandbox(t).root }), /no potkit\.toml/],
  ];
  for (const [call, reason] of refusals) {
    await assert.rejects(call, (error) => error instanceof PotkitError && reason.test(error.message));
  }
  await assert.rejects(check({ cwd, minTranslate: 5 }), /check has no option `minTranslate`/);
  await assert.rejects(merge({ cwd, catalogs: [] }), /list of files is empty/);
  assert.deepEqual(await check({ cwd }), OK);
});

test("calls at the same time keep their folders and their results apart", async (t) => {
  const texts = Array.from({ length: 20 }, (_, index) => `${index} ${"ї".repeat(40_000)}`);
  const call = (text) => extract({ cwd: sandbox(t, { "a.js": `_("${text}")` }).root, paths: ["."] });
  const results = await Promise.all(texts.map(call));
  assert.deepEqual(results.map(({ messages }) => messages[0].text), texts);
});

test("the types fit ES modules, CommonJS and imported catalogs", async (t) => {
  const uses = `
    plugin({ locale: "uk" });
    // @ts-expect-error: no such format
    plugin({ format: "jad" });
    api.extract({ paths: ["src"] }).then(({ messages }) => messages[0].text.length);
    // @ts-expect-error: a project's messages go to its template
    api.extract().then(({ messages }) => messages);
    api.compile({ catalog: "uk.po", format: "jed" }).then(({ data }) => data.locale_data);`;
  const compilerOptions = { module: "nodenext", strict: true, noEmit: true, skipLibCheck: true, types: ["potkit/client"] };
  const box = project(t, {
    "tsconfig.json": JSON.stringify({ compilerOptions }),
    "a.mts": `import * as api from "potkit";\nimport plugin from "potkit/vite";${uses}
      import ttag from "./uk.po";
      import flat from "./uk.po?format=flat";
      ttag.translations[""].Open.msgstr;
      // @ts-expect-error: a translation is no number
      const wrong: number = flat.Open;`,
    "b.cts": `import api = require("potkit");\nimport plugin = require("potkit/webpack");${uses}`,
  });
  await succeed(process.execPath, [path.join(PACKAGE, "node_modules/typescript/bin/tsc")], { cwd: box.root });
});
