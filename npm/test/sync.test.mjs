// Syncing on save: `watch()`, and the plugin's option `sync`.

import assert from "node:assert/strict";
import { describe, test } from "node:test";

import { PotkitError, watch } from "potkit";

import { BUNDLERS } from "./bundlers.mjs";
import { eventually, project, sandbox, succeed, TEXTS } from "./support.mjs";

const BYE = `${TEXTS}export const bye = t\`Bye\`;\n`;

for (const poll of [false, true]) {
  test(`watch() syncs at once and after a change${poll ? ", polling" : ""}`, async (t) => {
    const [box, updates] = [project(t), []];
    const watcher = await watch({ cwd: box.root, poll, onUpdate: (update) => updates.push(update) });
    box.onEnd(() => watcher.close());
    assert.match(box.read("locales/messages.pot"), /Hello/);
    box.write("src/deep/new.js", BYE);
    await eventually(() => assert.match(box.read("locales/uk.po"), /msgid "Bye"/));
    await eventually(() => assert.match(updates.at(-1).summary, /uk\.po/));
    box.edit("locales/uk.po", 'msgstr "Привіт', "msgstr Привіт");
    await eventually(() => assert.equal(updates.at(-1).diagnostics[0].code, "po-syntax"));
  });
}

test("watch() purges no translation, whatever potkit.toml says", async (t) => {
  const box = project(t, { "potkit.toml": 'locales = ["uk"]\nextract.include = ["src"]\nmerge.purge-obsolete = true\n' });
  const watcher = await watch({ cwd: box.root, onUpdate() {} });
  box.onEnd(() => watcher.close());
  box.write("src/texts.js", 'import { t } from "ttag";\nt`Bye`;\n');
  await eventually(() => assert.match(box.read("locales/uk.po"), /msgid "Bye"/));
  assert.match(box.read("locales/uk.po"), /Привіт/);
});

test("watch() rejects without a project, and never keeps Node alive", async (t) => {
  const noProject = (error) => error instanceof PotkitError && /potkit\.toml/.test(error.message);
  await assert.rejects(watch({ cwd: sandbox(t).root }), noProject);
  await succeed(process.execPath, ["-e", 'require("potkit").watch()'], { cwd: project(t).root });
});

describe("the option `sync` brings a new message to the catalog", { concurrency: true }, () => {
  for (const [name, bundler] of Object.entries(BUNDLERS)) {
    test(`in ${name}'s watch build`, async (t) => {
      const box = project(t, { "src/main.js": 'export * from "./texts.js";\n' });
      let last;
      await bundler.watch(box, { locale: "uk", sync: true }, (result) => (last = result));
      await eventually(() => assert.deepEqual(last.errors, []));
      box.write("src/texts.js", BYE);
      await eventually(() => assert.match(box.read("locales/uk.po"), /msgid "Bye"/));
    });
  }
});
