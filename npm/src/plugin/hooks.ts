// What the plugins for Vite, Rollup and esbuild share.

import path from "node:path";

import type { UnpluginBuildContext, UnpluginContext, UnpluginMessage, UnpluginOptions } from "unplugin";

import { type Diagnostic, formatDiagnostic, PotkitError } from "../diagnostics.js";
import { isCatalog, isPartOfComponent } from "./modules.js";
import type { Step, Translator } from "./translator.js";

export type Hooks = Omit<UnpluginOptions, "name">;
export type Context = UnpluginBuildContext & UnpluginContext;

/** `translator` is asked late, since some bundlers name their root only after the plugin is made. */
export function moduleHooks(
  translator: () => Translator,
  report: (context: Context, step: Step, id: string) => void,
): Hooks {
  return {
    // Before TypeScript and JSX are compiled away, and comments with them.
    enforce: "pre",

    loadInclude: isCatalog,
    async load(id) {
      const step = await translator().load(id);
      report(this, step, id);
      return { code: step.code ?? "export default {};", map: { mappings: "" } };
    },

    // A part is cut from the component as we have rewritten it.
    transformInclude: (id) => translator().concerns(id) && !isPartOfComponent(id),
    async transform(code, id) {
      const step = await translator().transform(code, id);
      report(this, step, id);
      // For esbuild, unplugin drops the diagnostics of a module that comes back without code.
      if (step.code !== null) return { code: step.code || "\n", map: step.map };
      return step.errors.length + step.warnings.length > 0 ? { code, map: null } : null;
    },
  };
}

export function toMessage(diagnostic: Diagnostic, root: string): UnpluginMessage {
  const { file, place } = diagnostic;
  const message = formatDiagnostic(diagnostic);
  if (file === null || place === null) return { message };
  // Bundlers count columns from 0.
  return { message, loc: { file: path.resolve(root, file), line: place.line, column: place.column - 1 } };
}

/** For Rollup and Vite, where the first error ends the hook, and so has to carry them all. */
export function warnOrThrow(context: Context, { warnings, errors }: Step, root: string): void {
  for (const warning of warnings) context.warn(toMessage(warning, root));
  if (!errors[0]) return;
  const { loc } = toMessage(errors[0], root);
  // The error is in the user's file, so our stack would only be noise.
  context.error(Object.assign(new PotkitError(errors), { stack: "" }, loc && { loc, id: loc.file }));
}

/** For each catalog and potkit.toml, the modules that were made from it. */
export class Dependents {
  readonly #modules = new Map<string, Set<string>>();

  add(id: string, inputs: string[]): void {
    for (const input of inputs) this.#modules.set(input, (this.#modules.get(input) ?? new Set<string>()).add(id));
  }

  of(file: string): string[] {
    return [...(this.#modules.get(path.normalize(file)) ?? [])];
  }

  inputs(): Iterable<string> {
    return this.#modules.keys();
  }
}
