// What is particular to webpack and Rspack, which get a loader of our own.
//
// unplugin's loaders would drop the source map of the first loader in a chain, and keep the options
// out of webpack's cache key, so that one locale's modules would be served for another.

import { createHash } from "node:crypto";
import path from "node:path";

import type { Compiler } from "webpack";

import type { Hooks } from "./hooks.js";
import { CATALOG, COMPONENT, DEPENDENCY, DOCUMENT, SCRIPT } from "./modules.js";
import { isInlining, type PluginOptions } from "./options.js";
import { SyncOnSave } from "./sync.js";

export function forWebpack(options: PluginOptions): Hooks {
  return { webpack: (compiler) => apply(compiler, options) };
}

export function forRspack(options: PluginOptions): Hooks {
  return { rspack: (compiler) => apply(compiler as unknown as Compiler, options) };
}

function apply(compiler: Compiler, pluginOptions: PluginOptions): void {
  const { sync: _sync, ...options } = pluginOptions;
  // This stands for the options in each module's identity.
  const ident = `potkit-${createHash("sha256").update(JSON.stringify(options)).digest("hex").slice(0, 16)}`;
  // Rspack matches patterns itself, but has to call into Node for a function.
  const rule = {
    enforce: "pre" as const,
    resourceQuery: { not: [/[?&](?:raw|url)\b/] },
    dependency: { not: ["url"] },
    use: [{ loader: require.resolve("../loader.js"), options, ident }],
  };
  const code = isInlining(options)
    ? { test: [SCRIPT, COMPONENT, DOCUMENT] }
    : { test: [SCRIPT, COMPONENT], exclude: DEPENDENCY };
  compiler.options.module.rules.push({ ...rule, test: CATALOG, type: "javascript/auto" }, { ...rule, ...code });

  const sync = new SyncOnSave(pluginOptions);
  const root = path.resolve(compiler.context, options.root ?? ".");
  compiler.hooks.watchRun.tapPromise("potkit", () => {
    const { poll } = compiler.watching?.watchOptions ?? compiler.options.watchOptions;
    return sync.start(root, { poll: Boolean(poll) });
  });
  compiler.hooks.watchClose.tap("potkit", () => void sync.stop());
}
