// Bundles the command. Finding and compiling some 300 modules one by one would take most of a
// short command's time.

import { readdirSync, readFileSync } from "node:fs";
import { build, type Plugin } from "rolldown";

/** What a short command on an ordinary file loads. Other packages stay in node_modules. */
const BUNDLED = ["commander", "get-east-asian-width", "papaparse", "saxes", "xmlchars", "zod"];

const licences: Plugin = {
  name: "licences",
  generateBundle() {
    const source = ["# Packages bundled in this folder\n", ...BUNDLED.map(noticeOf)].join("\n");
    this.emitFile({ type: "asset", fileName: "licenses.md", source });
  },
};

function noticeOf(name: string): string {
  const folder = `node_modules/${name}`;
  const read = (file: string): string => readFileSync(`${folder}/${file}`, "utf8");
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  const { license, author } = JSON.parse(read("package.json"));
  return `## ${name}\n\n${file ? read(file) : `${license} licence, by ${author}\n`}`;
}

await build({
  input: { cutplan: "./server/cli/main.ts" },
  platform: "node",
  logLevel: "warn",
  external: (source, _importer, isResolved) =>
    !isResolved && /^[\w@]/.test(source) && !BUNDLED.includes(source.split("/")[0]),
  plugins: [licences],
  output: {
    dir: "dist/bin",
    comments: false,
    // Less text is quicker to parse. Names stay, for the sake of stack traces.
    minify: { compress: true, mangle: false, codegen: { removeWhitespace: true, asciiOnly: true } },
    // All that every command needs is one file, and all that every analysis needs is another.
    codeSplitting: {
      groups: [
        { name: "common", tags: ["$initial"], priority: 1 },
        { name: "analyses", test: /commands.analyses\.ts$/ },
      ],
    },
  },
});
