// What potkit finds, as data and as text.

/** A stretch of a file. Lines and columns start at 1, and columns count characters. */
export interface Place {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  /** The first line, cut down if it is very long: before the place, the place, and after it. */
  excerpt: [before: string, marked: string, after: string];
}

export interface Diagnostic {
  /** A stable name, such as `unknown-placeholder`. */
  code: string;
  severity: "error" | "warning";
  message: string;
  /** What to do about it. */
  help: string | null;
  /** As the command line would show it: a relative path starts at `cwd`. */
  file: string | null;
  place: Place | null;
  /** Other places in the same file. */
  related: { message: string; place: Place }[];
}

/** The job could not be done, or a build has errors. */
export class PotkitError extends Error {
  override name = "PotkitError";
  /** Everything that was found, warnings included. */
  readonly diagnostics: Diagnostic[];

  constructor(diagnostics: Diagnostic[]) {
    super(formatErrors(diagnostics));
    this.diagnostics = diagnostics;
  }
}

/** How many errors one message spells out. */
const MAX_ERRORS_SHOWN = 20;

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === "error";
}

/** `file:line:column: severity[code]: message`, then the source line and the advice. */
export function formatDiagnostic(diagnostic: Diagnostic): string {
  const { file, place, severity, code, message, help, related } = diagnostic;
  const name = file === null ? "potkit" : file.replace(/\p{Cc}/gu, "\ufffd");
  const lines = [`${name}${place ? `:${place.line}:${place.column}` : ""}: ${severity}[${code}]: ${message}`];
  if (place) lines.push(sourceLine(place));
  for (const other of related) lines.push(`${sourceLine(other.place)}  <- ${other.message}`);
  if (help !== null) lines.push(`  help: ${help}`);
  return lines.join("\n");
}

function sourceLine({ line, excerpt }: Place): string {
  return `  ${line} | ${excerpt.join("")}`;
}

function formatErrors(diagnostics: Diagnostic[]): string {
  const errors = diagnostics.filter(isError);
  const shown = errors.slice(0, MAX_ERRORS_SHOWN).map(formatDiagnostic);
  if (errors.length > shown.length) shown.push(`and ${errors.length - shown.length} more`);
  return shown.join("\n");
}
