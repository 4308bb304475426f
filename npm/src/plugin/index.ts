// The plugin: connects the translator to each bundler.

import { createUnplugin, type UnpluginInstance, type UnpluginOptions } from "unplugin";

import { forEsbuild } from "./esbuild.js";
import { type PluginOptions, validate } from "./options.js";
import { forRollup } from "./rollup.js";
import { forVite } from "./vite.js";
import { forWebpack } from "./webpack.js";

const BY_BUNDLER = { vite: forVite, rollup: forRollup, webpack: forWebpack, esbuild: forEsbuild };

export const unplugin: UnpluginInstance<PluginOptions | undefined, false> = createUnplugin(
  (options = {}, { framework }): UnpluginOptions => {
    validate(options);
    return { name: "potkit", ...BY_BUNDLER[framework as keyof typeof BY_BUNDLER](options) };
  },
);
