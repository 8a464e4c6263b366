import type { Adjacency } from "./adjacency.ts";

/** The nodes that the root can reach, in breadth-first order. Each has an earlier neighbour. */
export function breadthFirstOrder({ nodeCount, first, head }: Adjacency, root: number): Int32Array {
  const order = new Int32Array(nodeCount);
  const seen = new Uint8Array(nodeCount);
  let count = 1;
  order[0] = root;
  seen[root] = 1;
  for (let index = 0; index < count; index++) {
    const node = order[index];
    for (let arc = first[node], end = first[node + 1]; arc < end; arc++) {
      if (seen[head[arc]]) continue;
      seen[head[arc]] = 1;
      order[count++] = head[arc];
    }
  }
  return order.subarray(0, count);
}
