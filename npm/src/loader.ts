// The loader, for catalogs and for sources. The webpack and Rspack plugins add it; Turbopack is told to.

import type { LoaderContext } from "webpack";

import { formatDiagnostic, PotkitError } from "./diagnostics.js";
import { isPartOfComponent } from "./plugin/modules.js";
import { type LoaderOptions, validate } from "./plugin/options.js";
import { Translator } from "./plugin/translator.js";

type Context = LoaderContext<LoaderOptions>;
type Output = Parameters<Context["callback"]>;

/** For each compiler, by their root and options. */
const translators = new WeakMap<object, Map<string, Translator>>();
/** Turbopack has no compiler to show. */
const NO_COMPILER = {};

function loader(this: Context, source: string, map?: Output[2]): void {
  const done = this.async();
  translate(this, source, map).then((output) => done(...output), done);
}

async function translate(context: Context, source: string, map: Output[2]): Promise<Output> {
  const id = context.resourcePath + (context.resourceQuery ?? "");
  const step = await translatorOf(context).translate(source, id);
  for (const input of step.inputs) context.addDependency(input);
  for (const folder of step.folders) context.addContextDependency(folder);
  // vue-loader reads the whole file again for each of its blocks.
  if (!isPartOfComponent(id)) {
    for (const warning of step.warnings) context.emitWarning(withoutStack(new Error(formatDiagnostic(warning))));
  }
  if (step.errors.length > 0) return [withoutStack(new PotkitError(step.errors))];
  if (step.code === null) return [null, source, map];
  return [null, step.code, context.sourceMap && step.map ? JSON.parse(step.map) : undefined];
}

function translatorOf(context: Context): Translator {
  const options = context.getOptions();
  const [owner, key] = [context._compiler ?? NO_COMPILER, JSON.stringify([context.rootContext, options])];
  const known = translators.get(owner) ?? new Map<string, Translator>();
  const host = { root: context.rootContext, isDevelopment: context.mode === "development" };
  const translator = known.get(key) ?? new Translator(validate(options, "loader"), host);
  translators.set(owner, known.set(key, translator));
  return translator;
}

/** The error is in the user's file, so our stack would only be noise. */
function withoutStack(error: Error): Error {
  return Object.assign(error, { stack: "", hideStack: true });
}

export = loader;
