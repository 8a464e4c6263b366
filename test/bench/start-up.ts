// The whole `min-cut` command on a 50-node file, beside a bare start of Node.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const ROUNDS = 21;
const FORMATS = ["csv", "gml", "graphml", "json"];

const command = JSON.parse(readFileSync("package.json", "utf8")).bin.cutplan;
const folder = mkdtempSync(join(tmpdir(), "cutplan-start-up-"));

function millisecondsFor(args) {
  const start = performance.now();
  execFileSync(process.execPath, args, { stdio: "pipe" });
  return performance.now() - start;
}

const cases = [
  { name: "bare `node`", args: ["--eval", "0"], times: [] },
  ...FORMATS.map((format) => {
    const file = join(folder, `network.${format}`);
    millisecondsFor([command, "generate", "--nodes", "50", "--output", file]);
    return { name: `\`min-cut\`, ${format}`, args: [command, "min-cut", file], times: [] };
  }),
];

// The cases take turns, so that a busy moment slows them all alike.
for (let round = 0; round < ROUNDS; round++) {
  for (const { args, times } of cases) times.push(millisecondsFor(args));
}
rmSync(folder, { recursive: true });

const median = (times) => times.toSorted((a, b) => a - b)[ROUNDS >> 1];
console.log(`Node ${process.versions.node}, ${ROUNDS} runs each, in milliseconds.\n`);
console.log("| command | fastest | median | median over bare |\n| --- | ---: | ---: | ---: |");
for (const { name, times } of cases) {
  const figures = [Math.min(...times), median(times), median(times) - median(cases[0].times)];
  console.log(`| ${name} | ${figures.map(Math.round).join(" | ")} |`);
}
