// The five bundlers behind one interface.
//
// `build` and `watch` bundle src/main.js into out/main.cjs with a source map. Each build gives
// `{ errors, warnings }`, as texts.

import { createRequire } from "node:module";

import * as esbuild from "esbuild";
import esbuildPlugin from "potkit/esbuild";
import rollupPlugin from "potkit/rollup";
import rspackPlugin from "potkit/rspack";
import vitePlugin from "potkit/vite";
import webpackPlugin from "potkit/webpack";
import * as rollup from "rollup";
import * as vite from "vite";
import webpack from "webpack";

import { importTool } from "./support.mjs";

const require = createRequire(import.meta.url);
const { rspack } = await importTool("@rspack/core");

/** The exports of the bundle. */
export function load(box) {
  const file = box.path("out/main.cjs");
  delete require.cache[file];
  return require(file);
}

/** Rollup and Vite throw the first error, and pass warnings to a callback. */
function rollupStyle(start) {
  const attempt = async (work, warnings) => {
    try {
      await work();
      return { errors: [], warnings };
    } catch (error) {
      return { errors: [error.message], warnings };
    }
  };
  return {
    build(box, options) {
      const warnings = [];
      return attempt(() => start(box, options, false, (warning) => warnings.push(warning.message)), warnings);
    },
    async watch(box, options, onBuild) {
      const watcher = await start(box, options, true, () => {});
      watcher.on("event", ({ code, error, result }) => {
        if (code === "ERROR") onBuild({ errors: [error.message] });
        if (code === "BUNDLE_END") onBuild({ errors: [] });
        result?.close();
      });
      box.onEnd(() => watcher.close());
    },
  };
}

async function startRollup(box, options, watch, onwarn) {
  const output = { file: box.path("out/main.cjs"), format: "cjs", sourcemap: true };
  const plugins = [rollupPlugin({ root: box.root, ...options })];
  const config = { input: box.path("src/main.js"), external: ["ttag"], plugins, onwarn };
  return watch ? rollup.watch({ ...config, output }) : (await rollup.rollup(config)).write(output);
}

function startVite(box, options, watch, onwarn) {
  return vite.build({
    root: box.root,
    configFile: false,
    logLevel: "silent",
    plugins: [vitePlugin(options)],
    build: {
      lib: { entry: "src/main.js", formats: ["cjs"], fileName: () => "main.cjs" },
      outDir: "out",
      minify: false,
      sourcemap: true,
      watch: watch ? {} : null,
      rolldownOptions: { external: ["ttag"], onwarn, checks: { pluginTimings: false } },
    },
  });
}

export function webpackConfig(box, options, plugin = webpackPlugin) {
  return {
    mode: "none",
    context: box.root,
    entry: "./src/main.js",
    externals: ["ttag"],
    devtool: "source-map",
    output: { path: box.path("out"), filename: "main.cjs", library: { type: "commonjs2" } },
    plugins: [plugin(options)],
  };
}

const messagesOf = (list) => list.map(({ message }) => message);

function webpackResult(error, stats) {
  if (error) return { errors: [error.message], warnings: [] };
  return { errors: messagesOf(stats.compilation.errors), warnings: messagesOf(stats.compilation.warnings) };
}

export function runWebpack(config, bundler = webpack) {
  return new Promise((resolve) => bundler(config, (error, stats) => resolve(webpackResult(error, stats))));
}

function webpackStyle(bundler, plugin) {
  return {
    build: (box, options) => runWebpack(webpackConfig(box, options, plugin), bundler),
    watch(box, options, onBuild) {
      const compiler = bundler({ ...webpackConfig(box, options, plugin), cache: true });
      const watching = compiler.watch({}, (error, stats) => onBuild(webpackResult(error, stats)));
      box.onEnd(() => new Promise((resolve) => watching.close(resolve)));
    },
  };
}

export function esbuildConfig(box, options, ...plugins) {
  return {
    absWorkingDir: box.root,
    entryPoints: ["src/main.js"],
    outfile: "out/main.cjs",
    bundle: true,
    format: "cjs",
    external: ["ttag"],
    sourcemap: true,
    logLevel: "silent",
    plugins: [esbuildPlugin(options), ...plugins],
  };
}

function esbuildResult({ errors, warnings }) {
  return { errors: errors.map(({ text }) => text), warnings: warnings.map(({ text }) => text) };
}

export const BUNDLERS = {
  vite: rollupStyle(startVite),
  rollup: rollupStyle(startRollup),
  webpack: webpackStyle(webpack, webpackPlugin),
  rspack: webpackStyle(rspack, rspackPlugin),
  esbuild: {
    build: (box, options) => esbuild.build(esbuildConfig(box, options)).then(esbuildResult, esbuildResult),
    async watch(box, options, onBuild) {
      const observer = { name: "observer", setup: (build) => build.onEnd((end) => void onBuild(esbuildResult(end))) };
      const context = await esbuild.context(esbuildConfig(box, options, observer));
      box.onEnd(() => context.dispose());
      await context.watch();
    },
  },
};
