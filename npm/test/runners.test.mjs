// Jest and Vitest, from the packed tarball. Each keeps a cache on disk between the runs of a test.

import assert from "node:assert/strict";
import { test } from "node:test";

import { INSTALLED, NEWER_NODE, packedProject } from "./packed.mjs";
import { run, TEXTS } from "./support.mjs";

const FILES = {
  "potkit.toml": 'locales = ["de", "uk"]\n[extract]\ninclude = ["src"]\n',
  "locales/de.po": 'msgid "Hello ${ name }"\nmsgstr "Hallo, ${ name }"\n',
  "src/texts.js": TEXTS,
  "texts.test.js": `import { hello } from "./src/texts.js";
    import uk from "./locales/uk.po";
    test("greets", () => console.log("[" + hello("Ada") + "|" + uk.translations[""]["Hello \${0}"].msgstr + "]"));`,
};

async function followsLocaleAndCatalog(box, runTests) {
  const shown = async (LOCALE) => {
    const { status, stdout, stderr } = await runTests({ cwd: box.root, env: { ...INSTALLED, LOCALE } });
    assert.equal(status, 0, stdout + stderr);
    return /\[(.*\|.*)\]/.exec(stdout)?.[1];
  };
  assert.equal(await shown("de"), "Hallo, Ada|Привіт, ${0}");
  assert.equal(await shown("uk"), "Привіт, Ada|Привіт, ${0}");
  box.edit("locales/uk.po", "Привіт", "Вітаю");
  assert.equal(await shown("uk"), "Вітаю, Ada|Вітаю, ${0}");
  box.edit("locales/uk.po", "Вітаю, ${ name }", "Вітаю, ${ who }");
  const { status, stdout, stderr } = await runTests({ cwd: box.root, env: { ...INSTALLED, LOCALE: "uk" } });
  assert.equal(status, 1);
  assert.match(stdout + stderr, /uk\.po:8:\d+: error\[unknown-placeholder\]/);
}

test("Vitest's cache follows the locale and the catalog", async (t) => {
  const config = `import potkit from "potkit/vite";
    export default { plugins: [potkit({ locale: process.env.LOCALE })], test: { globals: true, fsModuleCache: true } };`;
  const box = await packedProject(t, ["vitest"], { ...FILES, "vitest.config.js": config });
  const args = ["node_modules/vitest/vitest.mjs", "run", "--reporter=verbose"];
  await followsLocaleAndCatalog(box, (options) => run(NEWER_NODE, args, options));
});

const JEST = {
  ...FILES,
  "package.json": '{ "babel": { "plugins": ["@babel/plugin-transform-modules-commonjs"] } }',
  "jest.config.js": `module.exports = {
    cacheDirectory: "<rootDir>/node_modules/.cache",
    transform: { "\\\\.(js|po)$": ["potkit/jest", { locale: process.env.LOCALE }] },
  };`,
};
const JEST_TOOLS = ["jest", "@babel/plugin-transform-modules-commonjs"];
const jest = (options, ...flags) => run(process.execPath, ["node_modules/jest/bin/jest.js", ...flags], options);

test("Jest's cache follows the locale and the catalog", async (t) => {
  await followsLocaleAndCatalog(await packedProject(t, JEST_TOOLS, JEST), jest);
});

test("Jest's stack traces and coverage point into the source, in workers too", async (t) => {
  const box = await packedProject(t, JEST_TOOLS, {
    ...JEST,
    "src/fail.js": 'import { t } from "ttag";\nexport const fail = (name) => [t`Hello ${name}`, name.absent.field];\n',
    "fail.test.js": 'import { fail } from "./src/fail.js";\ntest("fails", () => fail("Ada"));\n',
  });
  const options = { cwd: box.root, env: { ...INSTALLED, LOCALE: "uk" } };
  const { stdout, stderr } = await jest(options, "--coverage", "--maxWorkers=2", "--no-cache");
  assert.match(stderr, /src\/fail\.js:2:62/);
  assert.match(stderr, /1 failed, 1 passed/);
  assert.match(stdout, /fail\.js +\| +100 /);
});
