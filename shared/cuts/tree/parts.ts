/**
 * Gomory and Hu's bookkeeping. A part is a set of nodes that the tree does not yet tell apart,
 * with each subtree around it contracted to a stand-in. Splitting a minimum cut off a part adds a
 * tree edge, and leaves on each side a stand-in that carries that edge's end. When a part is down
 * to one node, the ends that its stand-ins carry attach to that node.
 *
 * Everything has a label: a node its own number, and end k of the tree's edges `nodeCount` + k.
 */
import type { EdgeList } from "../../network/edge-list.ts";
import { Adjacency } from "../adjacency.ts";
import { emptyEdges } from "../contraction.ts";

const NONE = -1;

/** Where a waiting part's labels and edges start, and the size of the part that it came from. */
interface Waiting {
  readonly labelStart: number;
  readonly edgeStart: number;
  readonly parentSize: number;
}

export class Parts {
  /** The part in hand. Its node 0 is the one whose cut it is. */
  readonly graph: Adjacency;
  /** By node of `graph`. Nodes that were split off together share their stand-in's label. */
  readonly label: Int32Array;
  /** The size of the part that the one in hand came from. */
  parentSize = Infinity;
  readonly tree: EdgeList;
  treeEdgeCount = 0;

  private readonly nodeCount: number;
  private readonly waiting: Waiting[] = [];
  private readonly waitingLabels: number[] = [];
  private waitingEdges: EdgeList;
  private waitingEdgeCount = 0;
  /** For the part being copied: each label's position in it, or NONE. */
  private readonly position: Int32Array;
  private readonly lastEdgeTo: Int32Array;

  constructor(whole: EdgeList) {
    const { nodeCount } = whole;
    this.nodeCount = nodeCount;
    this.graph = Adjacency.of(whole);
    this.label = new Int32Array(nodeCount);
    for (let node = 0; node < nodeCount; node++) this.label[node] = node;
    this.tree = emptyEdges(nodeCount, nodeCount - 1);
    this.waitingEdges = emptyEdges(0, whole.weight.length);
    this.position = new Int32Array(3 * nodeCount).fill(NONE);
    this.lastEdgeTo = new Int32Array(nodeCount);
  }

  /** Whether a node of `graph` is one that the tree has yet to tell from the others. */
  isOpen(node: number): boolean {
    return this.label[node] < this.nodeCount;
  }

  /** Splits off the first `count` of `members`, a minimum cut between two open nodes. */
  split(members: Int32Array, count: number, value: number): void {
    const edge = this.treeEdgeCount++;
    const innerEnd = this.nodeCount + 2 * edge;
    this.tree.weight[edge] = value;
    if (count === 1) this.attach(innerEnd, this.label[members[0]]);
    else this.putAside(members, count, innerEnd);
    for (let index = 0; index < count; index++) this.label[members[index]] = innerEnd + 1;
  }

  /** Puts aside what is left of the part in hand, given all its nodes with an open one first. */
  finish(members: Int32Array): void {
    this.putAside(members, this.graph.nodeCount, NONE);
  }

  /** Takes the next part in hand. False once the tree is complete. */
  next(): boolean {
    const part = this.waiting.pop();
    if (!part) return false;
    const size = this.waitingLabels.length - part.labelStart;
    for (let node = size - 1; node >= 0; node--)
      this.label[node] = this.waitingLabels.pop() ?? NONE;
    this.graph.load(this.waitingEdges, size, part.edgeStart, this.waitingEdgeCount);
    this.waitingEdgeCount = part.edgeStart;
    this.parentSize = part.parentSize;
    return true;
  }

  /** Makes a part of some nodes, with all others contracted to the stand-in `outside`. */
  private putAside(members: Int32Array, count: number, outside: number): void {
    const { waitingLabels: labels, position, label } = this;
    const labelStart = labels.length;
    let openCount = 0;
    for (let index = 0; index < count; index++) {
      const member = members[index];
      if (position[label[member]] !== NONE) continue;
      position[label[member]] = labels.push(label[member]) - 1 - labelStart;
      if (this.isOpen(member)) openCount++;
    }
    if (outside !== NONE) labels.push(outside);

    if (openCount > 1) {
      const edgeStart = this.waitingEdgeCount;
      this.waiting.push({ labelStart, edgeStart, parentSize: this.graph.nodeCount });
      const last = labels.length - 1 - labelStart;
      for (let index = 0; index < count; index++) this.copyEdges(members[index], last, edgeStart);
    }
    for (let index = labelStart; index < labels.length; index++) {
      position[labels[index]] = NONE;
      if (openCount === 1 && index > labelStart) this.attach(labels[index], labels[labelStart]);
    }
    if (openCount === 1) labels.length = labelStart;
  }

  /** Copies a node's edges to later positions, merging those that contraction made parallel. */
  private copyEdges(node: number, outside: number, edgeStart: number): void {
    const { position, label, lastEdgeTo } = this;
    const { first, head, weight } = this.graph;
    this.reserveEdges(first[node + 1] - first[node]);
    const copy = this.waitingEdges;
    const from = position[label[node]];
    for (let arc = first[node]; arc < first[node + 1]; arc++) {
      const inside = position[label[head[arc]]];
      const to = inside === NONE ? outside : inside;
      if (to <= from) continue;
      const last = lastEdgeTo[to];
      const isCurrent = last >= edgeStart && last < this.waitingEdgeCount;
      if (isCurrent && copy.source[last] === from && copy.target[last] === to) {
        copy.weight[last] += weight[arc];
        continue;
      }
      const edge = this.waitingEdgeCount++;
      lastEdgeTo[to] = edge;
      copy.source[edge] = from;
      copy.target[edge] = to;
      copy.weight[edge] = weight[arc];
    }
  }

  private reserveEdges(more: number): void {
    const old = this.waitingEdges;
    if (this.waitingEdgeCount + more <= old.weight.length) return;
    this.waitingEdges = emptyEdges(0, 2 * (this.waitingEdgeCount + more));
    this.waitingEdges.source.set(old.source);
    this.waitingEdges.target.set(old.target);
    this.waitingEdges.weight.set(old.weight);
  }

  private attach(endLabel: number, node: number): void {
    const end = endLabel - this.nodeCount;
    (end & 1 ? this.tree.target : this.tree.source)[end >> 1] = node;
  }
}
