// `potkit sync --watch`, for a program that has other things to do.

import { tmpdir } from "node:os";
import path from "node:path";

import { Child } from "./child.js";
import { type Diagnostic, formatDiagnostic, isError, PotkitError } from "./diagnostics.js";
import type { Update } from "./protocol.js";

export interface WatchOptions {
  /** The folder where potkit.toml is looked for. By default the working directory. */
  cwd?: string | undefined;
  /** Look for changes at intervals, where the system does not report them: WSL, Docker, NFS. */
  poll?: boolean | undefined;
  /** Called after each sync that has something to say. By default that is printed. */
  onUpdate?: ((update: WatchUpdate) => void) | undefined;
}

export interface WatchUpdate {
  /** Those that are new since the last update. */
  diagnostics: Diagnostic[];
  /** What was written, and what it means for the translations. */
  summary: string | null;
}

export interface Watcher {
  /** Resolves once nothing more will be written. */
  close(): Promise<void>;
}

/** Syncs the project, resolves, and syncs again after each change. It never keeps Node alive. */
export function watch({ cwd = ".", poll = false, onUpdate = print }: WatchOptions = {}): Promise<Watcher> {
  return new Promise((resolve, reject) => {
    let state: "starting" | "watching" | "over" = "starting";
    /** Until the first summary, it is open whether these come from a sync or say why there is none. */
    const early: Diagnostic[] = [];
    let onClosed: () => void;
    const closed = new Promise<void>((done) => (onClosed = done));
    const close = () => {
      state = "over";
      child.keepNodeAlive(true);
      child.end();
      return closed;
    };

    const args = [`-C=${path.resolve(cwd)}`, "serve", "--watch", ...(poll ? ["--poll"] : [])];
    const child: Child<Update> = new Child(args, tmpdir(), {
      onLine({ diagnostics, text }) {
        if (state === "starting" && text === null) return void early.push(...diagnostics);
        const news = [...early.splice(0), ...diagnostics];
        if (news.length > 0 || text !== null) onUpdate({ diagnostics: news, summary: text });
        if (state !== "starting") return;
        state = "watching";
        child.keepNodeAlive(false);
        resolve({ close });
      },
      onEnd(reason) {
        if (state === "watching") onUpdate({ diagnostics: [], summary: "Watching has stopped." });
        state = "over";
        child.end();
        reject(early.some(isError) ? new PotkitError(early) : new Error(`potkit: ${reason}`));
        onClosed();
      },
    });
  });
}

function print({ diagnostics, summary }: WatchUpdate): void {
  for (const diagnostic of diagnostics) console.error(formatDiagnostic(diagnostic));
  if (summary !== null) console.error(`potkit: ${summary}`);
}
