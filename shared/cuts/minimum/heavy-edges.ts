import type { DisjointSets } from "../disjoint-sets.ts";
import type { EdgeBlocks } from "../edge-blocks.ts";
import type { EdgeList } from "../edge-list.ts";

/** Padberg and Rinaldi's first test: no cut below `bound` parts the ends of an edge that reaches it. */
export function joinHeavyEdges(edges: EdgeBlocks, bound: number, groups: DisjointSets): void {
  const heavy = new Int32Array(Math.min(edges.blockSize, edges.edgeCount));
  for (let start = 0; start < edges.edgeCount; start += edges.blockSize) {
    joinInBlock(edges.from(start), bound, groups, heavy);
  }
}

/** The edges are listed first, without a branch: a processor cannot guess which are heavy. */
function joinInBlock(
  block: EdgeList,
  bound: number,
  groups: DisjointSets,
  heavy: Int32Array,
): void {
  const { source, target, weight } = block;
  let count = 0;
  for (let edge = 0; edge < weight.length; edge++) {
    heavy[count] = edge;
    count += weight[edge] >= bound ? 1 : 0;
  }
  for (let index = 0; index < count; index++) {
    groups.union(source[heavy[index]], target[heavy[index]]);
  }
}
