// The thread behind `BlockingTranslator`.

import { workerData } from "node:worker_threads";

import type { Answer, Question, WorkerData } from "./blocking.js";
import { Translator } from "./translator.js";

const { options, host, port, isAnswered } = workerData as WorkerData;
const translator = new Translator(options, host);

port.on("message", async ({ code, id }: Question) => {
  const answer: Answer = await translator.translate(code, id).then(
    (step) => ({ step }),
    (error: Error) => ({ failure: error.message }),
  );
  port.postMessage(answer, []);
  Atomics.store(isAnswered, 0, 1);
  Atomics.notify(isAnswered, 0);
});
