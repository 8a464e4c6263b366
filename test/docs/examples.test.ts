import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { commandEnv, commandPath, projectRoot } from "../support/command.ts";
import { examplesIn, manualPages, showsOutput } from "./markdown.ts";

/** Stands in for `npx`, which would add half a second to each command. */
const SHELL_SET_UP = `set -eo pipefail; exec 2>&1
npx() { [ "$1" = cutplan ] && "$NODE" "$COMMAND" "\${@:2}"; }`;

/** What a reader has: the examples, and the package with its graph library. */
function readersFolder() {
  const folder = mkdtempSync(join(tmpdir(), "cutplan-docs-"));
  cpSync(join(projectRoot, "examples"), join(folder, "examples"), { recursive: true });
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(projectRoot, join(folder, "node_modules/cutplan"), "junction");
  const graphology = "node_modules/graphology";
  symlinkSync(join(projectRoot, graphology), join(folder, graphology), "junction");
  return folder;
}

function run({ language, code }, folder) {
  if (language === "js") writeFileSync(join(folder, "example.mjs"), code);
  const script = language === "js" ? '"$NODE" example.mjs' : code;
  return spawnSync("bash", ["-c", `${SHELL_SET_UP}\n${script}`], {
    cwd: folder,
    env: commandEnv(folder, { NODE: process.execPath, COMMAND: commandPath }),
    encoding: "utf8",
    input: "",
    timeout: 100_000,
  });
}

for (const { path, text } of manualPages()) {
  const examples = examplesIn(text);
  if (examples.length === 0) continue;

  // A page's examples run in order in one folder, with one database.
  describe(path, () => {
    let folder: string;
    beforeAll(() => {
      folder = readersFolder();
    });
    afterAll(() => rmSync(folder, { recursive: true, force: true }));

    test.each(examples)("the example at line $line", (example) => {
      const { code, expected } = example;
      expect(code, "mark this block no-run").not.toMatch(/^(npm |npx cutplan serve(?! --help))/m);
      const { status, stdout } = run(example, folder);
      expect(status, stdout).toBe(/^error: /m.test(expected ?? "") ? 2 : 0);
      if (expected === undefined) return;
      // A page may leave out the warnings.
      const outputs = [stdout, stdout.replace(/^warning: .*\n/gm, "")];
      if (!outputs.some((output) => showsOutput(expected, output))) expect(stdout).toBe(expected);
    });
  });
}
