/**
 * A graph that is swept a block of edges at a time. WebAssembly gains twice by that: it needs no
 * copy of a graph that JavaScript holds, and as engines switch to optimized code only at a call,
 * all but the first few blocks of a sweep run at full speed.
 */

import type { Int } from "../base/int.ts";
import { type EdgeList, edgeRange } from "./edge-list.ts";

/** 128 kB, which stays in the processor's cache. */
export const BLOCK_SIZE = 8192;

export abstract class EdgeBlocks {
  readonly nodeCount: Int;
  readonly edgeCount: Int;
  readonly blockSize: Int;

  constructor(nodeCount: Int, edgeCount: Int, blockSize: Int) {
    this.nodeCount = nodeCount;
    this.edgeCount = edgeCount;
    this.blockSize = blockSize;
  }

  /** The block that starts at this edge. It may be overwritten by the next. */
  abstract from(start: Int): EdgeList;

  abstract whole(): EdgeList;
}

/** The blocks of a graph that is at hand. */
export class HeldBlocks extends EdgeBlocks {
  private readonly graph: EdgeList;

  constructor(graph: EdgeList, blockSize: Int = BLOCK_SIZE) {
    super(graph.nodeCount, graph.weight.length, blockSize);
    this.graph = graph;
  }

  from(start: Int): EdgeList {
    return edgeRange(this.graph, start, start + this.blockSize);
  }

  whole(): EdgeList {
    return this.graph;
  }
}
