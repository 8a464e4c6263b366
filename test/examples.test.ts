import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { analyze } from "../shared/analyses/analyze.ts";
import { readNetwork } from "../shared/formats/read-network.ts";

const file = (filename) => ({ filename, data: readFileSync(`examples/${filename}`) });

it.each([
  ["backbone.json", 47, undefined],
  ["grid.json", 28, undefined],
  ["campus.json", 16, undefined],
  ["water.csv", 17, "water-nodes.csv"],
])("%s opens cleanly, with %i placed nodes and nested weak regions", async (name, nodes, table) => {
  const { data, filename } = file(name);
  const nodeTable = table && file(table);
  const { network, warnings } = await readNetwork(data, { filename, nodeTable });
  expect(warnings).toEqual([]);
  expect(network.nodes.x.filter(Number.isFinite)).toHaveLength(nodes);

  const { sets } = (await analyze(network, "extreme-sets")).result;
  const isInsideWeakRegion = ({ parent }) => parent !== null && 2 * sets[parent].size < nodes;
  expect(sets.some(isInsideWeakRegion)).toBe(true);
});
