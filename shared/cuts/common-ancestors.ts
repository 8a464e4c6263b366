/** Lowest common ancestors in a forest, by heavy paths: O(n) to build and O(log n) for a pair. */
export class CommonAncestors {
  private readonly parent: Int32Array;
  /** Each member's position in the top-down order. */
  private readonly rank: Int32Array;
  /** The highest member of each member's heavy path. */
  private readonly top: Int32Array;

  /** `order` has each member after its parent. A root's parent is −1. */
  constructor(parent: Int32Array, order: Int32Array) {
    const size = new Int32Array(parent.length).fill(1);
    for (let index = order.length - 1; index >= 0; index--) {
      if (parent[order[index]] >= 0) size[parent[order[index]]] += size[order[index]];
    }
    this.parent = parent;
    this.rank = new Int32Array(parent.length);
    this.top = new Int32Array(parent.length);
    for (let index = 0; index < order.length; index++) {
      const member = order[index];
      const isHeavy = parent[member] >= 0 && 2 * size[member] > size[parent[member]];
      this.rank[member] = index;
      this.top[member] = isHeavy ? this.top[parent[member]] : member;
    }
  }

  /** −1 for members of different trees. */
  lowest(first: number, second: number): number {
    const { parent, rank, top } = this;
    let a = first;
    let b = second;
    while (a >= 0 && b >= 0 && top[a] !== top[b]) {
      if (rank[top[a]] > rank[top[b]]) a = parent[top[a]];
      else b = parent[top[b]];
    }
    if (a < 0 || b < 0) return -1;
    return rank[a] < rank[b] ? a : b;
  }
}
