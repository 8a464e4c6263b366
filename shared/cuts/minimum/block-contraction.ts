import type { Int } from "../../base/int.ts";
import { type Contraction, mergeNodes } from "../contraction.ts";
import type { DisjointSets } from "../disjoint-sets.ts";
import type { EdgeBlocks } from "../edge-blocks.ts";
import { type EdgeList, edgeRange, emptyEdges } from "../edge-list.ts";

/** `contract` in one sweep of the graph. The other passes see only the few edges that it leaves. */
export function contractBlocks(edges: EdgeBlocks, groups: DisjointSets): Contraction {
  const groupOf = groups.intoLabels();
  const crossings = new Crossings(edges, groupOf, groups.count);
  for (let start = 0; start < edges.edgeCount; start += edges.blockSize) {
    crossings.add(edges.from(start));
  }
  const kept = edgeRange(crossings.kept, 0, crossings.count);
  return { graph: mergeNodes(kept, groupOf, groups.count), groupOf };
}

/** The edges between groups. One that runs beside the last of its later group is added to that. */
class Crossings {
  readonly kept: EdgeList;
  count: Int = 0;
  private readonly groupOf: Int32Array;
  /** By group: its last kept edge to an earlier group, and that group. */
  private readonly lastEdge: Int32Array;
  private readonly lastGroup: Int32Array;

  constructor(edges: EdgeBlocks, groupOf: Int32Array, groupCount: Int) {
    this.kept = emptyEdges(edges.nodeCount, edges.edgeCount);
    this.groupOf = groupOf;
    this.lastEdge = new Int32Array(groupCount);
    this.lastGroup = new Int32Array(groupCount).fill(-1);
  }

  add({ source, target, weight }: EdgeList): void {
    const { kept, groupOf, lastEdge, lastGroup } = this;
    for (let edge = 0; edge < weight.length; edge++) {
      const a = groupOf[source[edge]];
      const b = groupOf[target[edge]];
      if (a === b) continue;
      const later = Math.max(a, b);
      if (lastGroup[later] === Math.min(a, b)) {
        kept.weight[lastEdge[later]] += weight[edge];
        continue;
      }
      lastGroup[later] = Math.min(a, b);
      lastEdge[later] = this.count;
      kept.source[this.count] = source[edge];
      kept.target[this.count] = target[edge];
      kept.weight[this.count++] = weight[edge];
    }
  }
}
