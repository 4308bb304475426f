// A potkit process that writes a line of JSON at a time.

import { type ChildProcessByStdio, spawn } from "node:child_process";
import type { Socket } from "node:net";
import type { Readable, Writable } from "node:stream";

import { binaryPath } from "./binary.js";

interface Listener<Line> {
  onLine(line: Line): void;
  /** The process has ended, could not start, or makes no sense. This can come more than once. */
  onEnd(reason: string): void;
}

/** The process ends with its input, so it cannot outlive Node, even if Node is killed. */
export class Child<Line> {
  readonly #process: ChildProcessByStdio<Writable, Readable, null>;
  readonly #listener: Listener<Line>;
  #unfinishedLine = "";

  constructor(args: string[], cwd: string, listener: Listener<Line>) {
    const binary = binaryPath();
    this.#listener = listener;
    this.#process = spawn(binary, args, { cwd, stdio: ["pipe", "pipe", "inherit"], windowsHide: true });
    this.#process.on("error", (error) => listener.onEnd(`cannot run ${binary}: ${error.message}`));
    this.#process.on("close", (status, signal) => {
      listener.onEnd(`${binary} ended with ${signal ?? `status ${status}`} before it answered`);
    });
    // A write fails only if the process has ended, which is reported above.
    this.#process.stdin.on("error", () => {});
    this.#process.stdout.setEncoding("utf8").on("data", (text: string) => this.#receive(text));
  }

  write(line: string): void {
    this.#process.stdin.write(`${line}\n`);
  }

  end(): void {
    this.#process.stdin.end();
  }

  keepNodeAlive(keep: boolean): void {
    for (const handle of [this.#process, this.#process.stdin as Socket, this.#process.stdout as Socket]) {
      if (keep) handle.ref();
      else handle.unref();
    }
  }

  #receive(text: string): void {
    const lines = text.split("\n");
    lines[0] = this.#unfinishedLine + lines[0];
    this.#unfinishedLine = lines.pop() ?? "";
    for (const line of lines) {
      let parsed: Line;
      try {
        parsed = JSON.parse(line);
      } catch {
        return this.#listener.onEnd(`${this.#process.spawnfile} does not answer as potkit does`);
      }
      this.#listener.onLine(parsed);
    }
  }
}
