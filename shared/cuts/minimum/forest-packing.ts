import { DisjointSets } from "../disjoint-sets.ts";
import type { EdgeBlocks } from "../edge-blocks.ts";
import type { EdgeList } from "../edge-list.ts";

/** Each forest costs a look at every edge. */
export const MAX_FORESTS = 3;

/**
 * Nagamochi and Ibaraki's test, for a small bound: deals each unit of weight to the first of several
 * forests in which it closes no cycle, and joins the ends of what gets to forest number `bound`.
 *
 * Why it is safe: each earlier forest has a path between those ends, and the paths share no unit of
 * weight. So no cut lighter than `bound` parts them.
 */
export function joinByPacking(edges: EdgeBlocks, bound: number, groups: DisjointSets): void {
  const forests: DisjointSets[] = [];
  while (forests.length < bound - 1) forests.push(new DisjointSets(edges.nodeCount));
  forests.push(groups);
  for (let start = 0; start < edges.edgeCount; start += edges.blockSize) {
    deal(edges.from(start), forests);
  }
}

function deal({ source, target, weight }: EdgeList, forests: DisjointSets[]): void {
  for (let edge = 0; edge < weight.length; edge++) {
    let units = weight[edge];
    for (let forest = 0; forest < forests.length && units > 0; forest++) {
      if (forests[forest].union(source[edge], target[edge])) units--;
    }
  }
}
