// What `cargo xtask dist` packs, installed as users do.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { describe, test } from "node:test";

import { INSTALLED, unpack } from "./packed.mjs";
import { run, sandbox, succeed, TOOLS, UKRAINIAN, variable } from "./support.mjs";

const registry = (await succeed("npm", ["config", "get", "registry"])).stdout.trim();
const node = (script, ...flags) => [process.execPath, path.join(TOOLS, script), ...flags];

const MANAGERS = {
  npm: { command: ["npm", "--prefer-offline", "--no-audit"], frozen: ["ci"], exec: ["exec", "--no", "--"] },
  pnpm: { command: node("pnpm/bin/pnpm.cjs"), frozen: ["install", "--frozen-lockfile"], exec: ["exec"] },
  "Yarn 1": {
    command: node("yarn/bin/yarn.js", "--silent"),
    frozen: ["install", "--frozen-lockfile"],
    exec: ["run"],
    files: { ".yarnrc": `registry "${registry}"\ndisable-self-update-check true\ncache-folder "./.cache"\n` },
  },
  "Yarn 4": {
    command: node("@yarnpkg/cli-dist/bin/yarn.js"),
    frozen: ["install", "--immutable"],
    exec: ["run"],
    files: {
      ".yarnrc.yml": `npmRegistryServer: "${registry}"\nenableTelemetry: false\nenableHardenedMode: false\nglobalFolder: .cache\n`,
    },
  },
};

describe("the tarball survives a frozen install in another folder", { concurrency: 2 }, () => {
  for (const [name, { command, frozen, exec, files }] of Object.entries(MANAGERS)) {
    test(name, async (t) => {
      const [program, ...flags] = command;
      const env = { ...INSTALLED, npm_config_update_notifier: "false" };
      const manager = (box, ...args) => succeed(program, [...flags, ...args], { cwd: box.root, env });
      const script = 'import { binaryPath } from "potkit";\nimport plugin from "potkit/vite";\nconsole.log(plugin().name, binaryPath());\n';
      const manifest = { name: "app", private: true, scripts: { use: "node use.mjs" } };
      const first = sandbox(t, { "package.json": JSON.stringify(manifest), "use.mjs": script, ...files });
      fs.copyFileSync(variable("POTKIT_TEST_FRONT"), first.path("potkit.tgz"));
      await manager(first, "add", "-D", "potkit@file:./potkit.tgz");

      // What a colleague gets from git.
      const clone = sandbox(t);
      const filter = (source) => !/^(node_modules|\.pnp\..*|\.yarn|\.cache)$/.test(path.basename(source));
      fs.cpSync(first.root, clone.root, { recursive: true, filter });
      await manager(clone, ...frozen);
      assert.match((await manager(clone, ...exec, "potkit", "--version")).stdout, /^potkit \d/m);
      const used = (await manager(clone, "run", "use")).stdout;
      assert.ok(used.includes(`potkit ${clone.root}`), used);
    });
  }
});

const launch = (box, args = ["--version"]) =>
  run(process.execPath, ["node_modules/potkit/dist/bin.js", ...args], { cwd: box.root, env: INSTALLED });
const HERE = /^potkit-(.*?)-\d+\.\d/.exec(path.basename(variable("POTKIT_TEST_PLATFORM")))[1];

test("the tarball holds each platform that was packed, and says when this one was not", async (t) => {
  const box = sandbox(t);
  await unpack(variable("POTKIT_TEST_FRONT"), box.path("node_modules/potkit"));
  assert.deepEqual(fs.readdirSync(box.path("node_modules/potkit/binaries")), [HERE, "windows-arm64"]);
  fs.chmodSync(box.path(`node_modules/potkit/binaries/${HERE}/potkit`), 0o644);
  assert.equal((await launch(box)).status, 0);
  fs.rmSync(box.path(`node_modules/potkit/binaries/${HERE}`), { recursive: true });
  assert.match((await launch(box)).stderr, new RegExp(`packed without a binary for ${HERE}`));
});

test("the packed command expands a glob that no shell has, as in cmd.exe", async (t) => {
  const box = sandbox(t, { "locales/a.po": UKRAINIAN, "locales/b.po": UKRAINIAN });
  await unpack(variable("POTKIT_TEST_FRONT"), box.path("node_modules/potkit"));
  const { status, stdout, stderr } = await launch(box, ["check", "locales/*.po"]);
  assert.equal(status, 0, stderr);
  assert.match(stdout + stderr, /Checked 2 files/);
});

test("the released package finds its platform's, or the static one, and names one that is stale or absent", async (t) => {
  const box = sandbox(t);
  await unpack(variable("POTKIT_TEST_RELEASED"), box.path("node_modules/potkit"));
  const names = Object.keys(JSON.parse(box.read("node_modules/potkit/package.json")).optionalDependencies);
  assert.deepEqual([names.length, names.filter((name) => name.includes("win32"))], [8, []]);
  const { status, stderr } = await launch(box);
  assert.equal(status, 2);
  assert.match(stderr, new RegExp(`the package potkit-${HERE}, .* is not installed.*POTKIT_BINARY`));

  const [own, fallback] = [HERE, HERE.replace("gnu", "musl")].map((name) => `node_modules/potkit-${name}`);
  await unpack(variable("POTKIT_TEST_PLATFORM"), box.path(own));
  assert.equal((await launch(box)).status, 0);
  fs.renameSync(box.path(own), box.path(fallback));
  assert.equal((await launch(box)).status, 0);
  box.write(`${fallback}/package.json`, '{"version":"0.0.1"}');
  assert.match((await launch(box)).stderr, /has version 0\.0\.1/);
});

test("the release archive holds a binary that runs", async (t) => {
  const box = sandbox(t);
  await unpack(variable("POTKIT_TEST_ARCHIVE"), box.root);
  assert.deepEqual(fs.readdirSync(box.root).toSorted(), ["LICENSE", "README.md", "potkit"]);
  assert.match((await succeed(box.path("potkit"), ["--version"])).stdout, /^potkit \d/);
});
