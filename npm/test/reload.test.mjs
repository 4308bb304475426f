// An edit to a catalog reaches watch builds and the dev server, also after the catalog was broken.

import assert from "node:assert/strict";
import fs from "node:fs";
import { describe, test } from "node:test";

import potkit from "potkit/vite";
import { createServer } from "vite";

import { BUNDLERS, load } from "./bundlers.mjs";
import { eventually, project, TEXTS, UKRAINIAN } from "./support.mjs";

const CASES = {
  imported: { main: 'import uk from "../locales/uk.po";\nexport const text = JSON.stringify(uk);\n' },
  inlined: { main: 'import { hello } from "./texts.js";\nexport const text = hello("");\n', locale: "uk" },
  "inlined and imported": {
    main: `import uk from "../locales/uk.po";\n${TEXTS}export const text = hello(uk.charset);\n`,
    locale: "uk",
  },
};

/** Saves again until `assertion` holds: no watcher tells when it has begun to watch a new file. */
async function save(box, name, text, assertion) {
  box.write(name, text);
  let attempts = 0;
  await eventually(() => {
    if (++attempts % 40 === 0) box.write(name, text);
    return assertion();
  });
}

/** `current` gives the text that the build shows now, or throws its error. */
async function editBreakAndMend(box, current) {
  await eventually(async () => assert.match(await current(), /Привіт/));
  const greet = (start, assertion) => save(box, "locales/uk.po", UKRAINIAN.replace('"Привіт', start), assertion);
  await greet('"Вітаю', async () => assert.match(await current(), /Вітаю/));
  await greet("Вітаю", () => assert.rejects(current, /po-syntax/));
  await greet('"Агов', async () => assert.match(await current(), /Агов/));
}

describe("a catalog is reloaded", { concurrency: true }, () => {
  for (const [kind, { main, locale }] of Object.entries(CASES)) {
    for (const [name, { watch }] of Object.entries(BUNDLERS)) {
      test(`by ${name}'s watch build, ${kind}`, async (t) => {
        const box = project(t, { "src/main.js": main });
        let last = { errors: ["nothing is built yet"] };
        await watch(box, { locale }, (result) => (last = result));
        await editBreakAndMend(box, async () => {
          if (last.errors.length > 0) throw new Error(last.errors.join());
          return load(box).text;
        });
      });
    }

    test(`by Vite's dev server, ${kind}`, async (t) => {
      const box = project(t, { "src/main.js": main });
      const server = await createServer({
        root: box.root,
        configFile: false,
        logLevel: "silent",
        plugins: [potkit({ locale })],
        optimizeDeps: { noDiscovery: true },
        server: { middlewareMode: true, ws: false },
      });
      box.onEnd(() => server.close());
      const module = { imported: "/locales/uk.po", inlined: "/src/texts.js" }[kind] ?? "/src/main.js";
      await editBreakAndMend(box, async () => (await server.transformRequest(module)).code);
    });
  }
});

describe("a watch build follows potkit.toml and a catalog that comes late", { concurrency: true }, () => {
  for (const [name, { watch }] of Object.entries(BUNDLERS)) {
    test(name, async (t) => {
      const main = 'const tr = (text) => text;\nexport const text = tr("Bye");\n';
      const box = project(t, { "src/main.js": main });
      fs.rmSync(box.path("locales/uk.po"));
      let last;
      await watch(box, { locale: "uk" }, (result) => (last = result));
      await eventually(() => assert.deepEqual(last.errors, []));
      assert.equal(load(box).text, "Bye");
      const config = `${box.read("potkit.toml")}keywords = ["tr"]\n`;
      await save(box, "potkit.toml", config, () => assert.match(last.errors.join(), /cannot read locales.uk\.po/));
      // Vite's build cannot watch a file that does not exist.
      if (name === "vite") return;
      await save(box, "locales/uk.po", 'msgid "Bye"\nmsgstr "Бувай"\n', () => assert.equal(load(box).text, "Бувай"));
    });
  }
});
