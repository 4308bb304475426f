// The translator for hosts whose hooks cannot wait for a promise: Jest, and Vitest's cache.
//
// It runs in a worker thread while this one sleeps, so that one process still serves every module.

import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";

import type { LoaderOptions } from "./options.js";
import type { Host, Step } from "./translator.js";

/** Only a worker that has died takes this long. */
const PATIENCE_MILLISECONDS = 300_000;

export interface WorkerData {
  options: LoaderOptions;
  host: Host;
  port: MessagePort;
  /** Becomes 1 once the answer is in the port. */
  isAnswered: Int32Array;
}

export interface Question {
  code: string;
  id: string;
}

export type Answer = { step: Step } | { failure: string };

export class BlockingTranslator {
  readonly #port: MessagePort;
  readonly #isAnswered = new Int32Array(new SharedArrayBuffer(4));

  constructor(options: LoaderOptions, host: Host) {
    const { port1, port2 } = new MessageChannel();
    const workerData: WorkerData = { options, host, port: port2, isAnswered: this.#isAnswered };
    // Node's flags may load hooks, which would wait for this thread.
    new Worker(require.resolve("./blocking-worker.js"), { workerData, transferList: [port2], execArgv: [] }).unref();
    this.#port = port1;
  }

  /** Loads a catalog, or transforms any other module. */
  translate(code: string, id: string): Step {
    Atomics.store(this.#isAnswered, 0, 0);
    this.#port.postMessage({ code, id } satisfies Question, []);
    Atomics.wait(this.#isAnswered, 0, 0, PATIENCE_MILLISECONDS);
    const answer: Answer = receiveMessageOnPort(this.#port)?.message ?? { failure: `potkit: no answer for ${id}` };
    if ("failure" in answer) throw new Error(answer.failure);
    return answer.step;
  }
}
