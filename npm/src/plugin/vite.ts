// What is particular to Vite.

import { Dependents, type Hooks, moduleHooks, warnOrThrow } from "./hooks.js";
import type { PluginOptions } from "./options.js";
import { Translator } from "./translator.js";

export function forVite(options: PluginOptions): Hooks {
  let translator = new Translator(options, process.cwd());
  const dependents = new Dependents();
  return {
    ...moduleHooks(
      () => translator,
      (context, step, id) => {
        dependents.add(id, step.inputs);
        for (const input of step.inputs) context.addWatchFile(input);
        warnOrThrow(context, step, translator.root);
      },
    ),
    vite: {
      configResolved(config) {
        translator = new Translator(options, config.root);
      },
      // By itself Vite reuses the code of a module that imports the file, and forgets one that failed.
      handleHotUpdate({ file, modules, server }) {
        const stale = dependents.of(file).flatMap((id) => server.moduleGraph.getModuleById(id) ?? []);
        return stale.length > 0 ? [...new Set([...stale, ...modules])] : undefined;
      },
    },
  };
}
