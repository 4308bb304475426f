import type { LocaleData, TTag } from "ttag";

export type Translator = Pick<TTag, "t" | "ngettext">;

/**
 * ttag's `useLocale` sets one locale for the whole process, and a server works on many requests at
 * once. So each request, and each page in a browser, gets a translator of its own.
 */
export function createTranslator(locale: string, catalog: LocaleData | null): Translator {
  // An inlined build has no call left to make. Turbopack then drops a `require`, but not an `import`.
  if (process.env.INLINED_LOCALE) return {} as Translator;
  const ttag: typeof import("ttag") = require("ttag");
  const translator = new ttag.TTag();
  if (catalog) translator.addLocale(locale, catalog);
  translator.useLocale(locale);
  return translator;
}
