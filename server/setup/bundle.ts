// Bundles the command. Finding and compiling some 200 modules one by one would take most of a
// short command's time.

import { readFileSync } from "node:fs";
import { posix, relative, resolve } from "node:path";
import { build, type Plugin } from "rolldown";

/** The packages that every command loads. The others are loaded on demand, from node_modules. */
const BUNDLED = ["commander", "get-east-asian-width", "zod"];

/** The server stays outside, as compiled, because it finds its workers and files by its own path. */
const outside: Plugin = {
  name: "outside",
  resolveId(source, importer) {
    if (!importer) return null;
    if (!source.startsWith(".")) {
      return BUNDLED.includes(source.split("/")[0]) ? null : { id: source, external: true };
    }
    const path = relative(".", resolve(importer, "..", source)).replaceAll("\\", "/");
    if (!path.startsWith("server/") || path.startsWith("server/cli/")) return null;
    return { id: posix.join("..", path.replace(/\.ts$/, ".js")), external: "absolute" };
  },
};

const licences: Plugin = {
  name: "licences",
  generateBundle() {
    const sections = BUNDLED.map((name) => {
      const file = name === "get-east-asian-width" ? "license" : "LICENSE";
      return `## ${name}\n\n${readFileSync(`node_modules/${name}/${file}`, "utf8")}`;
    });
    const source = ["# Packages bundled in this folder\n", ...sections].join("\n");
    this.emitFile({ type: "asset", fileName: "licenses.md", source });
  },
};

await build({
  input: { cutplan: "server/cli/main.ts" },
  platform: "node",
  logLevel: "warn",
  makeAbsoluteExternalsRelative: false,
  plugins: [outside, licences],
  output: {
    dir: "dist/bin",
    comments: false,
    // Less text is quicker to parse. Names stay, for the sake of stack traces.
    minify: { compress: true, mangle: false, codegen: { removeWhitespace: true, asciiOnly: true } },
    // All that every command needs is one file.
    codeSplitting: { groups: [{ name: "common", tags: ["$initial"] }] },
  },
});
