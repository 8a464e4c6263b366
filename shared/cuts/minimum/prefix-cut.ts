import type { Cut } from "../cut.ts";
import type { EdgeBlocks } from "../edge-blocks.ts";
import type { EdgeList } from "../edge-list.ts";

/**
 * The lightest cut between the first nodes and the rest, if it is lighter than `bound`. Files tend
 * to list a region's nodes together, so this one pass often lowers the bound.
 * Only a loop may be unlimited.
 */
export function prefixCutBelow(edges: EdgeBlocks, bound: number): Cut | null {
  const { nodeCount } = edges;
  const change = new Float64Array(nodeCount);
  for (let start = 0; start < edges.edgeCount; start += edges.blockSize) {
    addChanges(edges.from(start), change);
  }
  let value = bound;
  let size = 0;
  let crossing: number = 0;
  for (let node = 0; node < nodeCount - 1; node++) {
    crossing += change[node];
    if (crossing >= value) continue;
    value = crossing;
    size = node + 1;
  }
  return size > 0 ? { value, side: new Uint8Array(nodeCount).fill(1, 0, size) } : null;
}

/** By node: how much the cut grows when the node joins those before it. */
function addChanges({ source, target, weight }: EdgeList, change: Float64Array): void {
  for (let edge = 0; edge < weight.length; edge++) {
    if (source[edge] === target[edge]) continue;
    change[Math.min(source[edge], target[edge])] += weight[edge];
    change[Math.max(source[edge], target[edge])] -= weight[edge];
  }
}
