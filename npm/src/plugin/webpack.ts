// What is particular to webpack, which gets a loader of our own.
//
// unplugin's loaders would drop the source map of the first loader in a chain, and keep the options
// out of webpack's cache key, so that one locale's modules would be served for another.

import { createHash } from "node:crypto";

import type { Hooks } from "./hooks.js";
import { isCatalog, isSource } from "./modules.js";
import type { PluginOptions } from "./options.js";

export function forWebpack(options: PluginOptions): Hooks {
  // This stands for the options in each module's identity.
  const ident = `potkit-${createHash("sha256").update(JSON.stringify(options)).digest("hex").slice(0, 16)}`;
  const rule = {
    enforce: "pre" as const,
    resourceQuery: { not: [/[?&](?:raw|url)\b/] },
    dependency: { not: ["url"] },
    use: [{ loader: require.resolve("./webpack-loader.js"), options: { ...options }, ident }],
  };
  return {
    webpack({ options: { module } }) {
      module.rules.push({ ...rule, resource: isCatalog, type: "javascript/auto" }, { ...rule, resource: isSource });
    },
  };
}
