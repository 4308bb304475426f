// The options of the bundler plugin.

import type { Format } from "../formats.js";

/** How sources are rewritten. What is left out comes from potkit.toml. */
export interface TransformOptions {
  /** Inline this locale. The source locale and `default` inline the source text. */
  locale?: string | undefined;
  /** Inline this catalog, instead of the one that potkit.toml has for `locale`. */
  catalog?: string | undefined;
  /** Rewrite only the sources of this domain. By default each source follows its own. */
  domain?: string | undefined;
  /** What to say about a missing or fuzzy translation when inlining. */
  missing?: "skip" | "warn" | "fail" | undefined;
  /** Use fuzzy translations, inlined and imported. */
  includeFuzzy?: boolean | undefined;
  /** Keep ttag's `addLocale` and `useLocale` when inlining, for the calls that are left alone. */
  keepRuntime?: boolean | undefined;
  /** Treat the text that `potkit scan` finds as marked. */
  wrap?: boolean | undefined;
  /** Fill in the generated ids of FormatJS messages. By default true; inlining always does. */
  ids?: boolean | undefined;
}

export interface PluginOptions extends TransformOptions {
  /** The folder where paths start and potkit.toml is looked for. By default the bundler's root. */
  root?: string | undefined;
  /** The format of a catalog that is imported without `?format=`. */
  format?: Format | undefined;
  /** Run `potkit check` on the catalogs that the build uses. By default true. */
  check?: boolean | undefined;
}

const NAMES: Record<keyof PluginOptions, true> = {
  locale: true,
  catalog: true,
  domain: true,
  missing: true,
  includeFuzzy: true,
  keepRuntime: true,
  wrap: true,
  ids: true,
  root: true,
  format: true,
  check: true,
};

/** A misspelt `locale` would otherwise ship an untranslated bundle. */
export function validate(options: PluginOptions): void {
  const unknown = Object.keys(options).find((name) => !Object.hasOwn(NAMES, name));
  if (unknown !== undefined) {
    throw new TypeError(`potkit: the plugin has no option \`${unknown}\`, only ${Object.keys(NAMES).join(", ")}`);
  }
}
