// The GitHub Action and the pre-commit hooks, run from their definitions.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";

import { parse } from "yaml";

import { findProgram, PACKAGE, REPOSITORY, run, sandbox, succeed, TEXTS, UKRAINIAN, variable } from "./support.mjs";

const definition = (name) => parse(fs.readFileSync(path.join(REPOSITORY, name), "utf8"));
const binary = variable("POTKIT_BINARY");

/** A checkout with a project in the folder `web`, which is in sync. */
async function checkout(t) {
  const config = 'locales = ["uk"]\n[extract]\ninclude = ["src"]\n';
  const box = sandbox(t, { "web/potkit.toml": config, "web/src/texts.js": TEXTS, "web/locales/uk.po": UKRAINIAN });
  await succeed(binary, ["sync"], { cwd: box.path("web") });
  return box;
}

/** Runs the action's step as a runner does. */
function runAction(box, given, extraEnv) {
  const { inputs, runs } = definition("action.yml");
  const values = { "working-directory": "web", binary, token: "the-token", ...given };
  const fill = (expression) => {
    const [, name] = /^\$\{\{ inputs\.([\w-]+) \}\}$/.exec(expression);
    return values[name] ?? inputs[name].default;
  };
  const [step] = runs.steps;
  assert.doesNotMatch(step.run, /\$\{\{/);
  const env = {
    ...Object.fromEntries(Object.entries(step.env).map(([name, expression]) => [name, fill(expression)])),
    GITHUB_ACTION_PATH: REPOSITORY,
    GITHUB_WORKSPACE: box.root,
    GITHUB_OUTPUT: box.path("output"),
    GITHUB_STEP_SUMMARY: box.path("summary"),
    RUNNER_TEMP: box.path("temp"),
    ...extraEnv,
  };
  return run("bash", ["--noprofile", "--norc", "-eo", "pipefail", "-c", step.run], { cwd: box.root, env });
}

test("the action passes a project in order, and writes the summary", async (t) => {
  const box = await checkout(t);
  const { status, stdout } = await runAction(box, { "min-translated": "100", scan: "true" });
  assert.deepEqual([status, stdout], [0, ""]);
  assert.match(box.read("summary"), /\| uk .*100/);
  assert.equal(box.read("output"), `binary=${binary}\n`);
});

test("the action runs every check, annotates from the checkout's root, and writes SARIF", async (t) => {
  const box = await checkout(t);
  box.edit("web/locales/uk.po", "Привіт, ${ name }", "Привіт, ${ who }");
  box.write("web/src/new.jsx", 'import { t } from "ttag";\nexport const a = <p title={t`New`}>Unmarked</p>;\n');
  const { status, stdout } = await runAction(box, { scan: "true", sarif: "reports/potkit.sarif" });
  assert.equal(status, 1);
  assert.match(stdout, /^::error file=web\/locales\/messages\.pot.*New/m);
  assert.match(stdout, /^::error file=web\/locales\/uk\.po,.*unknown-placeholder/m);
  assert.match(stdout, /^::warning file=web\/src\/new\.jsx,.*unmarked-text/m);
  const [{ results }] = JSON.parse(box.read("reports/potkit.sarif")).runs;
  assert.ok(results.some(({ ruleId }) => ruleId === "unknown-placeholder"));
  assert.equal((await runAction(box, { sync: "false", check: "false" })).status, 0);
});

test("among the ten errors that GitHub shows are those of each check", async (t) => {
  const box = await checkout(t);
  const locales = ["cs", "da", "de", "el", "es", "fi", "fr", "hu", "it", "ja", "ko", "uk"];
  box.edit("web/potkit.toml", '["uk"]', JSON.stringify(locales));
  await succeed(binary, ["sync"], { cwd: box.path("web") });
  box.write("web/src/new.js", '_("New");\n');
  box.edit("web/locales/uk.po", "Привіт, ${ name }", "Привіт, ${ who }");
  const errors = (await runAction(box)).stdout.split("\n").filter((line) => line.startsWith("::error"));
  assert.ok(errors.length > locales.length);
  assert.match(errors.slice(0, 10).join("\n"), /unknown-placeholder[^]*messages\.pot/);
});

/** A pull request that changes a translation, as GitHub checks it out: a shallow clone of a trial merge. */
async function pullRequest(t) {
  const origin = await checkout(t);
  const git = async (box, ...args) => {
    const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.org"];
    return (await succeed("git", [...identity, ...args], { cwd: box.root })).stdout.trim();
  };
  await git(origin, "init", "--quiet", "--initial-branch=main");
  await git(origin, "add", ".");
  await git(origin, "commit", "--message=Start");
  await git(origin, "switch", "--create", "change");
  origin.edit("web/locales/uk.po", "Привіт", "Вітаю");
  await git(origin, "commit", "--all", "--message=Greet");
  await git(origin, "switch", "--create", "trial", "main");
  await git(origin, "merge", "--no-ff", "--message=Merge", "change");

  const box = sandbox(t);
  await git(box, "clone", "--quiet", "--depth=1", pathToFileURL(origin.root).href, ".");
  // This stands in for gh: it lists comments.json through the real jq, and notes what it is asked to write.
  box.script(
    "tools/gh",
    `[ "$GH_TOKEN" = the-token ] || exit 1
    if [ "$2" = --paginate ]; then jq -r "$5" <"$STATE/comments.json"; else { echo "$4 $5"; cat; } >"$STATE/posted"; fi`,
  );
  const others = [
    { id: 1, user: { type: "Bot" }, body: "Coverage: 80%" },
    { id: 2, user: { type: "User" }, body: "<!-- potkit web -->\nquoted" },
  ];
  box.write("comments.json", JSON.stringify(others));
  const env = {
    PATH: box.path("tools") + path.delimiter + process.env.PATH,
    STATE: box.root,
    GITHUB_REPOSITORY: "owner/app",
    GITHUB_REF: "refs/pull/7/merge",
    GITHUB_BASE_REF: "main",
    GITHUB_SHA: await git(box, "rev-parse", "HEAD"),
  };
  /** Expects a new comment, and then an edit of that one. */
  const keepsOneComment = async (post) => {
    await post();
    const [request, ...body] = box.read("posted").split("\n");
    assert.equal(request, "POST repos/owner/app/issues/7/comments");
    assert.match(body.join("\n"), /Вітаю/);
    const own = { id: 3, user: { type: "Bot" }, body: body.join("\n") };
    box.write("comments.json", JSON.stringify([...others, own, { ...others[0], id: 4 }]));
    await post();
    assert.match(box.read("posted"), /^PATCH repos\/owner\/app\/issues\/comments\/3\n/);
  };
  return { box, env, keepsOneComment };
}

test("the action keeps one comment of its own, and without the right to comment uses the summary", async (t) => {
  if (!findProgram(t, "jq")) return;
  const { box, env, keepsOneComment } = await pullRequest(t);
  const inputs = { comment: "true" };
  await keepsOneComment(() => runAction(box, inputs, env));
  const { status, stdout } = await runAction(box, { ...inputs, token: "read-only" }, env);
  assert.equal(status, 0);
  assert.match(stdout, /^::warning .*pull-requests: write/);
  assert.match(box.read("summary"), /Вітаю/);

  box.edit("web/locales/uk.po", "Вітаю", "Привіт");
  box.write("comments.json", "[]");
  fs.rmSync(box.path("posted"));
  await runAction(box, inputs, env);
  assert.ok(!box.has("posted"), "a pull request that changes no text gets no comment");
});

const RECIPE = /```yaml\n(name: Translations[^]*?)```/.exec(fs.readFileSync(path.join(REPOSITORY, "docs/guides/ci.md"), "utf8"))[1];

test("the documented job keeps one comment of its own", async (t) => {
  if (!findProgram(t, "jq")) return;
  const { box, env, keepsOneComment } = await pullRequest(t);
  await succeed("git", ["fetch", "--quiet", "--deepen=1"], { cwd: box.root });
  box.script("tools/npx", 'shift\nexec "$POTKIT_BINARY" "$@"');
  const step = parse(RECIPE).jobs.translations.steps.at(-1);
  const options = { cwd: box.path("web"), env: { ...env, GH_TOKEN: "the-token", NUMBER: "7" } };
  await keepsOneComment(() => succeed("bash", ["-e", "-c", step.run], options));
});

test("actionlint passes the workflows and the documented job", async (t) => {
  const actionlint = findProgram(t, "actionlint");
  if (!actionlint) return;
  await succeed(actionlint, [], { cwd: REPOSITORY });
  await succeed(actionlint, ["-"], { cwd: sandbox(t).root, input: RECIPE });
});

test("the action takes inputs as text, and refuses wrong ones", async (t) => {
  const box = await checkout(t);
  const odd = "-$(touch ran) `touch ran`";
  fs.renameSync(box.path("web"), box.path(odd));
  assert.equal((await runAction(box, { "working-directory": odd })).status, 0);
  assert.ok(!box.has("ran"));
  for (const [name, value] of Object.entries({ "deny-warnings": "yes", "min-translated": "most", binary: "absent" })) {
    const { status, stdout } = await runAction(box, { "working-directory": odd, [name]: value });
    assert.equal(status, 2);
    assert.match(stdout, new RegExp(`^::error .*the input ${name} `));
  }
});

test("without a binary the action takes the project's, or else has cargo build one", async (t) => {
  const box = await checkout(t);
  // A release build takes minutes, so this stands in for cargo.
  box.script("tools/cargo", 'printf "%s\\n" "$@" >cargo-arguments\nmkdir -p "$6/bin"\nln -s "$POTKIT_BINARY" "$6/bin/potkit"');
  const PATH = box.path("tools") + path.delimiter + process.env.PATH;
  assert.equal((await runAction(box, { binary: "" }, { PATH })).status, 0);
  const expected = ["install", "--locked", "--path", REPOSITORY, "--root", box.path("temp/potkit"), ""];
  assert.deepEqual(box.read("cargo-arguments").split("\n"), expected);

  box.script("node_modules/.bin/potkit", 'exec node "$LAUNCHER" "$@"');
  assert.equal((await runAction(box, { binary: "" }, { LAUNCHER: path.join(PACKAGE, "dist/bin.js") })).status, 0);
  assert.ok(box.read("output").endsWith(`binary=${box.path("node_modules/.bin/potkit")}\n`));
});

test("the hooks stop a stale or wrong commit under pre-commit", async (t) => {
  const preCommit = findProgram(t, "pre-commit");
  if (!preCommit) return;
  const box = await checkout(t);
  const cwd = box.path("web");
  const hooks = definition(".pre-commit-hooks.yaml").filter(({ language }) => language === "system");
  box.write("web/.pre-commit-config.yaml", JSON.stringify({ repos: [{ repo: "local", hooks }] }));
  const env = { PATH: path.dirname(binary) + path.delimiter + process.env.PATH, PRE_COMMIT_HOME: box.path("cache") };
  const stageAndRun = async () => {
    await succeed("git", ["add", "."], { cwd });
    return run(preCommit, ["run"], { cwd, env });
  };
  await succeed(preCommit, ["validate-manifest", path.join(REPOSITORY, ".pre-commit-hooks.yaml")], { env });
  await succeed("git", ["init", "--quiet"], { cwd });

  for (const name of ["a.tsx", "a.vue", "a.astro", "index.html", "a.HTM"]) {
    const { files } = hooks.find(({ id }) => id === "potkit-sync-system");
    assert.match(name, new RegExp(files.replace("(?i)", ""), "i"));
  }
  box.write("web/src/new.js", '_("New");\n');
  assert.match((await stageAndRun()).stdout, /potkit sync\.+Failed[^]*files were modified/);
  assert.match((await stageAndRun()).stdout, /potkit sync\.+Passed\npotkit check\.+Passed/);
  box.edit("web/locales/uk.po", "Привіт, ${ name }", "Привіт, ${ who }");
  assert.match((await stageAndRun()).stdout, /potkit check\.+Failed[^]*unknown-placeholder/);
});
