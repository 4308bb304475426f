// Headless Chromium, and servers on this machine for it to visit.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import path from "node:path";
import { after } from "node:test";

import { chromium } from "playwright-core";

import { eventually, findProgram } from "./support.mjs";

const FLAGS = [
  "--headless",
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

let browser;
after(() => browser?.close());

/** Undefined if there is no browser, and the test is skipped. The page closes with the test. */
export async function openPage(t, url) {
  const executablePath = findProgram(t, "google-chrome", "chromium", "chromium-browser");
  if (!executablePath) return undefined;
  const chromiumSandbox = process.getuid?.() !== 0;
  browser ??= await chromium.launch({ executablePath, args: FLAGS, chromiumSandbox, timeout: 0 });
  const page = await browser.newPage({ viewport: { width: 720, height: 400 } });
  page.setDefaultTimeout(120_000);
  t.after(async () => {
    const shots = process.env.POTKIT_TEST_SCREENSHOTS;
    if (shots) await page.screenshot({ path: path.join(shots, `${t.name.replace(/\W+/g, "-")}.png`) });
    await page.close();
  });
  await page.goto(url);
  return page;
}

/** Fills the empty basket through all three Ukrainian forms. */
export async function assertPlurals(page, prefix = "У кошику ") {
  for (const count of ["1 книжка", "2 книжки", "3 книжки", "4 книжки", "5 книжок"]) {
    await page.click("#add");
    await eventually(async () => assert.equal(await page.textContent("#basket"), prefix + count));
  }
}

export async function serveFolder(box, folder) {
  const server = createServer((request, response) => {
    const file = path.join(folder, new URL(request.url, "file:").pathname);
    if (!box.has(file)) return void response.writeHead(404).end();
    const type = file.endsWith(".html") ? "text/html" : "text/javascript";
    response.writeHead(200, { "content-type": `${type}; charset=utf-8` }).end(box.read(file));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  box.onEnd(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

/** Runs a server's script on a free port, until the test ends. */
export async function startServer(t, args, { cwd, env }) {
  const settings = { cwd, env: { ...process.env, NODE_TEST_CONTEXT: undefined, ...env }, detached: true };
  const server = spawn(process.execPath, [...args, "--port", "0"], settings);
  const ended = once(server, "exit");
  t.after(() => {
    // Its group, since the server has workers.
    if (server.exitCode === null) process.kill(-server.pid, "SIGKILL");
    return ended;
  });
  let output = "";
  for (const stream of [server.stdout, server.stderr]) stream.setEncoding("utf8").on("data", (text) => (output += text));
  const address = /http:\/\/127\.0\.0\.1:\d+(?=\D)/;
  await eventually(() => server.exitCode !== null || assert.match(output, address));
  assert.equal(server.exitCode, null, output);
  return { origin: address.exec(output)[0], output: () => output };
}
