import { DisjointSets } from "../../shared/cuts/disjoint-sets.ts";
import { countMissingCapacities } from "../../shared/network/measure.ts";
import { linkCount, type Network, nodeCount } from "../../shared/network/model.ts";
import { type Amount, toAmount } from "../../shared/network/quantity.ts";

export type NetworkSummary = ReturnType<typeof summarize>;

/** The counts that `cutplan info` prints. */
export function summarize(network: Network) {
  const { nodes, links } = network;
  const { components, selfLoops, isolatedNodes } = shapeOf(network);
  return {
    name: network.name ?? null,
    nodes: nodeCount(network),
    links: linkCount(network),
    components,
    isolatedNodes,
    selfLoops,
    unit: network.unit ?? null,
    capacity: rangeOf(links.capacity),
    linksWithoutCapacity: countMissingCapacities(network),
    geographic: network.geographic,
    nodesWith: {
      coordinates: countGiven(nodes.x),
      demand: countGiven(nodes.demand),
      cost: countGiven(nodes.cost),
      supply: countGiven(nodes.supply),
      existing: countMarked(nodes.existing),
      forbidden: countMarked(nodes.forbidden),
    },
    groups: new Set(links.groups.flatMap((groups) => groups ?? [])).size,
    candidates: network.candidates.length,
  };
}

function shapeOf(network: Network) {
  const { source, target } = network.links;
  const components = new DisjointSets(nodeCount(network));
  const isJoined = new Uint8Array(nodeCount(network));
  let selfLoops = 0;
  for (let link = 0; link < source.length; link++) {
    if (source[link] === target[link]) selfLoops++;
    else isJoined[source[link]] = isJoined[target[link]] = 1;
    components.union(source[link], target[link]);
  }
  const isolatedNodes = isJoined.length - countMarked(isJoined);
  return { components: components.count, selfLoops, isolatedNodes };
}

/** NaN, which stands for no value, fails both comparisons. */
function rangeOf(values: Float64Array): { least: Amount; most: Amount } | null {
  let [least, most] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < least) least = value;
    if (value > most) most = value;
  }
  return most < least ? null : { least: toAmount(least), most: toAmount(most) };
}

function countGiven(values: Float64Array): number {
  return values.reduce((count, value) => (Number.isNaN(value) ? count : count + 1), 0);
}

function countMarked(marks: Uint8Array): number {
  return marks.reduce((count, mark) => count + mark, 0);
}
