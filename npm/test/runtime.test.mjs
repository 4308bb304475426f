// An inlined build empties `addLocale` and `useLocale` only if no module still needs them.

import assert from "node:assert/strict";
import { describe, test } from "node:test";

import { BUNDLERS, load, runWebpack, webpackConfig } from "./bundlers.mjs";
import { INSTALLED, packedProject } from "./packed.mjs";
import { project, succeed, TEXTS } from "./support.mjs";

const SET_UP = {
  "src/locale.js": `import { addLocale, useLocale } from "ttag";
    import uk from "../locales/uk.po";
    addLocale("uk", uk);
    useLocale("uk");`,
};
const main = (from) => ({ "src/main.js": `import "./locale.js";\nexport { hello } from "${from}";\n` });
const LIBRARY = { "node_modules/widgets/package.json": '{ "name": "widgets" }', "node_modules/widgets/index.js": TEXTS };
const LOOKUP = 'import { gettext } from "ttag";\nexport const hello = (label) => gettext(label);\n';
const callsTtag = (box) => /require\(["']ttag/.test(box.read("out/main.cjs"));

for (const [name, { build }] of Object.entries(BUNDLERS)) {
  describe(name, () => {
    test("the runtime goes when only tests and types use it", async (t) => {
      const box = project(t, {
        ...SET_UP,
        ...main("./texts.js"),
        "src/types.ts": 'import type { LocaleData } from "ttag";\nexport type Data = LocaleData;\n',
        "src/texts.test.js": LOOKUP,
      });
      assert.deepEqual(await build(box, { locale: "uk" }), { errors: [], warnings: [] });
      assert.deepEqual([load(box).hello("Ада"), callsTtag(box)], ["Привіт, Ада", false]);
    });

    test("it stays for a message outside `include`, which is named", async (t) => {
      const box = project(t, { ...SET_UP, ...main("../lib/texts.js"), "lib/texts.js": TEXTS });
      const { errors, warnings } = await build(box, { locale: "uk", missing: "fail" });
      assert.deepEqual(errors, []);
      assert.match(warnings.join(), /lib\/texts\.js:1:\d+: warning\[not-inlined\].*`include`/);
      assert.match(box.read("out/main.cjs"), /useLocale\)?\("uk"\)/);
      assert.equal(load(box).hello("Ада"), "Привіт, Ада");
    });

    test("a module that could not be foreseen fails the build, until the runtime is kept", async (t) => {
      const box = project(t, { ...SET_UP, ...main("../node_modules/widgets/index.js"), ...LIBRARY });
      assert.match((await build(box, { locale: "uk" })).errors.join(), /widgets\/index\.js:1:\d+: error\[runtime-removed\]/);
      assert.deepEqual((await build(box, { locale: "uk", keepRuntime: true })).errors, []);
      assert.match(box.read("out/main.cjs"), /useLocale\)?\("uk"\)/);
    });
  });
}

describe("what keeps the runtime", () => {
  const { build } = BUNDLERS.rollup;

  test("a call that is left alone in another source", async (t) => {
    const box = project(t, { ...SET_UP, ...main("./lookup.js"), "src/lookup.js": LOOKUP });
    assert.doesNotMatch((await build(box, { locale: "uk" })).warnings.join(), /runtime-removed/);
    assert.match(box.read("out/main.cjs"), /useLocale\("uk"\)/);
  });

  test("a dependency that declares ttag", async (t) => {
    const box = project(t, {
      ...SET_UP,
      ...main("../node_modules/widgets/index.js"),
      ...LIBRARY,
      "package.json": '{ "dependencies": { "widgets": "1" } }',
      "node_modules/widgets/package.json": '{ "peerDependencies": { "ttag": "1" } }',
    });
    assert.deepEqual(await build(box, { locale: "uk" }), { errors: [], warnings: [] });
    assert.match(box.read("out/main.cjs"), /useLocale\("uk"\)/);
  });

  test("a new file, although webpack has cached the module that sets the locale", async (t) => {
    const box = project(t, { ...SET_UP, ...main("./texts.js") });
    const config = () => ({ ...webpackConfig(box, { locale: "uk" }), cache: { type: "filesystem", cacheDirectory: box.path(".cache") } });
    await runWebpack(config());
    assert.equal(callsTtag(box), false);
    box.write("lib/texts.js", TEXTS);
    box.edit("src/main.js", "./texts.js", "../lib/texts.js");
    await runWebpack(config());
    assert.match(box.read("out/main.cjs"), /useLocale\)?\("uk"\)/);
  });
});

test("with nothing to set the runtime up, `fail` refuses a message outside `include`", async (t) => {
  const box = project(t, { "src/main.js": 'export * from "../lib/texts.js";\n', "lib/texts.js": TEXTS });
  const { errors } = await BUNDLERS.rollup.build(box, { locale: "uk", missing: "fail" });
  assert.match(errors.join(), /lib\/texts\.js:1:\d+: error\[not-inlined\]/);
});

test("the packed plugin ships the translation of a message outside `include`", async (t) => {
  const box = await packedProject(t, ["vite"], {
    ...SET_UP,
    "src/main.js": 'import "./locale.js";\nimport { books } from "../lib/texts.js";\nconsole.log(books(5));\n',
    "lib/texts.js": TEXTS,
    "vite.config.js": `import potkit from "potkit/vite";
      export default { plugins: [potkit({ locale: "uk", missing: "fail" })], build: { lib: { entry: "src/main.js", formats: ["es"], fileName: "main" } } };`,
  });
  const options = { cwd: box.root, env: INSTALLED };
  assert.match((await succeed(process.execPath, ["node_modules/vite/bin/vite.js", "build"], options)).stderr, /not-inlined/);
  assert.equal((await succeed(process.execPath, ["dist/main.js"], options)).stdout, "5 книжок\n");
});
