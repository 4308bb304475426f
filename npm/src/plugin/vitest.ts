// Vitest keeps transformed modules on disk, by their source and the names of the plugins.

import { createHash } from "node:crypto";

import { BlockingTranslator } from "./blocking.js";
import { isCatalog, isSource } from "./modules.js";
import type { PluginOptions } from "./options.js";

/** Returns more for the key of a module, or false to keep it out of the cache. */
type KeyGenerator = (module: { id: string; sourceCode: string }) => string | false | undefined;

export interface VitestContext {
  defineCacheKeyGenerator?(generator: KeyGenerator): void;
  /** Its name in Vitest 4. */
  experimental_defineCacheKeyGenerator?(generator: KeyGenerator): void;
}

/** Puts what we make of a module into its key, which so follows the options, the catalogs and potkit.toml. */
export function keyCacheByResult(vitest: VitestContext, options: PluginOptions, root: string): void {
  let translator: BlockingTranslator | undefined;
  const define = vitest.defineCacheKeyGenerator ?? vitest.experimental_defineCacheKeyGenerator;
  define?.(({ id, sourceCode }) => {
    if (!isCatalog(id) && !isSource(id)) return undefined;
    translator ??= new BlockingTranslator(options, { root, isDevelopment: true });
    const { code, errors } = translator.translate(sourceCode, id);
    if (errors.length > 0) return false;
    return code === null ? undefined : createHash("sha256").update(code).digest("hex");
  });
}
