/**
 * The cut tree and the minimum cut, as WebAssembly where that is possible and pays. It is built from
 * the same source and gives the same results, but runs at full speed from its first step, while
 * JavaScript spends most of a short solve waiting for its compiler.
 */

import { noProgress, type Progress } from "../../base/progress.ts";
import type { EdgeList } from "../edge-list.ts";
import { type MinimumCut, minimumCut } from "../minimum/minimum-cut.ts";
import { cutTree } from "../tree/cut-tree.ts";
import type { CutTree } from "../tree/rooted-tree.ts";
import { CUT_TREE, MINIMUM_CUT } from "./generated/binaries.ts";
import { type Binary, isTrap, KernelInstance } from "./instance.ts";

/** A smaller graph is solved before a module has loaded. */
const FEWEST_EDGES = 500;
/** An instance's memory never shrinks, so a larger one is not kept for the next run. */
const MAX_KEPT_BYTES = 2 ** 25;

const idle = new Map<Binary, KernelInstance>();

export function fastCutTree(graph: EdgeList, progress: Progress = noProgress): CutTree {
  return (isLarge(graph) && compiledCutTree(graph, progress)) || cutTree(graph, progress);
}

export function fastMinimumCut(graph: EdgeList, progress: Progress = noProgress): MinimumCut {
  return (isLarge(graph) && compiledMinimumCut(graph, progress)) || minimumCut(graph, progress);
}

export function compiledCutTree(graph: EdgeList, progress: Progress): CutTree | undefined {
  const arrays = run(CUT_TREE, graph, progress);
  return arrays && { parent: new Int32Array(arrays[0]), value: new Float64Array(arrays[1]) };
}

export function compiledMinimumCut(graph: EdgeList, progress: Progress): MinimumCut | undefined {
  const arrays = run(MINIMUM_CUT, graph, progress);
  return (
    arrays && {
      value: new Float64Array(arrays[0])[0],
      side: new Uint8Array(arrays[1]),
      edges: Array.from(new Int32Array(arrays[2])),
    }
  );
}

function isLarge(graph: EdgeList): boolean {
  return graph.weight.length >= FEWEST_EDGES;
}

/** Undefined if WebAssembly is forbidden, or has too little memory. */
function run(binary: Binary, graph: EdgeList, progress: Progress): ArrayBuffer[] | undefined {
  const instance = idle.get(binary) ?? KernelInstance.create(binary);
  // A progress callback may start another solve, which must get memory of its own.
  idle.delete(binary);
  if (!instance) return undefined;
  try {
    const arrays = instance.run(graph, progress);
    if (instance.memory.byteLength <= MAX_KEPT_BYTES) idle.set(binary, instance);
    return arrays;
  } catch (error) {
    if (isTrap(error)) return undefined;
    throw error;
  }
}
