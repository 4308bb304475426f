// The work of the plugin, apart from any bundler.

import path from "node:path";

import { type Diagnostic, isError, PotkitError } from "../diagnostics.js";
import type { Format } from "../formats.js";
import { check } from "../index.js";
import type { Reply } from "../protocol.js";
import { request } from "../service.js";
import { COMPONENT, isCatalog, isCode, isSource, parseId } from "./modules.js";
import { isInlining, type PluginOptions } from "./options.js";

/** Work in progress must not stop a build. These rules are for `potkit check` in CI. */
const PROGRESS_RULES = {
  "stale-catalog": "off",
  "too-few-translated": "off",
  "too-many-missing": "off",
  "too-many-fuzzy": "off",
} as const;

/** What became of one module. */
export interface Step {
  /** Null if the module stays as it is, or could not be made. */
  code: string | null;
  map: string | null;
  errors: Diagnostic[];
  warnings: Diagnostic[];
  /** The files to watch, also after an error. */
  inputs: string[];
  /** The folders in which a new file can change the result. */
  folders: string[];
}

const UNTOUCHED: Step = { code: null, map: null, errors: [], warnings: [], inputs: [], folders: [] };

/** The bundler or test runner that the translator works for. */
export interface Host {
  root: string;
  /** Size is no concern there, and any edit can come to need ttag's runtime, so it always stays. */
  isDevelopment?: boolean;
  /** Whether the host shows us Vue, Svelte and Astro files without letting us change them. */
  ownsComponents?: boolean;
}

export class Translator {
  readonly root: string;
  readonly #options: PluginOptions;
  readonly #ownsComponents: boolean;
  /** The last check of each catalog, so that its warnings are shown once and not for each module. */
  readonly #checks = new Map<string, { revision: string | null; found: Promise<Diagnostic[]> }>();

  constructor(options: PluginOptions, { root, isDevelopment = false, ownsComponents = false }: Host) {
    this.root = path.resolve(root, options.root ?? ".");
    this.#options = isDevelopment ? { ...options, keepRuntime: true } : options;
    this.#ownsComponents = ownsComponents;
  }

  /** Whether `transform` wants to see the module: to rewrite it, or to learn whether it needs ttag. */
  concerns(id: string): boolean {
    return isInlining(this.#options) ? isCode(id) : isSource(id);
  }

  /** Loads a catalog, or transforms any other module. */
  translate(code: string, id: string): Promise<Step> {
    return isCatalog(id) ? this.load(id) : this.transform(code, id);
  }

  /** The module for an imported catalog. */
  async load(id: string): Promise<Step> {
    const { file, query } = parseId(id);
    const format = (query.get("format") as Format | null) ?? this.#options.format;
    const catalog = { path: path.relative(this.root, file), format, includeFuzzy: this.#options.includeFuzzy };
    const reply = await request(this.root, { catalog });
    const step = await this.#finish(reply, format?.startsWith("formatjs") ?? false);
    return reply.bytes ? { ...step, code: binaryModule(reply.bytes) } : step;
  }

  async transform(code: string, id: string): Promise<Step> {
    const { file } = parseId(id);
    const ownsComponents = this.#ownsComponents;
    const readOnly = !isSource(id) || (ownsComponents && COMPONENT.test(file));
    if (readOnly && !(this.concerns(id) && /["'](?:ttag|c-3po)/.test(code))) return UNTOUCHED;

    const { root: _root, format: _format, check: _check, sync: _sync, ...options } = this.#options;
    const transform = { path: file, code, options, readOnly, ownsComponents };
    return this.#finish(await request(this.root, { transform }), false);
  }

  async #finish(reply: Reply, icu: boolean): Promise<Step> {
    const diagnostics = distinct([...(await this.#check(reply, icu)), ...reply.diagnostics]);
    return {
      code: reply.text,
      map: reply.map,
      errors: diagnostics.filter(isError),
      warnings: diagnostics.filter((diagnostic) => !isError(diagnostic)),
      // A catalog that is missing is not among the inputs, but its arrival mends the error.
      inputs: [...new Set([...reply.inputs, ...(reply.catalog === null ? [] : [reply.catalog])])],
      folders: reply.folders,
    };
  }

  async #check({ catalog, revision, failed }: Reply, icu: boolean): Promise<Diagnostic[]> {
    if (catalog === null || failed || this.#options.check === false) return [];
    const key = `${icu} ${catalog}`;
    const last = this.#checks.get(key);
    if (last?.revision === revision) return (await last.found).filter(isError);

    const catalogs = [path.relative(this.root, catalog)];
    const includeFuzzy = this.#options.includeFuzzy ?? false;
    const found = check({ cwd: this.root, catalogs, icu, includeFuzzy, rules: PROGRESS_RULES }).then(
      (result) => result.diagnostics,
      (error: unknown) => {
        this.#checks.delete(key);
        if (error instanceof PotkitError) return error.diagnostics;
        throw error;
      },
    );
    this.#checks.set(key, { revision, found });
    return found;
  }
}

function binaryModule(bytes: number[]): string {
  const base64 = Buffer.from(bytes).toString("base64");
  return `export default Uint8Array.from(atob("${base64}"), (byte) => byte.charCodeAt(0));\n`;
}

/** The checker and the compiler see some of the same errors. The first one's word counts. */
function distinct(diagnostics: Diagnostic[]): Diagnostic[] {
  const seen = new Set<string>();
  return diagnostics.filter(({ code, file, place, message }) => {
    const key = JSON.stringify([code, file, place ? [place.line, place.column] : message]);
    return !seen.has(key) && seen.add(key);
  });
}
