// The planning analyses on generated networks and, given CUTPLAN_CORPUS, on real ones.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { analyze, readNetwork } from "../../shared/index.ts";
import { randomBelow, seededRandom } from "../../shared/random.ts";

import { familyGraph } from "../support/families.ts";
import { networkOf } from "../support/graphs.ts";

const FAMILIES = ["torus", "weighted-grid", "power-law", "clusters", "access-rings", "regular"];

const random = seededRandom(1);
const drawn = (network, draw) => Object.fromEntries(network.nodes.id.map((id) => [id, draw()]));

async function run(work, network, analysis, params) {
  const start = performance.now();
  const { status, result } = await analyze(network, analysis, params);
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  const gap =
    status === "feasible"
      ? `, gap ${(100 - (100 * result.lowerBound) / result.cost).toFixed(2)}%`
      : "";
  console.log(`| ${work} | ${seconds} s | ${status}${gap} |`);
}

/** The median of the nodes' own cuts: a demand that about half of them cannot draw. */
function typicalCut({ nodeCount, source, target, weight }) {
  const cuts = new Float64Array(nodeCount);
  weight.forEach((size, edge) => {
    cuts[source[edge]] += size;
    cuts[target[edge]] += size;
  });
  return cuts.sort()[nodeCount >> 1];
}

async function onGenerated() {
  for (const family of FAMILIES) {
    const graph = familyGraph(family, 100_000);
    const [network, most] = [networkOf(graph), typicalCut(graph) + 1];
    const demands = drawn(network, () => 1 + randomBelow(random, most));
    await run(`\`sources\`, unequal demands, ${family}, 100,000 nodes`, network, "sources", {
      demands,
    });
  }
  for (const family of FAMILIES) {
    const graph = familyGraph(family, 10_000);
    const params = { target: typicalCut(graph) + 1 };
    await run(`\`augment\`, free, ${family}, 10,000 nodes`, networkOf(graph), "augment", params);
  }
}

async function onReal() {
  const open = async (file) =>
    (await readNetwork(readFileSync(join(process.env.CUTPLAN_CORPUS, file)))).network;
  const grid = await open("pglib-opf/pglib_opf_case1354_pegase.m");
  const costs = drawn(grid, () => 1 + randomBelow(random, 100));
  for (const [demand, rest] of [
    ["its loads", {}],
    [
      "demands of 1 to 5 links",
      { measure: "links", demands: drawn(grid, () => 1 + randomBelow(random, 5)) },
    ],
    ["demands of 1 to 3,000 MW", { demands: drawn(grid, () => 1 + randomBelow(random, 3000)) }],
  ]) {
    const params = { costs, existing: [], ...rest };
    await run(`\`sources\`, priced, 1,354 buses, ${demand}`, grid, "sources", params);
  }
  const kdl = await open("topology-zoo/Kdl.gml");
  for (const target of [2, 3]) {
    const params = { target, measure: "links", nearest: 10, upgrades: true };
    await run(`\`augment\`, priced by length, Kdl to ${target}`, kdl, "augment", params);
  }
  await run(
    "`failures`, 10,000 buses",
    await open("pglib-opf/pglib_opf_case10000_goc.m"),
    "failures",
  );
}

console.log("| work | time, with the check | status |\n| --- | ---: | --- |");
await onGenerated();
if (process.env.CUTPLAN_CORPUS) await onReal();
else console.log("\nCUTPLAN_CORPUS is not set, so the real networks were skipped.");
