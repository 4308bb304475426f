// The Next.js example under Turbopack, from the packed tarball.

import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";

import { assertPlurals, openPage, startServer } from "./browser.mjs";
import { INSTALLED, installExample } from "./packed.mjs";
import { eventually, run, sandbox, succeed } from "./support.mjs";

const NEXT = "node_modules/next/dist/bin/next";

/** Texts of the server component and of the client component. */
const TEXTS = {
  en: ["Corner Bookshop", "23 books in stock", "0 books in your basket"],
  de: ["Buchladen an der Ecke", "23 Bücher auf Lager", "0 Bücher im Korb"],
  uk: ["Книгарня на розі", "На складі 23 книжки", "У кошику 0 книжок"],
};

async function shownAt(url) {
  const html = await (await fetch(url)).text();
  return [...html.matchAll(/<(?:h1|p id="\w+")>([^<]*)/g)].map(([, text]) => text);
}

async function shopInUkrainian(t, origin) {
  const page = await openPage(t, `${origin}/uk`);
  if (!page) return;
  assert.equal(await page.textContent("#stock"), "На складі 23 книжки");
  // A click before hydration would be lost.
  await page.waitForFunction(() => Object.keys(document.querySelector("#add")).some((key) => key.startsWith("__react")));
  await assertPlurals(page);
}

test("the Next.js example", async (t) => {
  const box = sandbox(t);
  await installExample(box, "next");
  const options = (LOCALE) => ({ cwd: box.root, env: { ...INSTALLED, LOCALE } });
  const start = (step, command, locale) => startServer(step, [NEXT, command, "--hostname", "127.0.0.1"], options(locale));
  const browserCode = () => {
    const names = fs.readdirSync(box.path(".next/static"), { recursive: true }).filter((name) => name.endsWith(".js"));
    return names.map((name) => box.read(`.next/static/${name}`)).join("\n");
  };

  await t.test("Next.js, loading catalogs: requests at the same time keep their locales apart", async (step) => {
    await succeed("npx", ["--offline", "--no", "potkit", "sync", "--check"], options(""));
    assert.match((await succeed(process.execPath, [NEXT, "build"], options(""))).stdout, /Turbopack/);
    assert.match(browserCode(), /msgstr/);
    const { origin } = await start(step, "start", "");
    const locales = Array.from({ length: 30 }, (_, index) => Object.keys(TEXTS)[index % 3]);
    const pages = await Promise.all(locales.map((locale) => shownAt(`${origin}/${locale}`)));
    assert.deepEqual(pages, locales.map((locale) => TEXTS[locale]));
    await shopInUkrainian(step, origin);
  });

  await t.test("Next.js, inlined", async (step) => {
    await succeed(process.execPath, [NEXT, "build"], options("uk"));
    assert.match(browserCode(), /У кошику/);
    assert.doesNotMatch(browserCode(), /msgstr|in your basket/);
    await shopInUkrainian(step, (await start(step, "start", "uk")).origin);
  });

  await t.test("its dev server syncs, and shows a catalog's edit", async (step) => {
    const { origin } = await start(step, "dev", "");
    assert.deepEqual(await shownAt(`${origin}/uk`), TEXTS.uk);
    box.edit("app/[locale]/page.tsx", "<Basket />", '<p id="new">{t`Open on Sundays`}</p><Basket />');
    await eventually(() => box.edit("locales/uk.po", 'Sundays"\nmsgstr ""', 'Sundays"\nmsgstr "Працюємо в неділю"'));
    await eventually(async () => assert.equal((await shownAt(`${origin}/uk`))[2], "Працюємо в неділю"));
  });

  await t.test("an error in a catalog fails the build at its line, whatever Turbopack has cached", async () => {
    box.edit("locales/uk.po", "На складі ${ stock } книжки", "На складі ${ stok } книжки");
    const { status, stdout, stderr } = await run(process.execPath, [NEXT, "build"], options("uk"));
    assert.equal(status, 1);
    assert.match(stdout + stderr, /locales\/uk\.po:\d+:\d+: error\[unknown-placeholder\]/);
  });
});
