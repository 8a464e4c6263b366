import type { Int } from "../base/int.ts";
import type { Adjacency } from "./adjacency.ts";
import { type EdgeList, emptyEdges } from "./edge-list.ts";

const NONE = -1;

/** Where a waiting part's labels and edges start. */
interface Waiting {
  readonly labelStart: Int;
  readonly edgeStart: Int;
  readonly note: Int;
}

/**
 * The explicit stack of a divide-and-conquer on cuts. A part is some nodes of a larger graph, with
 * all the others contracted to one. Parts share their buffers, so a small one costs next to nothing.
 */
export class PartStack {
  /** The part in hand: at first, the whole graph. */
  readonly graph: Adjacency;
  /** What each node of `graph` stands for: at first, itself. */
  readonly label: Int32Array;
  /** The number that the part in hand was pushed with. */
  note: Int = 0;

  private readonly waiting: Waiting[] = [];
  private readonly labels: Int[] = [];
  private edges: EdgeList;
  private edgeCount: Int = 0;
  /** For the part being pushed: each label's position in it, or NONE. */
  private readonly position: Int32Array;
  private readonly lastEdgeTo: Int32Array;

  /** Takes over the graph, and loads each part into it. */
  constructor(whole: Adjacency, labelCount: Int) {
    this.graph = whole;
    this.label = new Int32Array(whole.nodeCount);
    this.edges = emptyEdges(0, whole.arcCount >> 1);
    this.position = new Int32Array(labelCount).fill(NONE);
    this.lastEdgeTo = new Int32Array(whole.nodeCount);
    for (let node = 0; node < whole.nodeCount; node++) this.label[node] = node;
  }

  /**
   * Puts aside a part made of these nodes of `graph`, in this order. Nodes that share a label become
   * one. If any are left out, a last node labelled `outside` stands for them.
   */
  push(members: Int32Array, outside: Int, note: Int): void {
    const { labels } = this;
    const waiting: Waiting = { labelStart: labels.length, edgeStart: this.edgeCount, note };
    this.waiting.push(waiting);
    const size = this.placeLabels(members);
    this.copyPart(members, size, waiting.edgeStart);
    this.forgetPositions(waiting.labelStart);
    if (members.length < this.graph.nodeCount) labels.push(outside);
  }

  /** Takes the last part in hand. False if none waits. */
  pop(): boolean {
    if (this.waiting.length === 0) return false;
    const part = this.waiting.pop() as Waiting;
    const size = this.labels.length - part.labelStart;
    for (let node = size - 1; node >= 0; node--) this.label[node] = this.labels.pop() as Int;
    this.graph.load(this.edges, size, part.edgeStart, this.edgeCount);
    this.edgeCount = part.edgeStart;
    this.note = part.note;
    return true;
  }

  private placeLabels(members: Int32Array): Int {
    const { labels, position, label } = this;
    let size = 0;
    for (let index = 0; index < members.length; index++) {
      const own = label[members[index]];
      if (position[own] !== NONE) continue;
      position[own] = size++;
      labels.push(own);
    }
    return size;
  }

  private forgetPositions(labelStart: Int): void {
    const { labels, position } = this;
    for (let index = labelStart; index < labels.length; index++) position[labels[index]] = NONE;
  }

  private copyPart(members: Int32Array, size: Int, edgeStart: Int): void {
    for (let index = 0; index < members.length; index++) {
      this.copyEdges(members[index], size, edgeStart);
    }
  }

  /** Copies a node's edges to later positions, merging those that contraction made parallel. */
  private copyEdges(node: Int, outside: Int, edgeStart: Int): void {
    const { position, label, lastEdgeTo } = this;
    const { first, head, weight } = this.graph;
    this.reserveEdges(first[node + 1] - first[node]);
    const copy = this.edges;
    const from = position[label[node]];
    for (let arc = first[node]; arc < first[node + 1]; arc++) {
      const inside = position[label[head[arc]]];
      const to = inside === NONE ? outside : inside;
      if (to <= from) continue;
      const last = lastEdgeTo[to];
      const isCurrent = last >= edgeStart && last < this.edgeCount;
      if (isCurrent && copy.source[last] === from && copy.target[last] === to) {
        copy.weight[last] += weight[arc];
        continue;
      }
      const edge = this.edgeCount++;
      lastEdgeTo[to] = edge;
      copy.source[edge] = from;
      copy.target[edge] = to;
      copy.weight[edge] = weight[arc];
    }
  }

  private reserveEdges(more: Int): void {
    const old = this.edges;
    if (this.edgeCount + more <= old.weight.length) return;
    this.edges = emptyEdges(0, 2 * (this.edgeCount + more));
    this.edges.source.set(old.source);
    this.edges.target.set(old.target);
    this.edges.weight.set(old.weight);
  }
}
