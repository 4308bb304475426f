// What the dev server has sent to the page, to tell which modules a changed file really affects.

import { isDeepStrictEqual } from "node:util";

import type { Diagnostic } from "../diagnostics.js";
import { dataOf, ttagEntries } from "./hot-catalog.js";
import { CATALOG, isCatalog, isSource } from "./modules.js";
import type { Step, Translator } from "./translator.js";

interface Module {
  /** Empty for a catalog. */
  source: string;
  /** The code from the last time that there was no error. */
  code: string | null;
  hasErrors: boolean;
}

export class ServedModules {
  readonly #modules = new Map<string, Module>();
  readonly #changedTexts = new Set<string>();

  /** A request can see a catalog's edit before the watcher does, and must not hide it from pages that have not. */
  record(id: string, source: string, step: Step): void {
    if (this.#modules.get(id)?.source === source) return;
    this.#modules.set(id, { source, code: step.code, hasErrors: step.errors.length > 0 });
  }

  /** Makes the modules again, and returns those that the page has to load again. */
  async refresh(ids: string[], translator: Translator): Promise<{ stale: string[]; warnings: Diagnostic[] }> {
    const [stale, warnings]: [string[], Diagnostic[]] = [[], []];
    const redo = async (id: string) => {
      const module = this.#modules.get(id);
      if (module === undefined) return;
      const step = await translator.translate(module.source, id);
      const old = { ...module };
      module.hasErrors = step.errors.length > 0;
      if (!module.hasErrors) module.code = step.code;
      // A catalog's warnings come once, whereas a source repeats its own when it is loaded.
      warnings.push(...step.warnings.filter(({ file }) => CATALOG.test(file ?? "")));
      if (old.hasErrors || module.hasErrors) stale.push(id);
      if (old.code === module.code) return;
      if (!isCatalog(id) || this.#shipsNews(old.code ?? "", module.code ?? "")) stale.push(id);
    };
    await Promise.all(ids.map(redo));
    return { stale: [...new Set(stale)], warnings };
  }

  #shipsNews(oldCatalog: string, newCatalog: string): boolean {
    const [before, after] = [dataOf(oldCatalog), dataOf(newCatalog)];
    for (const text of changedTexts(before, after)) this.#changedTexts.add(text);
    // The order of the entries follows the sources, and means nothing to a runtime.
    return before === undefined || !isDeepStrictEqual(before, after);
  }

  /** The sources that may show a translation that has changed since the last call: they have all its words. */
  takeOutdated(): string[] {
    const wordsOf = (text: string) => text.replace(/\$\{[^}]*\}/g, " ").match(/[\p{L}\p{N}]+/gu) ?? ["ttag"];
    const wordLists = [...this.#changedTexts].map(wordsOf);
    this.#changedTexts.clear();
    const mayShow = (source: string) => wordLists.some((words) => words.every((word) => source.includes(word)));
    return [...this.#modules].filter(([id, { source }]) => isSource(id) && mayShow(source)).map(([id]) => id);
  }
}

/** The messages whose translations differ between two versions of a catalog for ttag. */
function changedTexts(before: unknown, after: unknown): string[] {
  const [old, now] = [ttagEntries(before), ttagEntries(after)];
  if (old === undefined || now === undefined) return [];
  const headersOf = (data: unknown) => (data as { headers: unknown }).headers;
  const hasSameRule = isDeepStrictEqual(headersOf(before), headersOf(after));
  return Object.keys({ ...old, ...now }).flatMap((context) => {
    const differs = (text: string) => !hasSameRule || !isDeepStrictEqual(old[context]?.[text], now[context]?.[text]);
    return Object.keys({ ...old[context], ...now[context] }).filter(differs);
  });
}
