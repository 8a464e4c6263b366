/**
 * Proves in two passes that no cut is lighter than 2.
 *
 * Each edge outside a spanning forest flips some random bits at both of its ends. Over a subtree,
 * the flips of the edges inside it cancel. So if any bit is left, a second edge leaves the subtree,
 * and its forest edge is no bridge. Bits that cancel by chance lose the proof, and nothing else.
 */

import type { Int } from "../../base/int.ts";
import { RandomStream } from "../../base/random-stream.ts";
import { DisjointSets } from "../disjoint-sets.ts";
import type { EdgeBlocks } from "../edge-blocks.ts";
import type { EdgeList } from "../edge-list.ts";

/** Whether a cut of this value is shown to be a minimum without any flow. */
export function isPlainlyLeast(edges: EdgeBlocks, value: number): boolean {
  return value === 0 || (value === 2 && provesBridgeless(edges));
}

/** True only if every cut weighs 2 or more, and nearly always then. */
export function provesBridgeless(edges: EdgeBlocks): boolean {
  const forest = new MarkedForest(edges.nodeCount);
  for (let start = 0; start < edges.edgeCount; start += edges.blockSize) {
    forest.add(edges.from(start));
  }
  return forest.trees.count === 1 && forest.isEverySubtreeMarked();
}

class MarkedForest {
  readonly trees: DisjointSets;
  /** By node: how many forest edges it has, the XOR of their other ends, and its bits. */
  private readonly degree: Int32Array;
  private readonly neighbours: Int32Array;
  private readonly marks: Int32Array;
  private readonly random: RandomStream = new RandomStream(1);

  constructor(nodeCount: Int) {
    this.trees = new DisjointSets(nodeCount);
    this.degree = new Int32Array(nodeCount);
    this.neighbours = new Int32Array(nodeCount);
    this.marks = new Int32Array(nodeCount);
  }

  add({ source, target, weight }: EdgeList): void {
    const { trees, degree, neighbours, marks, random } = this;
    for (let edge = 0; edge < weight.length; edge++) {
      if (weight[edge] === 0) continue;
      const a = source[edge];
      const b = target[edge];
      if (trees.union(a, b)) {
        degree[a]++;
        degree[b]++;
        neighbours[a] ^= b;
        neighbours[b] ^= a;
        // A heavier edge is its own second edge.
        if (weight[edge] === 1) continue;
      }
      const bits = random.bits();
      marks[a] ^= bits;
      marks[b] ^= bits;
    }
  }

  /** Folds each leaf into its one neighbour, until a single node is left. */
  isEverySubtreeMarked(): boolean {
    const { degree, neighbours, marks } = this;
    for (let start = 0; start < degree.length; start++) {
      for (let leaf = start; degree[leaf] === 1; leaf = neighbours[leaf]) {
        if (marks[leaf] === 0) return false;
        const parent = neighbours[leaf];
        degree[leaf] = 0;
        degree[parent]--;
        neighbours[parent] ^= leaf;
        marks[parent] ^= marks[leaf];
      }
    }
    return true;
  }
}
