import type { DisjointSets } from "../disjoint-sets.ts";
import type { EdgeBlocks } from "../edge-blocks.ts";
import type { EdgeList } from "../edge-list.ts";

/**
 * Padberg and Rinaldi's second test: joins each node to one neighbour that takes at least half of
 * its degree. Some minimum cut parts no such pair, unless a single node is a minimum cut.
 *
 * Why it is safe: moving a node to that neighbour's side never makes a cut heavier. With one
 * neighbour for each node the pairs form a forest, so the moves can be made from its roots down.
 * They empty a side only by taking its last node, whose degree the cut then was.
 */
export function joinDominantEdges(
  edges: EdgeBlocks,
  degree: Float64Array,
  groups: DisjointSets,
): void {
  const follows = new Uint8Array(edges.nodeCount);
  for (let start = 0; start < edges.edgeCount; start += edges.blockSize) {
    joinInBlock(edges.from(start), degree, groups, follows);
  }
}

function joinInBlock(
  { source, target, weight }: EdgeList,
  degree: Float64Array,
  groups: DisjointSets,
  follows: Uint8Array,
): void {
  for (let edge = 0; edge < weight.length; edge++) {
    const a = source[edge];
    const b = target[edge];
    const twice = 2 * weight[edge];
    if (twice >= degree[a] && !follows[a]) follows[a] = groups.union(a, b) ? 1 : 0;
    if (twice >= degree[b] && !follows[b]) follows[b] = groups.union(a, b) ? 1 : 0;
  }
}
