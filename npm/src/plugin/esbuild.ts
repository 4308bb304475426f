// What is particular to esbuild.

import path from "node:path";

import type { Loader } from "esbuild";

import { type Hooks, moduleHooks, toMessage } from "./hooks.js";
import { isCatalog } from "./modules.js";
import type { PluginOptions } from "./options.js";
import { Translator } from "./translator.js";

export function forEsbuild(options: PluginOptions): Hooks {
  let translator = new Translator(options, process.cwd());
  let loaders: Record<string, Loader> = {};
  return {
    ...moduleHooks(
      () => translator,
      (context, { inputs, warnings, errors }) => {
        // All modules share one list.
        for (const input of inputs) if (!context.getWatchFiles().includes(input)) context.addWatchFile(input);
        for (const warning of warnings) context.warn(toMessage(warning, translator.root));
        for (const error of errors) context.error(toMessage(error, translator.root));
      },
    ),
    esbuild: {
      onLoadFilter: /\.(?:pot?|[cm]?[jt]s|[jt]sx)$/,
      config(build) {
        translator = new Translator(options, build.absWorkingDir ?? process.cwd());
        loaders = build.loader ?? {};
      },
      loader(_code, file) {
        const extension = path.extname(file);
        return isCatalog(file) ? "js" : (loaders[extension] ?? (extension.replace(/^\.[cm]?/, "") as Loader));
      },
    },
  };
}
