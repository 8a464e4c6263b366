// The whole `info` command on a million links, in each of several formats. `--against` names another
// built checkout, whose runs take turns with this one's.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { randomBelow, seededRandom } from "../../shared/base/random.ts";
import { writeNetwork } from "../../shared/formats/write-network.ts";
import { createNetwork } from "../../shared/network/create-network.ts";
import { command, folder, summarize } from "./peers/solvers.ts";

const [NODES, LINKS] = [250_000, 1_000_000];

const { values: options } = parseArgs({
  options: { against: { type: "string" }, runs: { type: "string", default: "3" } },
});

const random = seededRandom(1);
const links = Array.from({ length: LINKS }, (_, link) => ({
  source: `site${link % NODES}`,
  target: `site${randomBelow(random, NODES)}`,
  capacity: 1 + randomBelow(random, 1000),
}));
const network = createNetwork({ links });
const table = (header, write, lineEnd = "\n") => [...header, ...links.map(write)].join(lineEnd);
const longId = (id) => id.replace("site", "NORTH-POP-");

const FILES = {
  "plain.csv": () => table(["from,to,capacity"], (link) => Object.values(link).join()),
  "quoted.csv": () =>
    table(["from,to,capacity"], (link) => `"${link.source}","${link.target}",${link.capacity}`),
  "spreadsheet.csv": () =>
    table(
      ["from,to,capacity,length,owner"],
      ({ source, target, capacity }, link) =>
        [
          longId(source),
          longId(target),
          capacity / 3,
          (50 * random()).toFixed(3),
          `Net ${link % 7}`,
        ].join(),
      "\r\n",
    ),
  "plain.edges": () => table([], (link) => Object.values(link).join(" ")),
  "export.gml": () => writeNetwork(network, "gml"),
  "export.graphml": () => writeNetwork(network, "graphml"),
  "export.gexf": () => writeNetwork(network, "gexf"),
  "export.json": () => writeNetwork(network, "json"),
};

const checkouts = options.against ? [".", options.against] : ["."];
const headings = ["size", "`info`", ...(options.against ? ["the other", "share"] : [])];
console.log(`| file | ${headings.join(" | ")} |\n| --- |${" ---: |".repeat(headings.length)}`);
for (const [name, write] of Object.entries(FILES)) {
  const [file, text] = [join(folder, name), await write()];
  writeFileSync(file, text);
  const turns = Array.from({ length: Number(options.runs) }, () =>
    checkouts.map((checkout) => command(["info", file], 120, checkout)),
  );
  if (turns.flat().some((run) => run?.json.links !== LINKS))
    throw new Error(`${file} was misread.`);
  const [own, other] = checkouts.map((_, at) => summarize(turns.map((turn) => turn[at])));
  const beside = other ? [other.text, (own.seconds / other.seconds).toFixed(2)] : [];
  console.log(
    `| ${[name, `${Math.round(text.length / 1e6)} MB`, own.text, ...beside].join(" | ")} |`,
  );
}
