// Types for imported catalogs. Add "potkit/client" to `types` in tsconfig.json.

/** If plain imports are not in the `ttag` format, declare `format` here: `{ format: "jed" }`. */
interface PotkitImports {}

declare module "*.po" {
  const catalog: import("./dist/formats.js").Catalogs[PotkitImports extends { format: infer F } ? F : "ttag"];
  export default catalog;
}

declare module "*.po?format=ttag" {
  const catalog: import("./dist/formats.js").Catalogs["ttag"];
  export default catalog;
}

declare module "*.po?format=ttag-compact" {
  const catalog: import("./dist/formats.js").Catalogs["ttag-compact"];
  export default catalog;
}

declare module "*.po?format=jed" {
  const catalog: import("./dist/formats.js").Catalogs["jed"];
  export default catalog;
}

declare module "*.po?format=wordpress" {
  const catalog: import("./dist/formats.js").Catalogs["wordpress"];
  export default catalog;
}

declare module "*.po?format=gettext-js" {
  const catalog: import("./dist/formats.js").Catalogs["gettext-js"];
  export default catalog;
}

declare module "*.po?format=i18next" {
  const catalog: import("./dist/formats.js").Catalogs["i18next"];
  export default catalog;
}

declare module "*.po?format=vue-gettext" {
  const catalog: import("./dist/formats.js").Catalogs["vue-gettext"];
  export default catalog;
}

declare module "*.po?format=formatjs" {
  const catalog: import("./dist/formats.js").Catalogs["formatjs"];
  export default catalog;
}

declare module "*.po?format=formatjs-ast" {
  const catalog: import("./dist/formats.js").Catalogs["formatjs-ast"];
  export default catalog;
}

declare module "*.po?format=flat" {
  const catalog: import("./dist/formats.js").Catalogs["flat"];
  export default catalog;
}

declare module "*.po?format=mo" {
  const catalog: import("./dist/formats.js").Catalogs["mo"];
  export default catalog;
}
