import { readFileSync } from "node:fs";
import path from "node:path";

import HtmlWebpackPlugin from "html-webpack-plugin";
import potkit from "potkit/webpack";
import webpack from "webpack";

// With LOCALE=uk the build inlines that locale. Without it, catalogs are loaded at run time.
const locale = process.env.LOCALE || undefined;

// The page names its entry point for Vite. Here the HTML plugin adds the bundle instead.
const page = readFileSync("index.html", "utf8").replace(/<script .*<\/script>/, "");

export default {
  mode: "production",
  entry: "./src/main.tsx",
  output: { path: path.resolve("dist/webpack", locale ?? "all"), clean: true },
  devtool: "source-map",
  resolve: { extensions: [".tsx", ".ts", ".js"] },
  module: { rules: [{ test: /\.tsx?$/, loader: "esbuild-loader", options: { target: "es2022" } }] },
  plugins: [
    potkit({ locale }),
    new webpack.DefinePlugin({ INLINED_LOCALE: JSON.stringify(locale ?? null) }),
    new HtmlWebpackPlugin({ templateContent: page }),
  ],
} satisfies webpack.Configuration;
