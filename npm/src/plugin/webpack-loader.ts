// The webpack loader that the plugin adds, for catalogs and for sources.

import type { LoaderContext } from "webpack";

import { formatDiagnostic, PotkitError } from "../diagnostics.js";
import { isCatalog } from "./modules.js";
import type { PluginOptions } from "./options.js";
import { Translator } from "./translator.js";

type Context = LoaderContext<PluginOptions>;
type Output = Parameters<Context["callback"]>;

/** For each compiler, by their options. */
const translators = new WeakMap<object, Map<string, Translator>>();

function loader(this: Context, source: string, map?: Output[2]): void {
  const done = this.async();
  translate(this, source, map).then((output) => done(...output), done);
}

async function translate(context: Context, source: string, map: Output[2]): Promise<Output> {
  const translator = translatorOf(context);
  const id = context.resourcePath + context.resourceQuery;
  const step = await (isCatalog(id) ? translator.load(id) : translator.transform(source, id));
  for (const input of step.inputs) context.addDependency(input);
  for (const warning of step.warnings) context.emitWarning(withoutStack(new Error(formatDiagnostic(warning))));
  if (step.errors.length > 0) return [withoutStack(new PotkitError(step.errors))];
  if (step.code === null) return [null, source, map];
  return [null, step.code, context.sourceMap && step.map ? JSON.parse(step.map) : undefined];
}

function translatorOf(context: Context): Translator {
  const options = context.getOptions();
  const [owner, key] = [context._compiler ?? context, JSON.stringify(options)];
  const known = translators.get(owner) ?? new Map<string, Translator>();
  const translator = known.get(key) ?? new Translator(options, context.rootContext);
  translators.set(owner, known.set(key, translator));
  return translator;
}

/** The fault is in the user's file, so our stack would only be noise. */
function withoutStack(error: Error): Error {
  return Object.assign(error, { stack: "", hideStack: true });
}

export = loader;
