// Which modules of a build are the plugin's.

import path from "node:path";

/** A bundler's name for a module: a path, and perhaps a query. */
export function parseId(id: string): { file: string; query: URLSearchParams } {
  const at = id.indexOf("?");
  return { file: at < 0 ? id : id.slice(0, at), query: new URLSearchParams(at < 0 ? "" : id.slice(at)) };
}

export function isCatalog(id: string): boolean {
  return isFileAsCode(id, /\.pot?$/i);
}

export function isSource(id: string): boolean {
  return isFileAsCode(id, /\.(?:[cm]?[jt]s|[jt]sx)$/i) && !/[\\/]node_modules[\\/]/.test(id);
}

/** Virtual modules have no absolute path, and `?raw` and `?url` ask for the file as it is. */
function isFileAsCode(id: string, extension: RegExp): boolean {
  const { file, query } = parseId(id);
  return extension.test(file) && path.isAbsolute(file) && !query.has("raw") && !query.has("url");
}
