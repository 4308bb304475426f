// Which prebuilt binaries run on this machine. xtask/src/dist/platform.rs gives them the same names.

import { existsSync, readFileSync } from "node:fs";

/** The release workflow builds against glibc 2.28. */
const OLDEST_GLIBC_MINOR = 28;

/** Where a glibc binary expects the dynamic linker. NixOS and Guix keep it elsewhere. */
const LINKERS: Record<string, string> = { x64: "/lib64/ld-linux-x86-64.so.2", arm64: "/lib/ld-linux-aarch64.so.1" };

/** The best comes first. */
export function platformNames(): string[] {
  const { platform, arch } = process;
  if (platform !== "linux") {
    // npm's registry refuses new names with `win32` in them.
    return [`${platform === "win32" ? "windows" : platform}-${arch}`];
  }
  // The musl binary is static, and so runs on any Linux.
  const musl = `linux-${arch}-musl`;
  return existsSync(LINKERS[arch] ?? "") && glibcMinor() >= OLDEST_GLIBC_MINOR ? [`linux-${arch}-gnu`, musl] : [musl];
}

/** Zero without glibc. Versions from 2.34 on are not told apart, since their file has one name. */
function glibcMinor(): number {
  try {
    const libraries = readFileSync("/proc/self/maps", "latin1");
    if (libraries.includes("/ld-musl-")) return 0;
    return Number(/\/libc-2\.(\d+)\.so/.exec(libraries)?.[1] ?? 34);
  } catch {
    // Slower, but it needs no /proc.
    const report = process.report.getReport() as { header: { glibcVersionRuntime?: string } };
    return Number(report.header.glibcVersionRuntime?.split(".")[1] ?? 0);
  }
}
