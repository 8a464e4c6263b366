import type { Int } from "../base/int.ts";

/**
 * Union–find over 0 … size − 1, by Rem's method: a union climbs both paths at once and splices
 * them as it goes. That is O(log n) amortized, and quicker in practice than two finds.
 */
export class DisjointSets {
  /** How far below each element its parent is. So a root, at 0, is its set's least. */
  private readonly drop: Int32Array;
  count: Int;

  constructor(size: Int) {
    this.drop = new Int32Array(size);
    this.count = size;
  }

  find(element: Int): Int {
    const { drop } = this;
    let at = element;
    while (drop[at] !== 0) {
      drop[at] += drop[at - drop[at]];
      at -= drop[at];
    }
    return at;
  }

  /** False if the two were in one set already. @inline */
  union(first: Int, second: Int): boolean {
    const { drop } = this;
    let a = first;
    let b = second;
    let aboveA = a - drop[a];
    let aboveB = b - drop[b];
    while (aboveA !== aboveB) {
      if (aboveA > aboveB) {
        drop[a] = a - aboveB;
        if (a === aboveA) break;
        a = aboveA;
        aboveA -= drop[a];
      } else {
        drop[b] = b - aboveA;
        if (b === aboveB) break;
        b = aboveB;
        aboveB -= drop[b];
      }
    }
    if (aboveA === aboveB) return false;
    this.count--;
    return true;
  }

  /** Each element's set, numbered from 0 in order of first appearance. Only `count` outlasts this. */
  intoLabels(): Int32Array {
    const labels = this.drop;
    let next = 0;
    for (let element = 0; element < labels.length; element++) {
      const drop = labels[element];
      labels[element] = drop === 0 ? next++ : labels[element - drop];
    }
    return labels;
  }
}
