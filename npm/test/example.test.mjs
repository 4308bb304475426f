// The example, built from the packed tarballs outside the checkout, and used in a browser.

import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";

import { assertPlurals, openPage, serveFolder, startServer } from "./browser.mjs";
import { INSTALLED, installExample } from "./packed.mjs";
import { eventually, sandbox, succeed } from "./support.mjs";

/** The scripts of a build, and the sources that went into them. */
function bundleOf(box, folder) {
  const names = fs.readdirSync(box.path(folder), { recursive: true });
  const read = (ending) => names.filter((name) => name.endsWith(ending)).map((name) => box.read(`${folder}/${name}`));
  return { code: read(".js").join("\n"), sources: read(".js.map").flatMap((map) => JSON.parse(map).sources) };
}

async function shopInUkrainian(page) {
  await page.getByRole("heading", { name: "Книгарня на розі" }).waitFor();
  assert.equal(await page.textContent("main p:last-child"), "Замовляючи, ви приймаєте наші умови продажу.");
  assert.equal(await page.textContent("main a"), "умови продажу");
  await assertPlurals(page);
}

test("the example, with the packed tarball", async (t) => {
  const box = sandbox(t);
  await installExample(box, "bookshop");
  const options = { cwd: box.root, env: INSTALLED };

  await t.test("npx potkit syncs it", async () => {
    fs.rmSync(box.path("src/i18n"), { recursive: true });
    await succeed("npx", ["--offline", "--no", "potkit", "sync"], options);
    assert.match(box.read("src/i18n/uk.json"), /Книгарня/);
  });

  const origin = await serveFolder(box, "dist");
  for (const bundler of ["vite", "webpack"]) {
    for (const locale of ["", "uk"]) {
      await t.test(`${bundler}, ${locale ? "inlined" : "loading catalogs"}`, async (step) => {
        await succeed("npm", ["run", `build:${bundler}`], { ...options, env: { ...INSTALLED, LOCALE: locale } });
        const folder = `${bundler}/${locale || "all"}`;
        const { code, sources } = bundleOf(box, `dist/${folder}`);
        const traces = {
          ttag: sources.some((source) => source.includes("node_modules/ttag/")),
          lookup: code.includes("msgstr"),
          sourceText: code.includes("Corner Bookshop"),
        };
        assert.deepEqual(traces, { ttag: !locale, lookup: !locale, sourceText: !locale });

        const page = await openPage(step, `${origin}/${folder}/index.html`);
        if (!page) return;
        if (!locale) {
          assert.equal(await page.textContent("h1"), "Corner Bookshop");
          await page.selectOption("#locale", "uk");
        }
        await shopInUkrainian(page);
      });
    }
  }

  await t.test("the dev server syncs and translates, and the page keeps its state", async (step) => {
    const server = await startServer(step, ["node_modules/vite/bin/vite.js", "--host", "127.0.0.1"], options);
    const page = await openPage(step, server.origin);
    if (!page) return;
    await page.selectOption("#locale", "uk");
    await shopInUkrainian(page);
    const fetched = [];
    page.on("request", (request) => fetched.push(new URL(request.url()).pathname));

    box.edit("src/Shop.tsx", "export function", "// A line that moves every reference.\nexport function");
    await eventually(() => assert.match(box.read("locales/uk.po"), /Shop\.tsx:11\nmsgid "Corner Bookshop"/));
    box.edit("src/Shop.tsx", "</main>", "<aside>{t`Open on Sundays`}</aside></main>");
    await page.getByText("Open on Sundays").waitFor();
    await eventually(() => assert.match(box.read("locales/uk.po"), /msgid "Open on Sundays"\nmsgstr ""/));

    box.edit("locales/uk.po", 'Sundays"\nmsgstr ""', 'Sundays"\nmsgstr "Працюємо в неділю"');
    await page.getByText("Працюємо в неділю").waitFor();
    assert.equal(await page.inputValue("#locale"), "uk");
    assert.equal(await page.textContent("#basket"), "У кошику 5 книжок");
    // The catalog was saved three times, and only the translation made the page load it.
    assert.deepEqual(fetched.filter((path) => path !== "/src/Shop.tsx"), ["/locales/uk.po"], server.output());
  });
});
