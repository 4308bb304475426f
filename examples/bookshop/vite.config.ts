import react from "@vitejs/plugin-react";
import potkit from "potkit/vite";
import { defineConfig } from "vite";

// With LOCALE=uk the build inlines that locale. Without it, catalogs are loaded at run time.
const locale = process.env.LOCALE || undefined;

export default defineConfig({
  plugins: [potkit({ locale, sync: true }), react()],
  define: { INLINED_LOCALE: JSON.stringify(locale ?? null) },
  base: "./",
  build: { outDir: `dist/vite/${locale ?? "all"}`, sourcemap: true },
});
