import type { Int } from "../base/int.ts";
import type { EdgeList } from "./edge-list.ts";

export interface Cut {
  /** The total weight that crosses it. */
  readonly value: number;
  /** 1 for each node on one side. Neither side is empty. */
  readonly side: Uint8Array;
}

export function sideOf(nodes: ArrayLike<Int>, nodeCount: Int): Uint8Array {
  const side = new Uint8Array(nodeCount);
  for (let index = 0; index < nodes.length; index++) side[nodes[index]] = 1;
  return side;
}

export function otherSide(side: Uint8Array): Uint8Array {
  const other = new Uint8Array(side.length);
  for (let node = 0; node < side.length; node++) other[node] = 1 - side[node];
  return other;
}

export function smallerSide(side: Uint8Array): Uint8Array {
  return 2 * countOnes(side) <= side.length ? side : otherSide(side);
}

/** Of flags that are 0 or 1. */
export function countOnes(flags: Uint8Array): Int {
  let count = 0;
  for (let index = 0; index < flags.length; index++) count += flags[index];
  return count;
}

/** The edges whose ends differ in `side`, which has a value for each node. */
export function crossingEdges<Side extends ArrayLike<Int>>(
  { source, target }: Omit<EdgeList, "weight">,
  side: Side,
): Int[] {
  const edges: Int[] = [];
  for (let edge = 0; edge < source.length; edge++) {
    if (side[source[edge]] !== side[target[edge]]) edges.push(edge);
  }
  return edges;
}
