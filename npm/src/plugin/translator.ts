// The work of the plugin, apart from any bundler.

import path from "node:path";

import { type Diagnostic, isError, PotkitError } from "../diagnostics.js";
import type { Format } from "../formats.js";
import { check } from "../index.js";
import type { Reply } from "../protocol.js";
import { request } from "../service.js";
import { parseId } from "./modules.js";
import type { PluginOptions } from "./options.js";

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
}

export class Translator {
  readonly root: string;
  readonly #options: PluginOptions;
  /** The last check of each catalog, so that its warnings are shown once and not for each module. */
  readonly #checks = new Map<string, { revision: string | null; found: Promise<Diagnostic[]> }>();

  constructor(options: PluginOptions, bundlerRoot: string) {
    this.root = path.resolve(bundlerRoot, options.root ?? ".");
    this.#options = options;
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
    const { root: _root, format: _format, check: _check, ...options } = this.#options;
    const reply = await request(this.root, { transform: { path: parseId(id).file, code, options } });
    return this.#finish(reply, false);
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

/** The checker and the compiler see some of the same faults. The first one's word counts. */
function distinct(diagnostics: Diagnostic[]): Diagnostic[] {
  const seen = new Set<string>();
  return diagnostics.filter(({ code, file, place, message }) => {
    const key = JSON.stringify([code, file, place ? [place.line, place.column] : message]);
    return !seen.has(key) && seen.add(key);
  });
}
