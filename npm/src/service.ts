// The one `potkit serve` process that answers the API and every plugin in this Node process.

import { type ChildProcessByStdio, spawn } from "node:child_process";
import type { Socket } from "node:net";
import { tmpdir } from "node:os";
import path from "node:path";
import type { Readable, Writable } from "node:stream";

import { binaryPath } from "./binary.js";
import type { Method, Reply } from "./protocol.js";

/** After so long without work the process ends, and frees its catalogs. */
const IDLE_MILLISECONDS = 60_000;

interface Waiting {
  resolve(reply: Reply): void;
  reject(error: Error): void;
}

let current: Service | undefined;

/** Sends a request, with `cwd` as its working directory. This rejects only if the process fails. */
export async function request(cwd: string, method: Method): Promise<Reply> {
  if (!current?.isOpen) current = new Service(binaryPath());
  return current.send(JSON.stringify({ cwd: path.resolve(cwd), method }));
}

/** The process ends with its input, so it cannot outlive Node, even if Node is killed. */
class Service {
  isOpen = true;
  readonly #child: ChildProcessByStdio<Writable, Readable, null>;
  /** Replies come in the order of the requests. */
  readonly #waiting: Waiting[] = [];
  #unfinishedLine = "";
  #idleTimer: NodeJS.Timeout | undefined;

  constructor(binary: string) {
    this.#child = spawn(binary, ["serve"], {
      cwd: tmpdir(),
      stdio: ["pipe", "pipe", "inherit"],
      windowsHide: true,
    });
    this.#child.on("error", (error) => this.#close(`cannot run ${binary}: ${error.message}`));
    this.#child.on("close", (status, signal) => {
      this.#close(`${binary} ended with ${signal ?? `status ${status}`} before it answered`);
    });
    // A write fails only if the process has ended, which is reported above.
    this.#child.stdin.on("error", () => {});
    this.#child.stdout.setEncoding("utf8").on("data", (text: string) => this.#receive(text));
  }

  send(line: string): Promise<Reply> {
    clearTimeout(this.#idleTimer);
    this.#keepNodeAlive(true);
    return new Promise((resolve, reject) => {
      this.#waiting.push({ resolve, reject });
      this.#child.stdin.write(`${line}\n`);
    });
  }

  #receive(text: string): void {
    const lines = text.split("\n");
    lines[0] = this.#unfinishedLine + lines[0];
    this.#unfinishedLine = lines.pop() ?? "";
    for (const line of lines) {
      let reply: Reply;
      try {
        reply = JSON.parse(line);
      } catch {
        return this.#close(`${this.#child.spawnfile} does not answer as potkit does`);
      }
      this.#waiting.shift()?.resolve(reply);
    }
    if (this.#waiting.length === 0) {
      this.#keepNodeAlive(false);
      clearTimeout(this.#idleTimer);
      this.#idleTimer = setTimeout(() => this.#close("it was idle"), IDLE_MILLISECONDS).unref();
    }
  }

  #keepNodeAlive(keep: boolean): void {
    for (const handle of [this.#child, this.#child.stdin as Socket, this.#child.stdout as Socket]) {
      if (keep) handle.ref();
      else handle.unref();
    }
  }

  #close(reason: string): void {
    this.isOpen = false;
    this.#child.stdin.end();
    this.#keepNodeAlive(false);
    for (const { reject } of this.#waiting.splice(0)) reject(new Error(`potkit: ${reason}`));
  }
}
