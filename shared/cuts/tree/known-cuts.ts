/** Splits a graph by the cut tree of its groups, so that flows need only tell their members apart. */

import type { Int } from "../../base/int.ts";
import { LOPSIDED, type Parts } from "./parts.ts";
import { type CutTree, topDownOrder } from "./rooted-tree.ts";
import { SMALL_PART } from "./sweep-tactics.ts";

export class KnownCuts {
  /** Rooted at its centre, so that every subtree is the smaller side of its cut. */
  private readonly tree: CutTree;
  private order: Int32Array;
  /** By group: how many nodes it has, how many its subtree has, and where those start in `members`. */
  private readonly ownSize: Int32Array;
  private readonly size: Int32Array;
  private readonly start: Int32Array;
  /** Each subtree's nodes in a row, from the leader at its top. */
  private readonly members: Int32Array;

  /** Takes over the tree. */
  constructor(tree: CutTree, groupOf: Int32Array, follows: Uint8Array) {
    const groupCount = tree.parent.length;
    this.tree = tree;
    this.order = topDownOrder(tree.parent);
    this.ownSize = new Int32Array(groupCount);
    this.size = new Int32Array(groupCount);
    this.start = new Int32Array(groupCount);
    this.members = new Int32Array(groupOf.length);
    for (let node = 0; node < groupOf.length; node++) this.ownSize[groupOf[node]]++;
    this.sumSizes();
    this.rootAtCentre();
    this.sumSizes();
    this.placeSubtrees();
    this.placeMembers(groupOf, follows);
  }

  /** Splits up the part in hand, which must be the whole graph. Inner cuts go first. */
  splitOff(parts: Parts): void {
    const { order, members, start, size, tree } = this;
    const isUsed = this.worthCopying();
    for (let index = order.length - 1; index > 0; index--) {
      const group = order[index];
      if (isUsed[group])
        parts.split(members.subarray(start[group]), size[group], tree.value[group]);
    }
    parts.finish(members[0]);
  }

  /**
   * A split copies its whole side, so a deep nest of cuts would take quadratic time. Leaving the
   * lopsided ones for flows to find again keeps each edge to O(log n) copies.
   */
  private worthCopying(): Uint8Array {
    const { order, size, tree } = this;
    const isUsed = new Uint8Array(order.length);
    const partSize = size.slice();
    for (let index = 1; index < order.length; index++) {
      const group = order[index];
      const around = partSize[tree.parent[group]];
      if (size[group] <= SMALL_PART || size[group] <= LOPSIDED * around) isUsed[group] = 1;
      else partSize[group] = around;
    }
    return isUsed;
  }

  private sumSizes(): void {
    const { order, size, tree } = this;
    size.set(this.ownSize);
    for (let index = order.length - 1; index > 0; index--) {
      size[tree.parent[order[index]]] += size[order[index]];
    }
  }

  private rootAtCentre(): void {
    const { order, size, members } = this;
    const { parent, value } = this.tree;
    let index = order.length - 1;
    while (2 * size[order[index]] <= members.length) index--;
    let below: Int = -1;
    let valueBelow: number = 0;
    for (let group = order[index]; group >= 0; ) {
      const above = parent[group];
      const valueAbove = value[group];
      parent[group] = below;
      value[group] = valueBelow;
      below = group;
      valueBelow = valueAbove;
      group = above;
    }
    this.order = topDownOrder(parent);
  }

  private placeSubtrees(): void {
    const { order, size, start, tree } = this;
    const filled = this.ownSize.slice();
    for (let index = 1; index < order.length; index++) {
      const group = order[index];
      const above = tree.parent[group];
      start[group] = start[above] + filled[above];
      filled[above] += size[group];
    }
  }

  private placeMembers(groupOf: Int32Array, follows: Uint8Array): void {
    const { members, start } = this;
    const unfilled = this.ownSize.slice();
    for (let node = 0; node < groupOf.length; node++) {
      const group = groupOf[node];
      members[start[group] + (follows[node] ? --unfilled[group] : 0)] = node;
    }
  }
}
