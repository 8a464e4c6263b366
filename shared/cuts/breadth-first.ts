import type { Adjacency } from "./adjacency.ts";

/** Breadth-first searches of whatever a graph holds at the time, in buffers sized once. */
export class BreadthFirst {
  private readonly graph: Adjacency;
  private readonly order: Int32Array;
  /** The node from which each was first seen, or −1. The root is its own. */
  private readonly parent: Int32Array;
  private readonly size: Int32Array;

  constructor(graph: Adjacency) {
    this.graph = graph;
    this.order = new Int32Array(graph.first.length);
    this.parent = new Int32Array(graph.first.length);
    this.size = new Int32Array(graph.first.length);
  }

  /** The nodes that the root can reach, each after a neighbour. Valid until the next search. */
  from(root: number): Int32Array {
    const { order, parent } = this;
    const { nodeCount, first, head } = this.graph;
    parent.fill(-1, 0, nodeCount);
    order[0] = parent[root] = root;
    let count = 1;
    for (let index = 0; index < count; index++) {
      const node = order[index];
      for (let arc = first[node], end = first[node + 1]; arc < end; arc++) {
        if (parent[head[arc]] >= 0) continue;
        parent[head[arc]] = node;
        order[count++] = head[arc];
      }
    }
    return order.subarray(0, count);
  }

  /** The node that parts the search tree from `root` into pieces of at most half its size. */
  centroid(root: number): number {
    const { parent, size } = this;
    const order = this.from(root);
    size.fill(1, 0, this.graph.nodeCount);
    for (let index = order.length - 1; index > 0; index--) {
      const node = order[index];
      if (2 * size[node] > order.length) return node;
      size[parent[node]] += size[node];
    }
    return root;
  }
}
