/**
 * Gomory and Hu's bookkeeping. A part is a set of nodes that the tree does not yet tell apart,
 * with each subtree around it contracted to a stand-in. Splitting a minimum cut off a part adds a
 * tree edge, and leaves on each side a stand-in that carries that edge's end. When a part is down
 * to one node, the ends that its stand-ins carry attach to that node.
 *
 * Everything has a label: a node its own number, and end k of the tree's edges `nodeCount` + k.
 */

import type { Int } from "../../base/int.ts";
import type { Adjacency } from "../adjacency.ts";
import { type EdgeList, emptyEdges } from "../edge-list.ts";
import { PartStack } from "../part-stack.ts";

const NONE = -1;
/** A part that keeps more than this share of the one that it came from is lopsided. */
export const LOPSIDED = 0.75;

export class Parts {
  /** The part in hand. Its node 0 is the one whose cut it is. */
  readonly graph: Adjacency;
  /** By node of `graph`. Nodes that were split off together share their stand-in's label. */
  readonly label: Int32Array;
  readonly tree: EdgeList;
  treeEdgeCount: Int = 0;

  private readonly nodeCount: Int;
  private readonly stack: PartStack;
  private readonly everyNode: Int32Array;

  constructor(whole: Adjacency) {
    const { nodeCount } = whole;
    this.nodeCount = nodeCount;
    const stack = new PartStack(whole, 3 * nodeCount);
    this.stack = stack;
    this.graph = stack.graph;
    this.label = stack.label;
    this.everyNode = stack.label.slice();
    this.tree = emptyEdges(nodeCount, nodeCount - 1);
  }

  /** How many lopsided splits in a row led to the part in hand. */
  get lopsidedRun(): Int {
    return this.stack.note;
  }

  /** Whether a node of `graph` is one that the tree has yet to tell from the others. */
  isOpen(node: Int): boolean {
    return this.label[node] < this.nodeCount;
  }

  /** Splits off the first `count` of `members`, a minimum cut from the first to an open node. */
  split(members: Int32Array, count: Int, value: number): void {
    const edge = this.treeEdgeCount++;
    const innerEnd = this.nodeCount + 2 * edge;
    this.tree.weight[edge] = value;
    if (!this.putAside(members, count, innerEnd)) this.attach(innerEnd, this.label[members[0]]);
    for (let index = 0; index < count; index++) this.label[members[index]] = innerEnd + 1;
  }

  /** Puts aside what is left of the part in hand, with this open node first. */
  finish(first: Int): void {
    const { everyNode } = this;
    everyNode[first] = 0;
    everyNode[0] = first;
    this.putAside(everyNode, this.graph.nodeCount, NONE);
    everyNode[0] = 0;
    everyNode[first] = first;
  }

  /** Takes the next part in hand. False once the tree is complete. */
  next(): boolean {
    return this.stack.pop();
  }

  /** Makes a part of some nodes, unless only the first is open: then the others attach to it. */
  private putAside(members: Int32Array, count: Int, outside: Int): boolean {
    const { label } = this;
    if (!this.hasSecondOpen(members, count)) {
      for (let index = 1; index < count; index++) {
        this.attach(label[members[index]], label[members[0]]);
      }
      return false;
    }
    const isLopsided = count > LOPSIDED * this.graph.nodeCount;
    this.stack.push(members.subarray(0, count), outside, isLopsided ? this.lopsidedRun + 1 : 0);
    return true;
  }

  private hasSecondOpen(members: Int32Array, count: Int): boolean {
    for (let index = 1; index < count; index++) if (this.isOpen(members[index])) return true;
    return false;
  }

  private attach(endLabel: Int, node: Int): void {
    const end = endLabel - this.nodeCount;
    (end & 1 ? this.tree.target : this.tree.source)[end >> 1] = node;
  }
}
