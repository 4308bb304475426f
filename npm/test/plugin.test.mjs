// The plugin in each bundler.

import assert from "node:assert/strict";
import { describe, test } from "node:test";

import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import * as esbuild from "esbuild";
import { compile } from "potkit";
import vitePlugin from "potkit/vite";

import { BUNDLERS, esbuildConfig, load, runWebpack, webpackConfig } from "./bundlers.mjs";
import { project, sandbox, TEXTS, UKRAINIAN } from "./support.mjs";

const CLEAN = { errors: [], warnings: [] };
const INLINED = { "src/main.js": 'export * from "./texts.js";\n' };
const IMPORTED = { "src/main.js": 'export { default as catalog } from "../locales/uk.po";\n' };

for (const [name, { build }] of Object.entries(BUNDLERS)) {
  describe(name, () => {
    test("an imported catalog serves ttag, and messages stay calls", async (t) => {
      const main = `import { addLocale, useLocale } from "ttag";
        import uk from "../locales/uk.po";
        addLocale("uk", uk);
        useLocale("uk");
        export * from "./texts.js";`;
      const box = project(t, { "src/main.js": main });
      assert.deepEqual(await build(box), CLEAN);
      assert.deepEqual([load(box).hello("Ада"), load(box).books(3)], ["Привіт, Ада", "3 книжки"]);
      assert.match(box.read("out/main.cjs"), /ngettext/);
    });

    test("the query and the option choose the format", async (t) => {
      const main = `export { default as plain } from "../locales/uk.po";
        export { default as jed } from "../locales/uk.po?format=jed";
        export { default as mo } from "../locales/uk.po?format=mo";`;
      const box = project(t, { "src/main.js": main });
      assert.deepEqual(await build(box, { format: "flat" }), CLEAN);
      for (const [key, format] of Object.entries({ plain: "flat", jed: "jed", mo: "mo" })) {
        const { data } = await compile({ cwd: box.root, catalog: "locales/uk.po", format });
        assert.deepEqual(load(box)[key], data);
      }
    });

    test("a locale is inlined, without ttag and with a source map", async (t) => {
      const box = project(t, INLINED);
      assert.deepEqual(await build(box, { locale: "uk" }), CLEAN);
      assert.deepEqual([1, 3, 11].map(load(box).books), ["1 книжка", "3 книжки", "11 книжок"]);
      assert.doesNotMatch(box.read("out/main.cjs"), /ttag/);

      const place = (text) => {
        const before = text.slice(0, text.indexOf("globalThis")).split("\n");
        return { line: before.length, column: before.at(-1).length };
      };
      const map = new TraceMap(box.read("out/main.cjs.map"));
      const { source, line, column } = originalPositionFor(map, place(box.read("out/main.cjs")));
      assert.match(source, /\/src\/texts\.js$/);
      assert.deepEqual({ line, column }, place(TEXTS));
      assert.ok(map.sourcesContent.includes(TEXTS));
    });

    test("an error in a catalog fails the build at its line, imported or inlined", async (t) => {
      for (const [files, options] of [[IMPORTED], [INLINED, { locale: "uk" }]]) {
        const box = project(t, files);
        box.edit("locales/uk.po", "Привіт, ${ name }", "Привіт, ${ nmae }");
        assert.match((await build(box, options)).errors.join(), /locales\/uk\.po:8:17: error\[unknown-placeholder\]/);
        assert.deepEqual((await build(box, { ...options, check: false })).errors, []);
        box.edit("locales/uk.po", 'msgstr "Привіт', "msgstr Привіт");
        assert.match((await build(box, { ...options, check: false })).errors.join(), /uk\.po:8:\d+: error\[po-syntax\]/);
      }
    });

    test("missing translations follow the policy, at the place in the source", async (t) => {
      const box = project(t, { "src/main.js": 'import { t } from "ttag";\nexport const bye = t`Bye`;\n' });
      const warned = await build(box, { locale: "uk", missing: "warn" });
      assert.match(warned.warnings.join(), /src\/main\.js:2:20: warning\[untranslated\]/);
      assert.equal(load(box).bye, "Bye");
      const failed = await build(box, { locale: "uk", missing: "fail" });
      assert.match(failed.errors.join(), /src\/main\.js:2:20: error\[untranslated\]/);
    });

    test("a catalog's warning is shown once, however many modules use it", async (t) => {
      const main = 'export * from "./texts.js";\nexport { hello as again } from "./more.js";\n';
      const box = project(t, { "src/main.js": main, "src/more.js": TEXTS });
      box.edit("locales/uk.po", "Привіт, ${ name }", "Привіт");
      const { warnings } = await build(box, { locale: "uk" });
      assert.equal(warnings.length, 1);
      assert.match(warnings[0], /uk\.po:\d+:\d+: warning\[dropped-placeholder\]/);
    });

    test("FormatJS messages get their ids, and ttag beside them stays", async (t) => {
      const main = `import { t } from "ttag";
        const defineMessage = (message) => message;
        export const door = defineMessage({ defaultMessage: "Open door" }), bye = t\`Bye\`;`;
      const box = project(t, { "src/main.js": main });
      assert.deepEqual(await build(box), CLEAN);
      assert.equal(load(box).door.id, "n4uXlx");
      assert.match(box.read("out/main.cjs"), /ttag/);
      await build(box, { ids: false });
      assert.equal(load(box).door.id, undefined);
    });

    test("unmarked text is wrapped, for inlining and for the runtime", async (t) => {
      const box = project(t, {
        "src/main.js": 'export const save = () => "Сохранить";\n',
        "locales/uk.po": `${UKRAINIAN}\nmsgid "Сохранить"\nmsgstr "Зберегти"\n`,
      });
      assert.deepEqual(await build(box, { wrap: true, locale: "uk" }), CLEAN);
      assert.equal(load(box).save(), "Зберегти");
      assert.deepEqual(await build(box, { wrap: true }), CLEAN);
      assert.match(box.read("out/main.cjs"), /ttag/);
    });
  });
}

