// What a kernel gets from JavaScript, and gives it. shared/cuts/compiled/instance.ts is the other side.

import { BLOCK_SIZE, EdgeBlocks } from "../../../shared/cuts/edge-blocks";
import { type EdgeList, edgeRange, emptyEdges } from "../../../shared/cuts/edge-list";

declare function copyEdges(start: i32, end: i32, source: usize, target: usize, weight: usize): void;
declare function report(stage: usize, length: i32, fraction: f64): void;
declare function take(bytes: usize, length: i32): void;

export function progress(stage: string, fraction: f64): void {
  report(changetype<usize>(stage), stage.length, fraction);
}

/** Adds a copy of a typed array to the run's results. */
export function give<View extends ArrayBufferView>(view: View): void {
  take(view.dataStart, view.byteLength);
}

/** Nothing is freed during a run, and everything before the next. */
export function startRun(nodeCount: i32, edgeCount: i32): EdgeBlocks {
  heap.reset();
  return new HostBlocks(nodeCount, edgeCount);
}

/** The graph stays with JavaScript, which copies in what is asked for. */
class HostBlocks extends EdgeBlocks {
  private readonly block: EdgeList;

  constructor(nodeCount: i32, edgeCount: i32) {
    super(nodeCount, edgeCount, BLOCK_SIZE);
    this.block = emptyEdges(nodeCount, BLOCK_SIZE);
  }

  from(start: i32): EdgeList {
    const left = this.edgeCount - start;
    return fill(left < BLOCK_SIZE ? edgeRange(this.block, 0, left) : this.block, start);
  }

  whole(): EdgeList {
    return fill(emptyEdges(this.nodeCount, this.edgeCount), 0);
  }
}

function fill(edges: EdgeList, start: i32): EdgeList {
  const { source, target, weight } = edges;
  copyEdges(start, start + weight.length, source.dataStart, target.dataStart, weight.dataStart);
  return edges;
}
