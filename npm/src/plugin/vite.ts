// What is particular to Vite.

import { statSync } from "node:fs";

import type { Logger, Plugin, ResolvedConfig } from "vite" with { "resolution-mode": "import" };

import { formatDiagnostic, isError } from "../diagnostics.js";
import type { WatchUpdate } from "../watch.js";
import { type Context, Dependents, type Hooks, warnOrThrow } from "./hooks.js";
import { acceptUpdates, dataOf, listenForUpdates, SWAPPED, ttagEntries } from "./hot-catalog.js";
import { CATALOG, isAsset, isCatalog, isPartOfComponent, isSource } from "./modules.js";
import { isInlining, type PluginOptions } from "./options.js";
import { ServedModules } from "./served.js";
import { SyncOnSave } from "./sync.js";
import { type Step, Translator } from "./translator.js";
import { keyCacheByResult, type VitestContext } from "./vitest.js";

export function forVite(options: PluginOptions): Hooks {
  let config: ResolvedConfig;
  let translator = new Translator(options, { root: process.cwd() });
  const [dependents, served, sync] = [new Dependents(), new ServedModules(), new SyncOnSave(options)];

  const isDevServer = () => config.command === "serve" && !process.env["VITEST"];
  const swapsCatalogs = (ssr: boolean | undefined) => isDevServer() && !ssr && !isInlining(options);

  function report(context: unknown, id: string, source: string, step: Step): void {
    dependents.add(id, step.inputs);
    if (config.command === "serve") served.record(id, source, step);
    for (const input of step.inputs) (context as Context).addWatchFile(input);
    warnOrThrow(context as Context, step, translator.root);
  }

  function startSync(): Promise<void> {
    const poll = Boolean(config.server.watch?.usePolling);
    return sync.start(translator.root, { poll, onUpdate: (update) => log(config.logger, update) });
  }

  const vite: Partial<Plugin> & { configureVitest(context: VitestContext): void } = {
    configResolved(resolved) {
      config = resolved;
      translator = new Translator(options, { root: config.root, isDevelopment: config.command === "serve" });
    },
    configureVitest: (context) => keyCacheByResult(context, options, config.root),

    async configureServer(server) {
      // Not along with the catalog, since Svelte's plugin takes a module whose code is the same out of an update.
      server.ws.on(SWAPPED, () => {
        const outdated = served.takeOutdated().flatMap((id) => server.moduleGraph.getModuleById(id) ?? []);
        for (const module of outdated) void server.reloadModule(module);
      });
      if (isDevServer() && server.config.server.watch !== null) await startSync();
    },
    async buildStart() {
      if (config.command === "build" && this.meta.watchMode) await startSync();
    },
    async closeBundle() {
      if (config.command === "serve") await sync.stop();
    },
    closeWatcher: () => sync.stop(),

    async load(id, request) {
      if (!isCatalog(id)) return null;
      const step = await translator.load(id);
      report(this, id, "", step);
      const code = step.code ?? "export default {};";
      const isHot = swapsCatalogs(request?.ssr) && ttagEntries(dataOf(code)) !== undefined;
      return { code: isHot ? acceptUpdates(code) : code, map: { mappings: "" } };
    },

    transform: {
      // Svelte's and Astro's plugins are `pre` as well, wherever they stand in the list.
      order: "pre",
      async handler(source, id, request) {
        if (!translator.concerns(id) || isPartOfComponent(id)) return null;
        const step = await translator.transform(source, id);
        report(this, id, source, step);
        const translated = step.code ?? source;
        const code = swapsCatalogs(request?.ssr) && isSource(id) ? listenForUpdates(translated) : translated;
        return code === source ? null : { code: code || "\n", map: step.map };
      },
    },

    // By itself Vite reloads whatever watches the file, and forgets a module that failed.
    async handleHotUpdate({ file, modules, server }) {
      const ids = dependents.of(file);
      if (ids.length === 0) return undefined;
      catchNextSave(file, () => server.watcher.emit("change", file));
      const { stale, warnings } = await served.refresh(ids, translator);
      log(config.logger, { diagnostics: warnings, summary: null });
      // A source can be an input of those that import it, and is still a module of its own.
      const isOurs = CATALOG.test(file) || file.endsWith("/potkit.toml");
      const own = modules.filter(({ id }) => !isOurs || (id !== null && isAsset(id)));
      return [...new Set([...stale.flatMap((id) => server.moduleGraph.getModuleById(id) ?? []), ...own])];
    },
  };
  // Before TypeScript and JSX are compiled away, and comments with them.
  return { enforce: "pre", vite };
}

/** Vite's watcher drops a change that follows another within 50 ms, as a save can follow a sync. */
function catchNextSave(file: string, onChange: () => void): void {
  const stamp = () => {
    const found = statSync(file, { throwIfNoEntry: false });
    return found && `${found.ino} ${found.mtimeMs} ${found.size}`;
  };
  const before = stamp();
  setTimeout(() => [before, undefined].includes(stamp()) || onChange(), 100).unref();
}

function log(logger: Logger, { diagnostics, summary }: WatchUpdate): void {
  for (const diagnostic of diagnostics) logger[isError(diagnostic) ? "error" : "warn"](formatDiagnostic(diagnostic));
  if (summary !== null) logger.info(`potkit: ${summary}`, { timestamp: true });
}
