// An edit to a catalog reaches watch builds and the dev server, also after the catalog was broken.

import assert from "node:assert/strict";
import fs from "node:fs";
import { describe, test } from "node:test";

import potkit from "potkit/vite";
import { createServer } from "vite";

import { BUNDLERS, load } from "./bundlers.mjs";
import { eventually, project, TEXTS } from "./support.mjs";

const CASES = {
  imported: { main: 'import uk from "../locales/uk.po";\nexport const text = JSON.stringify(uk);\n' },
  inlined: { main: 'import { hello } from "./texts.js";\nexport const text = hello("");\n', locale: "uk" },
  "inlined and imported": {
    main: `import uk from "../locales/uk.po";\n${TEXTS}export const text = hello(uk.charset);\n`,
    locale: "uk",
  },
};

/** Saves again until `assertion` holds: no watcher tells when it has begun to watch a new file. */
async function save(box, from, to, assertion) {
  box.edit("locales/uk.po", from, to);
  let attempts = 0;
  await eventually(() => {
    if (++attempts % 40 === 0) fs.appendFileSync(box.path("locales/uk.po"), "\n");
    return assertion();
  });
}

/** `current` gives the text that the build shows now, or throws its error. */
async function editBreakAndMend(box, current) {
  await eventually(async () => assert.match(await current(), /Привіт/));
  await save(box, "Привіт", "Вітаю", async () => assert.match(await current(), /Вітаю/));
  await save(box, '"Вітаю', "Вітаю", () => assert.rejects(current, /po-syntax/));
  await save(box, "Вітаю", '"Агов', async () => assert.match(await current(), /Агов/));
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
