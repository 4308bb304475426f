// The options and results of the API. An option is the command's flag of the same name.

import type { Diagnostic } from "./diagnostics.js";
import type { Format } from "./formats.js";

export interface CommonOptions {
  /** The folder where paths start and potkit.toml is looked for. By default the working directory. */
  cwd?: string;
  /** Whether a warning makes `ok` false. */
  denyWarnings?: boolean;
  /** Any other flags of the command, each written as `--name` or `--name=value`. */
  flags?: string[];
}

export interface Result {
  /** False if there is an error, as with exit status 1. */
  ok: boolean;
  diagnostics: Diagnostic[];
}

export interface ExtractOptions extends CommonOptions {
  /** Folders, files or globs. By default the sources of the project. */
  paths?: string[];
  /** The template to write. */
  output?: string;
  domain?: string;
  sourceLocale?: string;
  /** What to leave out, written as in .gitignore. */
  exclude?: string[];
  dialects?: string[];
  /** More functions that take a message, in xgettext's syntax: `tr`, `i18n.t:1c,2`. */
  keywords?: string[];
  /** The tag of the comments for translators; `true` takes all comments and `false` none. */
  comments?: string | boolean;
  location?: "full" | "column" | "file" | "never";
  numbered?: boolean;
  parser?: "auto" | "oxc" | "tree-sitter";
}

export interface Message {
  text: string;
  textPlural: string | null;
  context: string | null;
  references: string[];
  comments: string[];
  flags: string[];
}

export interface Extracted extends Result {
  /** The text of the .pot file. */
  template: string;
  messages: Message[];
}

export interface MergeOptions extends CommonOptions {
  /** By default those of the project. */
  catalogs?: string[];
  template?: string;
  fuzzyMatching?: boolean;
  /** Delete obsolete entries, and with them their translations. */
  purgeObsolete?: boolean;
  /** Catalogs to take missing translations from. */
  compendia?: string[];
}

interface CompileSettings extends CommonOptions {
  includeFuzzy?: boolean;
  untranslated?: "auto" | "omit" | "source" | "empty";
  /** Catalogs whose translations fill the gaps, nearest first. */
  fallbacks?: string[];
  locale?: string;
  sourceLocale?: string;
  textDomain?: string;
}

/** Compiles to files. */
export interface CompileOptions extends CompileSettings {
  /** By default those of the project, with its `[[compile]]` tables. */
  catalogs?: string[];
  format?: Format;
  /** The file to write; `{locale}` and `{domain}` are filled in. */
  output?: string;
  outDir?: string;
  pretty?: boolean;
}

/** Compiles one catalog to a value. */
export interface CompileOneOptions<F extends Format> extends CompileSettings {
  catalog: string;
  /** By default `ttag`. */
  format?: F;
}

export interface Compiled<Data> extends Result {
  /** What the format's runtime loads. */
  data: Data;
}

export interface CheckOptions extends CommonOptions {
  /** Catalogs, or folders to search for them. By default those of the project. */
  catalogs?: string[];
  template?: string;
  /** A percentage. */
  minTranslated?: number;
  maxMissing?: number;
  maxFuzzy?: number;
  includeFuzzy?: boolean;
  /** Read every message as ICU MessageFormat. */
  icu?: boolean;
  /** Levels by the code of the rule. */
  rules?: Record<string, "off" | "warning" | "error">;
}
