// Turns the options of the API into the arguments of a command.

import { isError, PotkitError } from "./diagnostics.js";
import type { CommonOptions, Result } from "./options.js";
import type { CommandName, Reply } from "./protocol.js";
import { request } from "./service.js";

/** The flag that an option sets, or a function from its value to flags; null if it is no flag. */
export type Flags<Options> = {
  [Name in Exclude<keyof Options, keyof CommonOptions>]-?:
    | string
    | ((value: NonNullable<Options[Name]>) => string[])
    | null;
};

export interface Command<Options> {
  name: CommandName;
  flags: Flags<Options>;
}

/** Runs `command`, and rejects if it could not do its job. */
export async function run<Options extends CommonOptions>(
  command: Command<Options>,
  options: Options,
  { paths, capture = false }: { paths: string[] | undefined; capture?: boolean },
): Promise<{ result: Result; reply: Reply }> {
  // To the command, no paths mean the whole project. A list that came out empty does not ask for that.
  if (paths?.length === 0) throw new TypeError("potkit: the list of files is empty; leave it out for the project");
  const { cwd = ".", denyWarnings = false, flags: extra = [], ...named } = options;
  const flags = Object.entries(named).flatMap(([name, value]) => toFlags(command, name, value));
  const reply = await request(cwd, { command: { name: command.name, flags: [...flags, ...extra], paths: paths ?? [], capture } });
  const { diagnostics } = reply;
  if (reply.failed) throw new PotkitError(diagnostics);
  const ok = denyWarnings ? diagnostics.length === 0 : !diagnostics.some(isError);
  return { result: { ok, diagnostics }, reply };
}

function toFlags<Options>({ name, flags }: Command<Options>, option: string, value: unknown): string[] {
  if (!Object.hasOwn(flags, option)) throw new TypeError(`potkit: ${name} has no option \`${option}\``);
  const flag = flags[option as keyof typeof flags] as string | ((value: unknown) => string[]) | null;
  if (flag === null || value === undefined) return [];
  if (typeof flag === "function") return flag(value);
  if (typeof value === "boolean") return value ? [flag] : [];
  return [value].flat().map((item) => `${flag}=${String(item)}`);
}
