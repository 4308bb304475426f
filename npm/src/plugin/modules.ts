// Which modules of a build are the plugin's.

import path from "node:path";

export const CATALOG = /\.pot?$/i;
export const SCRIPT = /\.(?:[cm]?[jt]s|[jt]sx)$/i;
export const COMPONENT = /\.(?:vue|svelte|astro)$/i;
/** Other files that become scripts. They are not rewritten, but can use ttag. */
export const DOCUMENT = /\.(?:mdx?|svx|marko|coffee)$/i;

export const DEPENDENCY = /[\\/]node_modules[\\/]/;

/** A bundler's name for a module: a path, and perhaps a query. */
export function parseId(id: string): { file: string; query: URLSearchParams } {
  const at = id.indexOf("?");
  return { file: at < 0 ? id : id.slice(0, at), query: new URLSearchParams(at < 0 ? "" : id.slice(at)) };
}

export function isCatalog(id: string): boolean {
  return isFileAsCode(id, CATALOG);
}

/** Whether the module may be rewritten. */
export function isSource(id: string): boolean {
  return isFileAsCode(id, SCRIPT, COMPONENT) && !DEPENDENCY.test(id);
}

/** Whether the module can import ttag, be it a source or not. */
export function isCode(id: string): boolean {
  return isFileAsCode(id, SCRIPT, COMPONENT, DOCUMENT);
}

/** A script, template or style that a framework's plugin has cut out of a component. */
export function isPartOfComponent(id: string): boolean {
  const { file, query } = parseId(id);
  return COMPONENT.test(file) && query.has("type");
}

/** `?raw` and `?url` ask for the file as it is. */
export function isAsset(id: string): boolean {
  const { query } = parseId(id);
  return query.has("raw") || query.has("url");
}

/** Virtual modules have no absolute path. */
function isFileAsCode(id: string, ...extensions: RegExp[]): boolean {
  const { file } = parseId(id);
  return extensions.some((extension) => extension.test(file)) && path.isAbsolute(file) && !isAsset(id);
}