describe("projects", () => {
  const { build } = BUNDLERS.rollup;

  test("an import follows the project's format and fallbacks, but not its thresholds", async (t) => {
    const box = project(t, {
      ...IMPORTED,
      "potkit.toml": `locales = ["uk", "pl"]
        check.min-translated = 100
        [[compile]]
        format = "flat"
        fallback = { uk = ["pl"] }`,
      "locales/uk.po": `${UKRAINIAN}\nmsgid "Bye"\nmsgstr ""\n`,
      "locales/pl.po": 'msgid "Bye"\nmsgstr "Pa"\n',
    });
    assert.deepEqual((await build(box)).errors, []);
    assert.equal(load(box).catalog.Bye, "Pa");
  });

  test("each source gets the catalog of its domain, and other files stay", async (t) => {
    const source = 'import { t } from "ttag";\nexport default t`Open`;\n';
    const domain = (name) => `[[domain]]\nname = "${name}"\nextract = { include = ["src/${name}"], template = "${name}.pot" }\n`;
    const box = project(t, {
      "potkit.toml": `locales = ["de"]\nmerge.catalog = "{domain}-{locale}.po"\n${domain("a")}${domain("b")}`,
      "a-de.po": 'msgid "Open"\nmsgstr "Offen"\n',
      "b-de.po": 'msgid "Open"\nmsgstr "Auf"\n',
      "src/main.js": ["a", "b", "c"].map((name) => `export { default as ${name} } from "./${name}/x.js";`).join(""),
      ...Object.fromEntries(["a", "b", "c"].map((name) => [`src/${name}/x.js`, source])),
    });
    assert.deepEqual((await build(box, { locale: "de" })).errors, []);
    assert.deepEqual({ ...load(box) }, { a: "Offen", b: "Auf", c: "Open" });
  });

  test("a catalog can be inlined without potkit.toml, but a locale cannot", async (t) => {
    const box = sandbox(t, { ...INLINED, "src/texts.js": TEXTS, "uk.po": UKRAINIAN });
    assert.deepEqual(await build(box, { catalog: "uk.po" }), CLEAN);
    assert.equal(load(box).books(5), "5 книжок");
    assert.match((await build(box, { locale: "uk" })).errors.join(), /no-project.*\n.*`root` or `catalog`/);
  });

  test("wrong options are named", async (t) => {
    assert.throws(() => vitePlugin({ lcoale: "uk" }), /no option `lcoale`/);
    assert.match((await build(project(t, INLINED), { locale: "fr" })).errors.join(), /no locale `fr`/);
    assert.match((await build(project(t, IMPORTED), { format: "jad" })).errors.join(), /`jad`.*`jed`/);
  });
});

test("webpack's file cache keeps the locales apart", async (t) => {
  const box = project(t, INLINED);
  const cache = { type: "filesystem", cacheDirectory: box.path("cache") };
  for (const [locale, text] of Object.entries({ uk: "5 книжок", en: "5 books" })) {
    assert.deepEqual(await runWebpack({ ...webpackConfig(box, { locale }), cache }), CLEAN);
    assert.equal(load(box).books(5), text);
  }
});

test("esbuild keeps its loader for JSX in .js files, and gets the place of an error as data", async (t) => {
  const box = project(t, { "src/main.js": 'import { t } from "ttag";\nexport const b = <b>{t`Bye`}</b>;\n' });
  const config = (options) => ({ ...esbuildConfig(box, { locale: "uk", ...options }), loader: { ".js": "jsx" } });
  await esbuild.build(config());
  assert.match(box.read("out/main.cjs"), /createElement\("b", null, "Bye"\)/);
  const { errors } = await esbuild.build(config({ missing: "fail" })).catch((failure) => failure);
  const { file, line, column } = errors[0].location;
  assert.deepEqual([file, line, column], ["src/main.js", 2, 21]);
});
