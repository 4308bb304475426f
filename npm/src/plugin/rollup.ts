// What is particular to Rollup.

import { Dependents, type Hooks, moduleHooks, warnOrThrow } from "./hooks.js";
import type { PluginOptions } from "./options.js";
import { SyncOnSave } from "./sync.js";
import { Translator } from "./translator.js";

export function forRollup(options: PluginOptions): Hooks {
  const translator = new Translator(options, { root: process.cwd() });
  const sync = new SyncOnSave(options);
  const [dependents, stale] = [new Dependents(), new Set<string>()];
  // Rollup loses sight of a file that `transform` asks it to watch, once that has been saved by
  // renaming, as potkit and many editors do. So the build watches it, and we mark what is stale.
  let build: { addWatchFile(file: string): void } | undefined;
  return {
    ...moduleHooks(
      () => translator,
      (context, step, id) => {
        dependents.add(id, step.inputs);
        for (const input of step.inputs) build?.addWatchFile(input);
        warnOrThrow(context, step, translator.root);
        stale.delete(id);
      },
    ),
    rollup: {
      async buildStart() {
        if (this.meta.watchMode) await sync.start(translator.root);
        build = { addWatchFile: (file) => this.addWatchFile(file) };
        for (const input of dependents.inputs()) this.addWatchFile(input);
      },
      closeWatcher: () => sync.stop(),
      watchChange(file) {
        for (const id of dependents.of(file)) stale.add(id);
      },
      shouldTransformCachedModule: ({ id }) => stale.has(id) || null,

      // Only Rollup takes a query for a part of the file's name.
      async resolveId(request, importer) {
        const [, file, query] = /^([^?]+\.pot?)(\?.*)$/i.exec(request) ?? [];
        const found = file === undefined ? null : await this.resolve(file, importer);
        return found && { ...found, id: found.id + query };
      },
    },
  };
}
