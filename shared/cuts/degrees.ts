import type { Int } from "../base/int.ts";
import type { EdgeBlocks } from "./edge-blocks.ts";
import type { EdgeList } from "./edge-list.ts";

/** What one sweep tells of the cuts of single nodes. Loops count for nothing. */
export class Degrees {
  readonly ofNode: Float64Array;
  /** The first of those with the least degree. */
  lightestNode: Int = 0;
  /** A weight. */
  heaviestEdge: number = 0;

  constructor(edges: EdgeBlocks) {
    this.ofNode = new Float64Array(edges.nodeCount);
    for (let start = 0; start < edges.edgeCount; start += edges.blockSize) {
      this.add(edges.from(start));
    }
    this.lightestNode = placeOfLeast(this.ofNode);
  }

  private add({ source, target, weight }: EdgeList): void {
    const { ofNode } = this;
    for (let edge = 0; edge < weight.length; edge++) {
      const a = source[edge];
      const b = target[edge];
      const amount = weight[edge];
      if (a === b) continue;
      ofNode[a] += amount;
      ofNode[b] += amount;
      if (amount > this.heaviestEdge) this.heaviestEdge = amount;
    }
  }
}

function placeOfLeast(values: Float64Array): Int {
  let place = 0;
  let least = Infinity;
  for (let index = 0; index < values.length; index++) {
    if (values[index] >= least) continue;
    least = values[index];
    place = index;
  }
  return place;
}
