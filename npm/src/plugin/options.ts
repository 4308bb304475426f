// The options of the bundler plugin.

import type { Format } from "../formats.js";

/** How sources are rewritten. What is left out comes from potkit.toml. */
export interface TransformOptions {
  /** Inline this locale, unless it is empty. The source locale and `default` inline the source text. */
  locale?: string | undefined;
  /** Inline this catalog, instead of the one that potkit.toml has for `locale`. */
  catalog?: string | undefined;
  /** Rewrite only the sources of this domain. By default each source follows its own. */
  domain?: string | undefined;
  /** What to say about a missing or fuzzy translation when inlining. */
  missing?: "skip" | "warn" | "fail" | undefined;
  /** Use fuzzy translations, inlined and imported. */
  includeFuzzy?: boolean | undefined;
  /** Keep ttag's `addLocale` and `useLocale` when inlining, even if no module is seen to need them. */
  keepRuntime?: boolean | undefined;
  /** Treat the text that `potkit scan` finds as marked. */
  wrap?: boolean | undefined;
  /** Fill in the generated ids of FormatJS messages. By default true; inlining always does. */
  ids?: boolean | undefined;
}

/** The options of `potkit/loader`. */
export interface LoaderOptions extends TransformOptions {
  /** The folder where paths start and potkit.toml is looked for. By default the bundler's root. */
  root?: string | undefined;
  /** The format of a catalog that is imported without `?format=`. */
  format?: Format | undefined;
  /** Run `potkit check` on the catalogs that the build uses. By default true. */
  check?: boolean | undefined;
}

export interface PluginOptions extends LoaderOptions {
  /** Do the work of `potkit sync --watch` while a dev server or a watch build runs. */
  sync?: boolean | undefined;
}

/** The options of `potkit/jest`. */
export interface JestOptions extends LoaderOptions {
  /** The transformer that gets the source next, perhaps with its options. By default babel-jest. */
  compiler?: string | [name: string, options: object] | false | undefined;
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
  sync: true,
};

/** A misspelt `locale` would otherwise ship an untranslated bundle. */
export function validate<Options extends LoaderOptions>(
  options: Options,
  owner: "plugin" | "loader" | "transformer",
): Options {
  if (owner !== "plugin" && "sync" in options) {
    throw new TypeError(`potkit: the ${owner} has no option \`sync\`; call \`watch()\` of "potkit" in the configuration`);
  }
  const unknown = Object.keys(options).find((name) => !Object.hasOwn(NAMES, name));
  if (unknown !== undefined) {
    throw new TypeError(`potkit: the ${owner} has no option \`${unknown}\`, only ${Object.keys(NAMES).join(", ")}`);
  }
  return options;
}

export function isInlining({ locale, catalog }: TransformOptions): boolean {
  return Boolean(locale) || catalog !== undefined;
}
