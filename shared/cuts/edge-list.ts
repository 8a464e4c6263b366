import type { Int } from "../base/int.ts";
import { reserveDoubles, reserveInts } from "./reserve.ts";

/**
 * The typed-array form that kernels take. Edge i joins `source[i]` and `target[i]`. Weights are
 * whole numbers that sum to at most 2^52, or `Infinity`. Parallel edges, loops and 0 are allowed.
 */
export interface EdgeList {
  readonly nodeCount: Int;
  readonly source: Int32Array;
  readonly target: Int32Array;
  readonly weight: Float64Array;
}

/** Room for edges, each to be written before it is read. */
export function emptyEdges(nodeCount: Int, edgeCount: Int): EdgeList {
  return {
    nodeCount,
    source: reserveInts(edgeCount),
    target: reserveInts(edgeCount),
    weight: reserveDoubles(edgeCount),
  };
}

/** A view, not a copy. `end` may lie past the last edge. */
export function edgeRange(graph: EdgeList, start: Int, end: Int): EdgeList {
  return {
    nodeCount: graph.nodeCount,
    source: graph.source.subarray(start, end),
    target: graph.target.subarray(start, end),
    weight: graph.weight.subarray(start, end),
  };
}
