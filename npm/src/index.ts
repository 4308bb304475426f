// The API. Each function is the command of the same name.

import { type Command, run } from "./command.js";
import type { Catalogs, Format } from "./formats.js";
import type {
  CheckOptions,
  Compiled,
  CompileOneOptions,
  CompileOptions,
  Extracted,
  ExtractOptions,
  MergeOptions,
  Result,
} from "./options.js";

export { binaryPath } from "./binary.js";
export { type Diagnostic, formatDiagnostic, type Place, PotkitError } from "./diagnostics.js";
export type { Catalogs, Format } from "./formats.js";
export type * from "./options.js";
export type { JestOptions, LoaderOptions, PluginOptions } from "./plugin/options.js";
export { watch, type Watcher, type WatchOptions, type WatchUpdate } from "./watch.js";

const EXTRACT: Command<ExtractOptions> = {
  name: "extract",
  flags: {
    paths: null,
    output: "--output",
    domain: "--domain",
    sourceLocale: "--source-locale",
    exclude: "--exclude",
    dialects: "--dialect",
    keywords: "--keyword",
    comments: (tag) => [typeof tag === "string" ? `--comments=${tag}` : tag ? "--comments" : "--no-comments"],
    location: "--location",
    numbered: "--numbered",
    parser: "--parser",
  },
};

/** Returns the messages in `paths`, and writes nothing. */
export function extract(options: ExtractOptions & { paths: string[]; output?: never }): Promise<Extracted>;
/** Writes the templates of the project, or `output`. */
export function extract(options?: ExtractOptions): Promise<Result>;
export async function extract(options: ExtractOptions = {}): Promise<Result | Extracted> {
  const { paths, output } = options;
  const capture = paths !== undefined && output === undefined;
  const { result, reply } = await run(EXTRACT, options, { paths, capture });
  return capture ? { ...result, template: reply.text ?? "", messages: reply.messages ?? [] } : result;
}

const MERGE: Command<MergeOptions> = {
  name: "merge",
  flags: {
    catalogs: null,
    template: "--template",
    fuzzyMatching: (on) => [on ? "--fuzzy-matching" : "--no-fuzzy-matching"],
    purgeObsolete: (on) => [on ? "--purge-obsolete" : "--keep-obsolete"],
    compendia: "--compendium",
  },
};

/** Updates catalogs from their template, in place. */
export async function merge(options: MergeOptions = {}): Promise<Result> {
  return (await run(MERGE, options, { paths: options.catalogs })).result;
}

type AnyCompileOptions = CompileOptions & { catalog?: string };

const COMPILE: Command<AnyCompileOptions> = {
  name: "compile",
  flags: {
    catalog: null,
    catalogs: null,
    format: "--format",
    output: "--output",
    outDir: "--out-dir",
    pretty: "--pretty",
    includeFuzzy: "--include-fuzzy",
    untranslated: "--untranslated",
    fallbacks: "--fallback",
    locale: "--locale",
    sourceLocale: "--source-locale",
    textDomain: "--text-domain",
  },
};

/** Returns one catalog as its runtime loads it, and writes nothing. */
export function compile<F extends Format = "ttag">(options: CompileOneOptions<F>): Promise<Compiled<Catalogs[F]>>;
/** Writes the outputs of the project, or those of `catalogs`. */
export function compile(options?: CompileOptions): Promise<Result>;
export async function compile(options: AnyCompileOptions = {}): Promise<Result | Compiled<unknown>> {
  const { catalog, catalogs, output, outDir } = options;
  if (catalog === undefined) {
    if (catalogs && !(output ?? outDir)) throw new TypeError("potkit: `catalogs` needs `output` or `outDir`");
    return (await run(COMPILE, options, { paths: catalogs })).result;
  }
  if (catalogs ?? output ?? outDir) throw new TypeError("potkit: `catalog` gives a value; use `catalogs` to write files");
  const { result, reply } = await run(COMPILE, options, { paths: [catalog], capture: true });
  return { ...result, data: reply.bytes ? Uint8Array.from(reply.bytes) : JSON.parse(reply.text ?? "null") };
}

const CHECK: Command<CheckOptions> = {
  name: "check",
  flags: {
    catalogs: null,
    template: "--template",
    minTranslated: "--min-translated",
    maxMissing: "--max-missing",
    maxFuzzy: "--max-fuzzy",
    includeFuzzy: "--include-fuzzy",
    icu: "--icu",
    rules: (levels) => Object.entries(levels).map(([code, level]) => `--rule=${code}=${level}`),
  },
};

/** Finds what would break at run time. */
export async function check(options: CheckOptions = {}): Promise<Result> {
  return (await run(CHECK, options, { paths: options.catalogs })).result;
}
