// The example, built from the packed tarballs outside the checkout, and used in a browser.

import assert from "node:assert/strict";
import { once } from "node:events";
import fs from "node:fs";
import { createServer } from "node:http";
import path from "node:path";
import { test } from "node:test";

import { chromium } from "playwright-core";

import { findProgram, REPOSITORY, run, sandbox, succeed, variable } from "./support.mjs";

/** The installed package has to find its binary by itself. */
const INSTALLED = { POTKIT_BINARY: undefined };

const BROWSER_FLAGS = [
  "--headless",
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

async function install(box) {
  const filter = (source) => !["node_modules", "dist"].includes(path.basename(source));
  fs.cpSync(path.join(REPOSITORY, "examples/bookshop"), box.root, { recursive: true, filter });
  const npm = (...args) => succeed("npm", [...args, "--no-audit", "--no-fund"], { cwd: box.root });

  // In place of the link to the checkout come its dependencies, which may need the registry.
  const [manifest, lock] = ["package.json", "package-lock.json"].map((name) => JSON.parse(box.read(name)));
  delete manifest.devDependencies.potkit;
  Object.assign(manifest.devDependencies, lock.packages["../../npm"].dependencies);
  delete lock.packages["../../npm"];
  delete lock.packages["node_modules/potkit"];
  box.write("package.json", JSON.stringify(manifest));
  box.write("package-lock.json", JSON.stringify(lock));
  await npm("install", "--prefer-offline");
  // Offline, so that no package of these names comes from anywhere else.
  await npm("install", "--offline", variable("POTKIT_TEST_FRONT"), variable("POTKIT_TEST_PLATFORM"));
}

async function serve(box) {
  const server = createServer((request, response) => {
    const file = path.join("dist", new URL(request.url, "file:").pathname);
    if (!box.has(file)) return void response.writeHead(404).end();
    const type = file.endsWith(".html") ? "text/html" : "text/javascript";
    response.writeHead(200, { "content-type": `${type}; charset=utf-8` }).end(box.read(file));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  box.onEnd(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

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
  const baskets = [];
  for (let clicks = 0; clicks < 5; clicks++) {
    await page.getByRole("button", { name: "Додати книжку" }).click();
    baskets.push(await page.textContent("#basket"));
  }
  const counts = ["1 книжка", "2 книжки", "3 книжки", "4 книжки", "5 книжок"];
  assert.deepEqual(baskets, counts.map((count) => `У кошику ${count}`));
}

async function openBrowser(t, box) {
  const executablePath = findProgram(t, "google-chrome", "chromium", "chromium-browser");
  if (!executablePath) return undefined;
  const chromiumSandbox = process.getuid?.() !== 0;
  const browser = await chromium.launch({ executablePath, args: BROWSER_FLAGS, chromiumSandbox, timeout: 0 });
  box.onEnd(() => browser.close());
  return browser;
}

test("the example, with the packed tarballs", async (t) => {
  const box = sandbox(t);
  await install(box);
  const options = { cwd: box.root, env: INSTALLED };

  await t.test("npx potkit syncs it", async () => {
    fs.rmSync(box.path("src/i18n"), { recursive: true });
    await succeed("npx", ["--offline", "--no", "potkit", "sync"], options);
    assert.match(box.read("src/i18n/uk.json"), /Книгарня/);
  });

  const origin = await serve(box);
  let browser;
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

        browser ??= await openBrowser(step, box);
        if (!browser) return;
        const page = await browser.newPage({ viewport: { width: 720, height: 400 } });
        page.setDefaultTimeout(120_000);
        await page.goto(`${origin}/${folder}/index.html`);
        if (!locale) {
          assert.equal(await page.textContent("h1"), "Corner Bookshop");
          await page.selectOption("#locale", "uk");
        }
        await shopInUkrainian(page);
        const shots = process.env.POTKIT_TEST_SCREENSHOTS;
        if (shots) await page.screenshot({ path: path.join(shots, `${folder.replace("/", "-")}.png`) });
        await page.close();
      });
    }
  }

  await t.test("a platform package that is stale or absent is named", async () => {
    const name = fs.readdirSync(box.path("node_modules")).find((folder) => folder.startsWith("potkit-"));
    const launch = () => run(process.execPath, ["node_modules/potkit/dist/bin.js"], options);
    box.write(`node_modules/${name}/package.json`, '{"version":"0.0.1"}');
    assert.match((await launch()).stderr, /has version 0\.0\.1/);
    fs.rmSync(box.path(`node_modules/${name}`), { recursive: true });
    const { status, stderr } = await launch();
    assert.equal(status, 2);
    assert.match(stderr, new RegExp(`the package ${name}, .* is not installed.*POTKIT_BINARY`));
  });
});

test("the release archive holds a binary that runs", async (t) => {
  const [box, archive] = [sandbox(t), variable("POTKIT_TEST_ARCHIVE")];
  await succeed("tar", ["-xzf", archive, "--strip-components=1"], { cwd: box.root });
  assert.deepEqual(fs.readdirSync(box.root).toSorted(), ["LICENSE", "README.md", "potkit"]);
  assert.match((await succeed(box.path("potkit"), ["--version"])).stdout, /^potkit \d/);
});
