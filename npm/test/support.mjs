// What the tests share. `cargo xtask test` sets the variables that they read.

import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";

export const PACKAGE = fileURLToPath(new URL("..", import.meta.url));
export const REPOSITORY = path.dirname(path.resolve(PACKAGE));
/** The packages of test/tools. */
export const TOOLS = path.join(PACKAGE, "test/tools/node_modules");

export function importTool(name) {
  return import(pathToFileURL(createRequire(TOOLS).resolve(name)));
}

export function variable(name) {
  assert.ok(process.env[name], `${name} is not set: run \`cargo xtask test npm\``);
  return process.env[name];
}

/** A temporary folder with `files`, which goes when the test ends. */
export function sandbox(t, files = {}) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(tmpdir(), "potkit test é")));
  const cleanUps = [];
  t.after(async () => {
    for (const cleanUp of cleanUps) await cleanUp();
    fs.rmSync(root, { recursive: true, force: true });
  });
  const box = {
    root,
    path: (name) => path.join(root, name),
    read: (name) => fs.readFileSync(box.path(name), "utf8"),
    has: (name) => fs.existsSync(box.path(name)),
    write(name, text) {
      fs.mkdirSync(path.dirname(box.path(name)), { recursive: true });
      // In one step, so that a watcher never sees half a file.
      fs.writeFileSync(box.path(`${name}.new`), text);
      fs.renameSync(box.path(`${name}.new`), box.path(name));
    },
    edit(name, from, to) {
      assert.ok(box.read(name).includes(from), `${name} has no ${from}`);
      box.write(name, box.read(name).replace(from, () => to));
    },
    /** Writes a shell script that can be run. */
    script(name, text) {
      box.write(name, `#!/bin/sh\n${text}\n`);
      fs.chmodSync(box.path(name), 0o755);
    },
    /** Runs before the folder goes. */
    onEnd: (cleanUp) => cleanUps.push(cleanUp),
  };
  for (const [name, text] of Object.entries(files)) box.write(name, text);
  return box;
}

export const UKRAINIAN = `msgid ""
msgstr ""
"Content-Type: text/plain; charset=UTF-8\\n"
"Language: uk\\n"
"Plural-Forms: nplurals=3; plural=(n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2);\\n"

msgid "Hello \${ name }"
msgstr "Привіт, \${ name }"

msgid "\${ n } book"
msgid_plural "\${ n } books"
msgstr[0] "\${ n } книжка"
msgstr[1] "\${ n } книжки"
msgstr[2] "\${ n } книжок"
`;

export const TEXTS = `import { msgid, ngettext, t } from "ttag";

export const hello = (name) => t\`Hello \${name}\`;
export const books = (n) => ngettext(msgid\`\${n} book\`, \`\${n} books\`, n) + globalThis.String("");
`;

/** A project with one source and a Ukrainian catalog, which can import the test packages. */
export function project(t, files = {}) {
  const box = sandbox(t, {
    "potkit.toml": 'locales = ["uk"]\n[extract]\ninclude = ["src"]\n',
    "locales/uk.po": UKRAINIAN,
    "src/texts.js": TEXTS,
    ...files,
  });
  fs.mkdirSync(box.path("node_modules"), { recursive: true });
  fs.symlinkSync(path.join(PACKAGE, "node_modules/ttag"), box.path("node_modules/ttag"), "junction");
  fs.symlinkSync(PACKAGE, box.path("node_modules/potkit"), "junction");
  return box;
}

/** Runs a program to its end. */
export function run(program, args, { env, input = "", ...options } = {}) {
  return new Promise((resolve) => {
    const settings = { ...options, env: { ...process.env, NODE_TEST_CONTEXT: undefined, ...env } };
    const child = execFile(program, args, settings, (error, stdout, stderr) => {
      resolve({ status: error ? error.code : 0, signal: error?.signal, stdout, stderr });
    });
    // The program is free to exit without reading.
    child.stdin.on("error", () => {}).end(input);
  });
}

export async function succeed(program, args, options) {
  const result = await run(program, args, options);
  assert.equal(result.status, 0, `${program} ${args.join(" ")}\n${result.stdout}\n${result.stderr}`);
  return result;
}

/** Retries `assertion` until it holds. The limit is only there to end a test that has failed. */
export async function eventually(assertion) {
  const deadline = Date.now() + 60_000;
  for (;;) {
    try {
      return await assertion();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(50);
    }
  }
}

/** The first of `names` on PATH. Otherwise this skips the test loudly, or under CI=true fails it. */
export function findProgram(t, ...names) {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const found = names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(fs.existsSync);
  if (found) return found;
  assert.notEqual(process.env.CI, "true", `${names[0]} is missing, and CI must not skip tests`);
  t.skip(`*** SKIPPED: the program ${names[0]} is missing ***`);
  return undefined;
}
