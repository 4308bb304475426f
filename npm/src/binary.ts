// Finds the potkit binary that belongs to this package.

import { accessSync, chmodSync, constants, existsSync, readFileSync } from "node:fs";
import path from "node:path";

import { platformNames } from "./platform.js";

const OTHER_WAY = "set POTKIT_BINARY to the path of a potkit binary";
const PACKAGE = path.join(__dirname, "..");
const PROGRAM = process.platform === "win32" ? "potkit.exe" : "potkit";

interface Manifest {
  version: string;
  optionalDependencies?: Record<string, string>;
}

/** The path of the binary: `POTKIT_BINARY`, or one that this package holds, or that of the platform's package. */
export function binaryPath(): string {
  const override = process.env["POTKIT_BINARY"];
  if (override) return path.resolve(override);

  const own = readManifest(path.join(PACKAGE, "package.json"));
  const platforms = platformNames();
  for (const platform of platforms) {
    const inside = path.join(PACKAGE, "binaries", platform, PROGRAM);
    const found = existsSync(inside) ? inside : inPackage(`potkit-${platform}`, own.version);
    if (found !== undefined) return executable(found);
  }
  throw new Error(whyThereIsNone(own, platforms));
}

function inPackage(name: string, wantedVersion: string): string | undefined {
  let manifest: string;
  try {
    manifest = require.resolve(`${name}/package.json`);
  } catch {
    return undefined;
  }
  const { version } = readManifest(manifest);
  if (version !== wantedVersion) {
    throw new Error(`${name} has version ${version}, but potkit has ${wantedVersion}; install both again`);
  }
  return path.join(path.dirname(manifest), PROGRAM);
}

/** A tarball that was packed on Windows has no modes. */
function executable(binary: string): string {
  try {
    accessSync(binary, constants.X_OK);
  } catch {
    chmodSync(binary, 0o755);
  }
  return binary;
}

function whyThereIsNone({ optionalDependencies }: Manifest, platforms: string[]): string {
  if (existsSync(path.join(PACKAGE, "binaries"))) {
    return `this tarball was packed without a binary for ${platforms[0]}; pack it with that platform, or ${OTHER_WAY}`;
  }
  if (optionalDependencies === undefined) {
    return `this copy of the package comes from a checkout and has no binary; ${OTHER_WAY}`;
  }
  const name = platforms.map((platform) => `potkit-${platform}`).find((known) => known in optionalDependencies);
  if (name === undefined) return `there is no prebuilt binary for ${platforms[0]}; build one and ${OTHER_WAY}`;
  return (
    `the package ${name}, which holds the binary, is not installed. Install potkit again on this ` +
    `machine without --omit=optional, or ${OTHER_WAY}`
  );
}

function readManifest(file: string): Manifest {
  return JSON.parse(readFileSync(file, "utf8"));
}
