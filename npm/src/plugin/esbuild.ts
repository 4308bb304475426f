// What is particular to esbuild.

import { readFile } from "node:fs/promises";
import path from "node:path";

import type { Loader, PartialMessage } from "esbuild";

import type { Diagnostic } from "../diagnostics.js";
import { type Hooks, moduleHooks, toMessage } from "./hooks.js";
import { isCatalog } from "./modules.js";
import type { PluginOptions } from "./options.js";
import { SyncOnSave } from "./sync.js";
import { Translator } from "./translator.js";

export function forEsbuild(options: PluginOptions): Hooks {
  // esbuild lets one plugin load each file, and a component needs its framework's.
  const translatorFor = (root = process.cwd()) => new Translator(options, { root, ownsComponents: true });
  let translator = translatorFor();
  const sync = new SyncOnSave(options);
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
        translator = translatorFor(build.absWorkingDir);
        loaders = build.loader ?? {};
      },
      setup(build) {
        build.onStart(() => sync.start(translator.root));
        build.onDispose(() => void sync.stop());
        // Without `contents`, the file goes on to the next plugin.
        build.onLoad({ filter: /\.(?:vue|svelte|astro|mdx)$/, namespace: "file" }, async ({ path: file }) => {
          if (!translator.concerns(file)) return undefined;
          const { errors, warnings } = await translator.transform(await readFile(file, "utf8"), file);
          const toEsbuild = (diagnostic: Diagnostic): PartialMessage => {
            const { message, loc } = toMessage(diagnostic, translator.root);
            return { text: message, location: loc ? { ...loc, file: loc.file ?? file } : null };
          };
          return { errors: errors.map(toEsbuild), warnings: warnings.map(toEsbuild) };
        });
      },
      loader(_code, file) {
        const extension = path.extname(file);
        return isCatalog(file) ? "js" : (loaders[extension] ?? (extension.replace(/^\.[cm]?/, "") as Loader));
      },
    },
  };
}
