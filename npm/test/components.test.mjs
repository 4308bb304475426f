// Vue, Svelte and Astro apps, built from the packed tarball and used in a browser.

import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";

import { assertPlurals, openPage, serveFolder, startServer } from "./browser.mjs";
import { INSTALLED, NEWER_NODE, packedProject } from "./packed.mjs";
import { eventually, succeed } from "./support.mjs";

const VITE = "node_modules/vite/bin/vite.js";
const PLURAL = "ngettext(msgid`${n} book`, `${n} books`, n)";
const IMPORTS = 'import { msgid, ngettext, t } from "ttag";\nconst name = "Ада";';

const SET_UP = {
  "src/locale.js": `import { addLocale, useLocale } from "ttag";
    import uk from "../locales/uk.po";
    addLocale("ukrainian", uk);
    useLocale("ukrainian");`,
  "index.html": '<meta charset="utf-8"><div id="app"></div><script type="module" src="/src/main.js"></script>',
};

const viteConfig = (imports, plugin) => `import potkit from "potkit/vite";
  ${imports}
  const locale = process.env.LOCALE;
  export default { base: "./", plugins: [${plugin}, potkit({ locale, missing: "fail", sync: true })] };`;

const APPS = {
  Vue: {
    tools: ["vite", "vue", "@vitejs/plugin-vue"],
    component: "src/App.vue",
    files: {
      "vite.config.js": viteConfig('import vue from "@vitejs/plugin-vue";', "vue()"),
      "src/main.js": 'import "./locale.js";\nimport { createApp } from "vue";\nimport App from "./App.vue";\ncreateApp(App).mount("#app");',
      "src/App.vue": `<script setup lang="ts">\nimport { ref } from "vue";\n${IMPORTS}\nconst n = ref<number>(0);\n</script>
        <template>
          <h1>{{ t\`Hello \${name}\` }}</h1><p id="basket">{{ ${PLURAL} }}</p><button id="add" @click="n++">+</button>
        </template>
        <style scoped>h1 { color: teal }</style>`,
    },
  },
  Svelte: {
    tools: ["vite", "svelte", "@sveltejs/vite-plugin-svelte"],
    component: "src/App.svelte",
    files: {
      "vite.config.js": viteConfig('import { svelte } from "@sveltejs/vite-plugin-svelte";', "svelte()"),
      "src/main.js": 'import "./locale.js";\nimport { mount } from "svelte";\nimport App from "./App.svelte";\nmount(App, { target: document.body });',
      "src/App.svelte": `<script>\n${IMPORTS}\nlet n = $state(0);\n</script>
        <h1>{t\`Hello \${name}\`}</h1><p id="basket">{${PLURAL}}</p><button id="add" onclick={() => n++}>+</button>
        <style>h1 { color: teal }</style>`,
    },
  },
};

function codeIn(box, folder) {
  const names = fs.readdirSync(box.path(folder), { recursive: true }).filter((name) => name.endsWith(".js"));
  return names.map((name) => box.read(`${folder}/${name}`)).join("\n");
}

async function readsUkrainian(t, url) {
  const page = await openPage(t, url);
  if (!page) return undefined;
  assert.equal(await page.textContent("h1"), "Привіт, Ада");
  await assertPlurals(page, "");
  return page;
}

for (const [name, { tools, component, files }] of Object.entries(APPS)) {
  test(name, async (t) => {
    const box = await packedProject(t, tools, { ...SET_UP, ...files });
    const origin = await serveFolder(box, "dist");
    const options = (LOCALE) => ({ cwd: box.root, env: { ...INSTALLED, LOCALE } });

    for (const locale of ["", "uk"]) {
      await t.test(`${name}, ${locale ? "inlined" : "loading a catalog"}`, async (step) => {
        await succeed(process.execPath, [VITE, "build"], options(locale));
        assert.equal(box.has("locales/messages.pot"), false, "a build syncs nothing");
        assert.equal(/msgstr|books/.test(codeIn(box, "dist")), !locale);
        await readsUkrainian(step, `${origin}/index.html`);
      });
    }

    await t.test(`${name}'s dev server shows a catalog's edit without loading the page again`, async (step) => {
      const server = await startServer(step, [VITE, "--host", "127.0.0.1"], options(""));
      const page = await readsUkrainian(step, server.origin);
      if (!page) return;
      await page.evaluate(() => (globalThis.isFirstLoad = true));
      box.edit("locales/uk.po", "Привіт", "Вітаю");
      await page.getByText("Вітаю, Ада").waitFor();
      box.edit(component, "const name", "const bye = t`Bye`;\nconst name");
      await eventually(() => assert.match(box.read("locales/uk.po"), /msgid "Bye"/));
      assert.equal(await page.evaluate(() => globalThis.isFirstLoad), true, server.output());
    });
  });
}

test("Vue under webpack's loader API, inlined", async (t) => {
  const config = `import potkit from "potkit/rspack";
    import { rspack } from "@rspack/core";
    import { VueLoaderPlugin } from "vue-loader";
    rspack({
      entry: "./src/main.js",
      module: { rules: [{ test: /\\.vue$/, loader: "vue-loader" }] },
      plugins: [new VueLoaderPlugin(), potkit({ locale: "uk", missing: "fail" })],
    }, (error, stats) => console.log(error ?? stats.toString("errors-only")));`;
  const box = await packedProject(t, ["vue", "vue-loader", "@rspack/core"], {
    ...SET_UP,
    ...APPS.Vue.files,
    "src/App.vue": APPS.Vue.files["src/App.vue"].replace(/ lang="ts"|<number>|<style.*/g, ""),
    "build.js": config,
    "dist/index.html": '<meta charset="utf-8"><div id="app"></div><script src="main.js"></script>',
  });
  assert.equal((await succeed(process.execPath, ["build.js"], { cwd: box.root, env: INSTALLED })).stdout.trim(), "");
  assert.doesNotMatch(codeIn(box, "dist"), /books`/);
  await readsUkrainian(t, `${await serveFolder(box, "dist")}/index.html`);
});

test("Astro, inlined: the front matter, the markup and a script", async (t) => {
  const box = await packedProject(t, ["astro"], {
    "astro.config.js": 'import potkit from "potkit/vite";\nexport default { vite: { plugins: [potkit({ locale: "uk", missing: "fail" })] } };',
    "src/pages/index.astro": `---\n${IMPORTS}\nconst title = t\`Hello \${name}\`, n = 22;\n---
      <h1>{title}</h1><p>{${PLURAL}}</p>
      <script>\n${IMPORTS}\nconst n = history.length;\ndocument.title = ${PLURAL};\n</script>`,
  });
  await succeed(NEWER_NODE, ["node_modules/astro/bin/astro.mjs", "build"], { cwd: box.root, env: INSTALLED });
  const html = box.read("dist/index.html");
  assert.match(html, /<h1>Привіт, Ада<\/h1>\s*<p>22 книжки<\/p>/);
  assert.match(html + codeIn(box, "dist"), /книжок/);
  assert.doesNotMatch(html + codeIn(box, "dist"), /books/);
});
