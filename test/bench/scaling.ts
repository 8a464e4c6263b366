// The whole `extreme-sets` command at two sizes of each family, or on the files that are named.

import { basename } from "node:path";
import { parseArgs } from "node:util";
import { familyNames } from "../support/families.ts";
import { command, familyFile, summarize } from "./peers/solvers.ts";

const SIZES = [20_000, 200_000];
const RUNS = 3;
const MAX_SECONDS = 120;

const { values: options, positionals: files } = parseArgs({
  allowPositionals: true,
  options: {
    analysis: { type: "string", default: "extreme-sets" },
    computed: { type: "boolean", default: false },
    families: { type: "string", default: familyNames.join() },
  },
});

function measure(file) {
  const run = () => command([options.analysis, file], MAX_SECONDS);
  return summarize(Array.from({ length: RUNS }, run));
}

if (files.length > 0) {
  console.log(`| file | \`${options.analysis}\` |\n| --- | ---: |`);
  for (const file of files) console.log(`| ${basename(file)} | ${measure(file).text} |`);
} else {
  const headings = SIZES.map((nodes) => `${nodes.toLocaleString("en")} nodes`);
  console.log(`| family | ${headings.join(" | ")} | growth |\n| --- | ---: | ---: | ---: |`);
  for (const family of options.families.split(",")) {
    const [small, large] = SIZES.map((nodes) =>
      measure(familyFile(family, nodes, 1, { isComputed: options.computed })),
    );
    const growth = (large.seconds / small.seconds).toFixed(1);
    console.log(`| ${family} | ${small.text} | ${large.text} | ${growth}× |`);
  }
}
