// The option `sync`: one watcher for each project, however many builds and servers ask for it.

import { watch, type Watcher, type WatchOptions } from "../watch.js";
import type { PluginOptions } from "./options.js";

interface Shared {
  watcher: Promise<Watcher>;
  users: number;
}

const byRoot = new Map<string, Shared>();

export class SyncOnSave {
  readonly #isWanted: boolean;
  #root: string | undefined;

  constructor(options: PluginOptions) {
    this.#isWanted = options.sync ?? false;
  }

  /** Resolves after the first sync, so that the build finds every catalog. A second call starts nothing. */
  async start(root: string, options: Omit<WatchOptions, "cwd"> = {}): Promise<void> {
    if (!this.#isWanted) return;
    const shared = byRoot.get(root) ?? { watcher: watch({ ...options, cwd: root }), users: 0 };
    byRoot.set(root, shared);
    if (this.#root === undefined) shared.users++;
    this.#root = root;
    try {
      await shared.watcher;
    } catch (error) {
      await this.stop();
      throw error;
    }
  }

  async stop(): Promise<void> {
    const root = this.#root;
    this.#root = undefined;
    const shared = root === undefined ? undefined : byRoot.get(root);
    if (root === undefined || shared === undefined || --shared.users > 0) return;
    byRoot.delete(root);
    // A watcher that could not start has been reported by `start`.
    const watcher = await shared.watcher.catch(() => undefined);
    await watcher?.close();
  }
}
