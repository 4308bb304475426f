#!/usr/bin/env node
// `npx potkit`: runs the binary, and ends the way that it does.

import { spawn } from "node:child_process";
import { constants } from "node:os";

import { binaryPath } from "./binary.js";

const RELAYED: NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"];
/** The binary's own status for "could not do the job". */
const FAILED = 2;

function fail(problem: string): never {
  console.error(`potkit: ${problem}`);
  process.exit(FAILED);
}

function run(binary: string): void {
  const child = spawn(binary, process.argv.slice(2), { stdio: "inherit" });
  // On Windows the console tells every process by itself, and `kill` would cut the binary short.
  const relay = (signal: NodeJS.Signals) => process.platform === "win32" || child.kill(signal);
  for (const signal of RELAYED) process.on(signal, relay);
  child.on("error", (error) => fail(`cannot run ${binary}: ${error.message}`));
  child.on("exit", (status, signal) => {
    for (const relayed of RELAYED) process.off(relayed, relay);
    // A shell's status for a signal, in case it is one that Node ignores.
    process.exitCode = signal ? 128 + constants.signals[signal] : (status ?? FAILED);
    if (signal) process.kill(process.pid, signal);
  });
}

try {
  run(binaryPath());
} catch (error) {
  fail((error as Error).message);
}
