// The plugin: connects the translator to each bundler.

import { createUnplugin, type UnpluginInstance, type UnpluginOptions } from "unplugin";

import { forEsbuild } from "./esbuild.js";
import { type PluginOptions, validate } from "./options.js";
import { forRollup } from "./rollup.js";
import { forVite } from "./vite.js";
import { forRspack, forWebpack } from "./webpack.js";

const BY_BUNDLER = { vite: forVite, rollup: forRollup, webpack: forWebpack, rspack: forRspack, esbuild: forEsbuild };

export const unplugin: UnpluginInstance<PluginOptions | undefined, false> = createUnplugin(
  (options = {}, { framework }): UnpluginOptions => {
    validate(options, "plugin");
    return { name: "potkit", ...BY_BUNDLER[framework as keyof typeof BY_BUNDLER](options) };
  },
);
