// The one `potkit serve` process that answers the API and every plugin in this Node process.

import { tmpdir } from "node:os";
import path from "node:path";

import { Child } from "./child.js";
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
  if (!current?.isOpen) current = new Service();
  return current.send(JSON.stringify({ cwd: path.resolve(cwd), method }));
}

class Service {
  isOpen = true;
  readonly #child = new Child<Reply>(["serve"], tmpdir(), {
    onLine: (reply) => this.#receive(reply),
    onEnd: (reason) => this.#close(reason),
  });
  /** Replies come in the order of the requests. */
  readonly #waiting: Waiting[] = [];
  #idleTimer: NodeJS.Timeout | undefined;

  send(line: string): Promise<Reply> {
    clearTimeout(this.#idleTimer);
    this.#child.keepNodeAlive(true);
    return new Promise((resolve, reject) => {
      this.#waiting.push({ resolve, reject });
      this.#child.write(line);
    });
  }

  #receive(reply: Reply): void {
    this.#waiting.shift()?.resolve(reply);
    if (this.#waiting.length === 0) {
      this.#child.keepNodeAlive(false);
      clearTimeout(this.#idleTimer);
      this.#idleTimer = setTimeout(() => this.#close("it was idle"), IDLE_MILLISECONDS).unref();
    }
  }

  #close(reason: string): void {
    this.isOpen = false;
    this.#child.end();
    this.#child.keepNodeAlive(false);
    for (const { reject } of this.#waiting.splice(0)) reject(new Error(`potkit: ${reason}`));
  }
}
