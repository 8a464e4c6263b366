import type { Int } from "../base/int.ts";

/**
 * Union–find over 0 … size − 1, by Rem's method: a union climbs both paths at once and splices
 * them as it goes. That is O(log n) amortized, and quicker in practice than two finds.
 */
export class DisjointSets {
  /** Never above its element, so each root is its set's least. */
  private readonly parent: Int32Array;
  count: Int;

  constructor(size: Int) {
    const parent = new Int32Array(size);
    for (let element = 0; element < size; element++) parent[element] = element;
    this.parent = parent;
    this.count = size;
  }

  find(element: Int): Int {
    const { parent } = this;
    let at = element;
    while (parent[at] !== at) at = parent[at] = parent[parent[at]];
    return at;
  }

  /** False if the two were in one set already. */
  union(first: Int, second: Int): boolean {
    const { parent } = this;
    let a = first;
    let b = second;
    let aboveA = parent[a];
    let aboveB = parent[b];
    while (aboveA !== aboveB) {
      if (aboveA > aboveB) {
        parent[a] = aboveB;
        if (a === aboveA) break;
        a = aboveA;
        aboveA = parent[a];
      } else {
        parent[b] = aboveA;
        if (b === aboveB) break;
        b = aboveB;
        aboveB = parent[b];
      }
    }
    if (aboveA === aboveB) return false;
    this.count--;
    return true;
  }

  /** Each element's set, numbered from 0 in order of first appearance. */
  labels(): Int32Array {
    const { parent } = this;
    const labels = new Int32Array(parent.length);
    let next = 0;
    for (let element = 0; element < labels.length; element++) {
      labels[element] = parent[element] === element ? next++ : labels[parent[element]];
    }
    return labels;
  }
}
