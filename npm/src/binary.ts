// Finds the potkit binary that belongs to this package.

import { readFileSync } from "node:fs";
import path from "node:path";

const OTHER_WAY = "set POTKIT_BINARY to the path of a potkit binary";

/** The path of the binary: `POTKIT_BINARY`, or else the one in this platform's package. */
export function binaryPath(): string {
  const override = process.env["POTKIT_BINARY"];
  if (override) return path.resolve(override);

  const name = `potkit-${platform()}`;
  const own = readManifest(path.join(__dirname, "../package.json"));
  if (own.optionalDependencies === undefined) {
    throw new Error(`this copy of the package comes from a checkout and has no binary; ${OTHER_WAY}`);
  }
  if (!(name in own.optionalDependencies)) {
    throw new Error(`there is no prebuilt binary for ${platform()}; build one and ${OTHER_WAY}`);
  }
  let manifest: string;
  try {
    manifest = require.resolve(`${name}/package.json`);
  } catch {
    throw new Error(
      `the package ${name}, which holds the binary, is not installed. Install potkit again on this ` +
        `machine without --omit=optional, or ${OTHER_WAY}`,
    );
  }
  const { version } = readManifest(manifest);
  if (version !== own.version) {
    throw new Error(`${name} has version ${version}, but potkit has ${own.version}; install both again`);
  }
  return path.join(path.dirname(manifest), process.platform === "win32" ? "potkit.exe" : "potkit");
}

function readManifest(file: string): { version: string; optionalDependencies?: Record<string, string> } {
  return JSON.parse(readFileSync(file, "utf8"));
}

function platform(): string {
  const system = `${process.platform}-${process.arch}`;
  return process.platform === "linux" ? `${system}-${usesMusl() ? "musl" : "gnu"}` : system;
}

function usesMusl(): boolean {
  try {
    return readFileSync("/proc/self/maps", "latin1").includes("/ld-musl-");
  } catch {
    // Slower, but it needs no /proc.
    const report = process.report.getReport() as { header: { glibcVersionRuntime?: string } };
    return report.header.glibcVersionRuntime === undefined;
  }
}
