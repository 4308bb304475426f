// The Jest transformer. Jest gives a file to one transformer only, so this one calls the next itself.

import { createHash } from "node:crypto";
import { createRequire } from "node:module";
import path from "node:path";

import { formatDiagnostic, PotkitError } from "./diagnostics.js";
import { BlockingTranslator } from "./plugin/blocking.js";
import { COMPONENT, isCatalog } from "./plugin/modules.js";
import { type JestOptions, validate } from "./plugin/options.js";
import type { Step } from "./plugin/translator.js";

/** The part of Jest's `TransformOptions` that matters here. */
interface Context {
  config: { rootDir: string };
  configString: string;
  instrument: boolean;
  supportsStaticESM: boolean;
  transformerConfig?: unknown;
}

interface Output {
  code: string;
  map?: unknown;
}

/** The part of Jest's `SyncTransformer` that matters here. */
interface Transformer {
  process(source: string, file: string, context: Context): Output;
  getCacheKey?(source: string, file: string, context: Context): string;
}

function createTransformer({ compiler = "babel-jest", ...options }: JestOptions = {}): Required<Transformer> {
  validate(options, "transformer");
  const [compilerName, compilerOptions = {}] = Array.isArray(compiler) ? compiler : [compiler];
  let translator: BlockingTranslator | undefined;
  let next: Transformer | undefined;
  /** Jest asks for a file's key and then for its code, and a catalog's warnings come only once. */
  let last: { file: string; source: string; step: Step } | undefined;

  function translate(source: string, file: string, { config }: Context): Step {
    translator ??= new BlockingTranslator(options, { root: config.rootDir, isDevelopment: true });
    const step = translator.translate(source, file);
    if (step.errors.length > 0) throw new PotkitError(step.errors);
    last = { file, source, step };
    return step;
  }

  function compilerFor(file: string, { config }: Context): Transformer | undefined {
    if (compilerName === false || isCatalog(file)) return undefined;
    return (next ??= loadCompiler(compilerName, compilerOptions, config.rootDir));
  }

  // Jest instruments what we return, so the compiler must not.
  const forCompiler = (context: Context) => ({ ...context, instrument: false, transformerConfig: compilerOptions });

  return {
    getCacheKey(source, file, context) {
      const code = translate(source, file, context).code ?? source;
      const compilerKey = compilerFor(file, context)?.getCacheKey?.(code, file, forCompiler(context));
      const { configString, instrument, supportsStaticESM } = context;
      const key = JSON.stringify([file, source, code, compilerKey, configString, instrument, supportsStaticESM]);
      return createHash("sha256").update(key).digest("hex").slice(0, 32);
    },

    process(source, file, context) {
      const step = last?.file === file && last.source === source ? last.step : translate(source, file, context);
      last = undefined;
      for (const warning of step.warnings) console.warn(formatDiagnostic(warning));
      const code = step.code ?? source;
      if (isCatalog(file)) return { code: context.supportsStaticESM ? code : toCommonJs(code) };
      const following = compilerFor(file, context);
      if (following === undefined) return { code, map: step.map ?? undefined };
      return following.process(COMPONENT.test(file) ? code : withMap(code, step.map), file, forCompiler(context));
    },
  };
}

function loadCompiler(name: string, options: object, rootDir: string): Transformer {
  const fromProject = createRequire(path.join(rootDir, "package.json"));
  // babel-jest comes with Jest, and pnpm shows it to Jest alone.
  const fromJest = () => {
    const way = ["jest", "@jest/core", "jest-config"];
    return way.reduce((from, step) => createRequire(from.resolve(step)), fromProject).resolve(name);
  };
  const found = attempt(() => fromProject.resolve(name.replace("<rootDir>", rootDir))) ?? attempt(fromJest);
  if (found === undefined) throw new Error(`potkit: cannot find \`${name}\`; install it, or set the option \`compiler\``);
  const loaded = fromProject(found);
  const exported = loaded.default ?? loaded;
  return exported.createTransformer?.(options) ?? exported;
}

function attempt(resolve: () => string): string | undefined {
  try {
    return resolve();
  } catch {
    return undefined;
  }
}

/** Babel and SWC read this comment, and lead their own map back through ours. */
function withMap(code: string, map: string | null): string {
  if (map === null) return code;
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString("base64")}\n`;
}

/** A compiled catalog has each export at the start of a line, and no line break within a text. */
function toCommonJs(module: string): string {
  const body = module
    .replace(/^export default /m, "exports.default = ")
    .replace(/^export const (\w+) ?=/gm, "const $1 = exports.$1 =");
  return `Object.defineProperty(exports, "__esModule", { value: true });\n${body}`;
}

export = { createTransformer };
