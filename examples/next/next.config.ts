import type { NextConfig } from "next";
import { PHASE_DEVELOPMENT_SERVER } from "next/constants";
import { watch } from "potkit";

// With LOCALE=uk the build inlines that locale. Without it, each request names its own.
const locale = process.env.LOCALE ?? "";
const options: Record<string, string> = locale ? { locale } : {};
const loaders = [{ loader: "potkit/loader", options }];

export default async function config(phase: string): Promise<NextConfig> {
  if (phase === PHASE_DEVELOPMENT_SERVER) await watch();
  return {
    env: { INLINED_LOCALE: locale },
    redirects: async () => [{ source: "/", destination: `/${locale || "en"}`, permanent: false }],
    turbopack: {
      rules: {
        "*.po": { loaders, as: "*.js" },
        ...(locale && { "*.{js,jsx,ts,tsx}": { condition: { not: "foreign" }, loaders } }),
      },
    },
  };
}
