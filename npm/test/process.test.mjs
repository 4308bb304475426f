// The processes: the launcher behind `npx potkit`, and the one behind the API and the plugin.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";

import { eventually, PACKAGE, project, run, succeed, UKRAINIAN, variable } from "./support.mjs";

const LAUNCHER = path.join(PACKAGE, "dist/bin.js");
const UNIX = { skip: process.platform === "win32" };

/** The environment for a binary that writes its process id to `starts` each time that it starts. */
function recorded(box) {
  box.write("recorder", '#!/bin/sh\necho $$ >>"$STARTS"\nexec "$REAL" "$@"\n');
  fs.chmodSync(box.path("recorder"), 0o755);
  return { POTKIT_BINARY: box.path("recorder"), STARTS: box.path("starts"), REAL: variable("POTKIT_BINARY") };
}

const starts = (box) => box.read("starts").trim().split("\n").map(Number);

/** An orphan that has ended may stay a zombie in a container. */
async function hasEnded(pid) {
  const { stdout } = await run("ps", ["-o", "stat=", "-p", String(pid)]);
  assert.match(stdout, /^\s*(Z.*)?\s*$/);
}

test("the launcher relays streams and the exit status", async (t) => {
  const launch = (args, options) => run(process.execPath, [LAUNCHER, ...args], { cwd: project(t).root, ...options });
  assert.match((await launch(["compile", "-"], { input: UKRAINIAN })).stdout, /книжок/);
  assert.equal((await launch(["sync", "--check"])).status, 1);
  assert.equal((await launch(["no-such-command"])).status, 2);
  const absent = await launch([], { env: { POTKIT_BINARY: "absent" } });
  assert.equal(absent.status, 2);
  assert.match(absent.stderr, /^potkit: cannot run .*absent/);
});

test("the launcher relays a signal, and ends by it", UNIX, async (t) => {
  const box = project(t);
  const env = { ...process.env, ...recorded(box) };
  const launcher = spawn(process.execPath, [LAUNCHER, "serve"], { env });
  launcher.stdin.write("{}\n");
  await once(launcher.stdout, "data");
  launcher.kill("SIGTERM");
  assert.deepEqual(await once(launcher, "exit"), [null, "SIGTERM"]);
  await hasEnded(starts(box)[0]);
});

test("one process serves CommonJS, ES modules and a build, and ends with Node", UNIX, async (t) => {
  const script = `(async () => {
    await require("potkit").check();
    await (await import("potkit")).extract();
    const { rollup } = require(process.argv[2]);
    await rollup({ input: "src/texts.js", plugins: [require("potkit/rollup")({ locale: "uk" })] });
    process.on("exit", () => console.log(process.getActiveResourcesInfo().includes("ProcessWrap")));
  })();`;
  const box = project(t, { "script.cjs": script });
  const args = ["script.cjs", path.join(PACKAGE, "node_modules/rollup")];
  assert.equal((await succeed(process.execPath, args, { cwd: box.root, env: recorded(box) })).stdout, "false\n");
  assert.equal(starts(box).length, 1);
  await eventually(() => hasEnded(starts(box)[0]));
});

test("a process that dies fails its request, and the next request starts another", UNIX, async (t) => {
  const script = `import { readFileSync } from "node:fs";
    import { check } from "potkit";
    await check();
    process.kill(Number(readFileSync("starts", "utf8")), "SIGKILL");
    console.log(await check().catch((error) => error.message));
    console.log((await check()).ok);`;
  const box = project(t, { "script.mjs": script });
  const { stdout } = await succeed(process.execPath, ["script.mjs"], { cwd: box.root, env: recorded(box) });
  assert.match(stdout, /ended with SIGKILL before it answered\ntrue\n$/);
  assert.equal(starts(box).length, 2);
});

test("no request ends `potkit serve`", async (t) => {
  const cwd = project(t).root;
  const transform = (code) => ({ cwd, method: { transform: { path: path.join(cwd, "src/a.js"), code, options: { locale: "uk" } } } });
  const requests = [
    { cwd, method: { unknown: {} } },
    { cwd, method: { catalog: { path: "locales" } } },
    transform(`_(${"[".repeat(200_000)}`),
    transform('x = _("Bye")'),
  ];
  const lines = ["", "{", "[".repeat(10_000), ...requests.map((request) => JSON.stringify(request))];
  const input = Buffer.concat([Buffer.from([0xff, 0x0a]), Buffer.from(lines.join("\n"))]);
  const { stdout } = await succeed(variable("POTKIT_BINARY"), ["serve"], { input });
  const replies = stdout.trimEnd().split("\n").map((line) => JSON.parse(line));
  assert.deepEqual(replies.map(({ failed }) => failed), [true, true, true, true, true, true, false, false]);
  assert.equal(replies.at(-1).text, 'x = "Bye"');
});
