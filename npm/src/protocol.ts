// What goes over the pipe. crates/cli/src/serve is the other side.

import type { Diagnostic } from "./diagnostics.js";
import type { Format } from "./formats.js";
import type { Message } from "./options.js";
import type { TransformOptions } from "./plugin/options.js";

export type CommandName = "extract" | "merge" | "compile" | "check";

export type Method =
  | { command: { name: CommandName; flags: string[]; paths: string[]; capture: boolean } }
  | { catalog: { path: string; format: Format | undefined; includeFuzzy: boolean | undefined } }
  | { transform: { path: string; code: string; options: TransformOptions; readOnly: boolean; ownsComponents: boolean } };

export interface Reply {
  /** Whether the job could not be done, as with exit status 2. */
  failed: boolean;
  diagnostics: Diagnostic[];
  text: string | null;
  bytes: number[] | null;
  map: string | null;
  messages: Message[] | null;
  catalog: string | null;
  inputs: string[];
  folders: string[];
  revision: string | null;
}

/** A line of `potkit serve --watch`. */
export type Update = Pick<Reply, "diagnostics" | "text">;
