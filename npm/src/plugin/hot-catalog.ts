// Code for Vite's dev server, by which an edited catalog reaches ttag in a page that stays loaded.
//
// Only the page knows under which name it has added a catalog. So its `addLocale` leaves a callback
// with the catalog, and the catalog's module calls that with each new version.

/** The page says this once ttag has a new catalog. */
export const SWAPPED = "potkit:swapped";

const LISTENERS = 'Symbol.for("potkit.listeners")';
const EXPORT = /^export default /;
const NAMED_IMPORT = /\bimport\s*\{[^{}]*\}\s*from\s*(["'])ttag\1;?/g;
const ADD_LOCALE = /(?<=[{,]\s*)addLocale(?:\s+as\s+([\w$]+))?(?=\s*[,}])/;

/** The value of a catalog's module, if it is plain JSON. */
export function dataOf(module: string): unknown {
  try {
    return JSON.parse(module.replace(EXPORT, "").replace(/;\s*$/, ""));
  } catch {
    return undefined;
  }
}

/** ttag's entries by their context and text, or undefined for the catalog of another runtime. */
export function ttagEntries(data: unknown): Record<string, Record<string, unknown>> | undefined {
  const { headers, translations, contexts } = (data ?? {}) as Record<string, Record<string, never> | undefined>;
  return typeof headers === "object" ? (translations ?? contexts) : undefined;
}

/** A catalog that did not go straight to `addLocale` is left to the modules that import it. */
export function acceptUpdates(module: string): string {
  return `${module.replace(EXPORT, "const catalog = ")}
export default catalog;
if (import.meta.hot) {
  const listeners = (import.meta.hot.data.listeners ??= new Map());
  Object.defineProperty(catalog, ${LISTENERS}, { value: listeners });
  for (const listener of listeners.values()) listener(catalog);
  import.meta.hot.accept(() => {
    if (listeners.size === 0) import.meta.hot.invalidate();
    else import.meta.hot.send("${SWAPPED}");
  });
}
`;
}

/** Wraps ttag's `addLocale` on the line of its import, so that the source map stays good. */
export function listenForUpdates(code: string): string {
  return code.replace(NAMED_IMPORT, (statement) => {
    const found = ADD_LOCALE.exec(statement);
    if (found === null) return statement;
    const wrapper =
      `function ${found[1] ?? "addLocale"}(locale, catalog) { ` +
      `catalog?.[${LISTENERS}]?.set(locale, (next) => __potkitAddLocale(locale, next)); ` +
      "return __potkitAddLocale(locale, catalog); }";
    return `${statement.replace(ADD_LOCALE, "addLocale as __potkitAddLocale")}; ${wrapper}`;
  });
}
