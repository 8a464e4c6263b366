import type { Adjacency } from "../adjacency.ts";

/** The node that parts a breadth-first tree from `root` into pieces of at most half its size. */
export function centroidFrom({ nodeCount, first, head }: Adjacency, root: number): number {
  const order = [root];
  const parent = new Int32Array(nodeCount).fill(-1);
  parent[root] = root;
  for (const node of order) {
    for (let arc = first[node]; arc < first[node + 1]; arc++) {
      if (parent[head[arc]] >= 0) continue;
      parent[head[arc]] = node;
      order.push(head[arc]);
    }
  }
  const size = new Int32Array(nodeCount).fill(1);
  for (const node of order.reverse()) {
    if (2 * size[node] > nodeCount) return node;
    size[parent[node]] += size[node];
  }
  return root;
}
