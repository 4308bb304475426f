// The release's publishing script, with stand-ins for gh, npm and cargo that remember what they were given.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";

import { REPOSITORY, run, sandbox } from "./support.mjs";

const STAND_INS = {
  gh: `case "$2" in
    view) [ -e release ] && cat release ;;
    create) echo "$*" >>log; echo true >release ;;
    upload) [ ! -e broken ] || exit 1; shift 4; for file; do echo "upload \${file##*/}"; done >>log ;;
    edit) echo false >release ;;
  esac`,
  npm: `case "$1" in
    view) grep -qF "publish \${2%@*}-\${2#*@}.tgz" log && echo "\${2#*@}" ;;
    publish) case "$2" in *windows*) [ ! -e broken ] || exit 1 ;; esac; file=$2; shift 2; echo "publish \${file##*/} $*" >>log ;;
  esac`,
  cargo: `case "$1" in
    metadata) echo '{"packages":[{"name":"potkit","publish":null},{"name":"potkit-cli","publish":null},{"name":"xtask","publish":[]}]}' ;;
    info) grep -qx "\${4%@*}" crates ;;
    publish) echo "$*" >>log ;;
  esac`,
};

function release(t, version) {
  const box = sandbox(t, { log: "" });
  for (const [name, script] of Object.entries(STAND_INS)) box.script(`tools/${name}`, script);
  const targets = { "x86_64-unknown-linux-gnu": "linux-x64-gnu", "x86_64-z-windows": "windows-x64" };
  for (const [target, platform] of Object.entries(targets)) {
    for (const file of [`${version}.tgz`, `${platform}-${version}.tgz`, `${version}-${target}.tar.gz`]) {
      box.write(`packed/${target}/potkit-${file}`, "");
    }
  }
  const env = { PATH: box.path("tools") + path.delimiter + process.env.PATH, GITHUB_REF_NAME: `v${version}`, NPM_TOKEN: "" };
  const publish = async (where) => {
    return (await run(path.join(REPOSITORY, ".github/publish.sh"), [where, "packed"], { cwd: box.root, env })).status;
  };
  /** Fails halfway, is run again, and is run once more when nothing is left. */
  const retry = async (where) => {
    box.write("broken", "");
    assert.equal(await publish(where), 1);
    fs.rmSync(box.path("broken"));
    assert.deepEqual([await publish(where), await publish(where)], [0, 0]);
    return box.read("log").trim().split("\n");
  };
  return { box, publish, retry };
}

test("npm gets each package once, the front one last, and a prerelease is not `latest`", async (t) => {
  for (const [version, channel] of [["1.2.3", "latest"], ["1.2.3-rc.1", "next"]]) {
    const names = ["potkit-linux-x64-gnu", "potkit-windows-x64", "potkit"];
    const expected = names.map((name) => `publish ${name}-${version}.tgz --provenance --access public --tag ${channel}`);
    assert.deepEqual(await release(t, version).retry("npm"), expected);
  }
});

test("GitHub gets one release, which is a draft until it has its files", async (t) => {
  const { box, retry } = release(t, "1.2.3-rc.1");
  const [create, ...uploads] = await retry("github");
  assert.match(create, /^release create v1\.2\.3-rc\.1 --draft .*--prerelease$/);
  assert.deepEqual([uploads.length, uploads.includes("upload SHA256SUMS"), box.read("release")], [3, true, "false\n"]);
});

test("crates.io gets the crates that it lacks", async (t) => {
  const { box, publish } = release(t, "1.2.3");
  for (const published of ["", "potkit-cli\n", "potkit-cli\npotkit\n"]) {
    box.write("crates", published);
    assert.equal(await publish("crates"), 0);
  }
  assert.equal(box.read("log"), "publish --workspace --locked\npublish --workspace --locked --exclude potkit-cli\n");
});
