/**
 * Splits a part by the minimum cuts between a pivot and each other node, all by local flows.
 *
 * Each node has an upper bound on its connectivity to the pivot. A pass takes the nodes by falling
 * bound and sends flow from each to the sinks, which it then joins. A sink's strength is a lower
 * bound on its own connectivity to the pivot. A flow that is no larger than the strength of any
 * sink it used proves a minimum cut: any lighter cut around the node would hold one of those sinks.
 * The cuts found are the smallest ones, and these never cross, so all of them can be split off.
 *
 * A node that falls short of its bound waits to join until the bounds have come down to it, so
 * that every flow proves its cut. When many fall short, sinks stay few and flows grow long. They
 * then join at once; flows that prove nothing still lower the bounds for the next pass.
 */
import type { Progress } from "../../progress.ts";
import { randomBelow, seededRandom } from "../../random.ts";
import { sortByFallingKey } from "../falling-order.ts";
import { LocalFlow } from "../local-flow.ts";
import { MaxHeap } from "../max-heap.ts";
import type { Parts } from "./parts.ts";

const MOST_PASSES = 4;
/** Flows that fall short may scan each node this often, beyond what the other flows scan. */
const PATIENCE = 4;
const LOPSIDED = 0.9;
const WORK_BETWEEN_REPORTS = 100_000;

export class PivotCuts {
  private readonly parts: Parts;
  private readonly flow: LocalFlow;
  private readonly progress: Progress;
  private readonly random = seededRandom(1);
  /** For a node that has been split off by its own flow, this is its exact connectivity. */
  private readonly bound: Float64Array;
  private readonly isProved: Uint8Array;
  /** The last pass in which a node lay inside another's cut. */
  private readonly coveredIn: Int32Array;
  private readonly order: Int32Array;
  private readonly scratch: Float64Array;
  private readonly waiting: MaxHeap;
  private pass = 0;
  private patience = 0;
  private nextReport = 0;

  constructor(parts: Parts, progress: Progress) {
    const { nodeCount } = parts.graph;
    this.parts = parts;
    this.progress = progress;
    this.flow = new LocalFlow(parts.graph);
    this.bound = new Float64Array(nodeCount);
    this.isProved = new Uint8Array(nodeCount);
    this.coveredIn = new Int32Array(nodeCount);
    this.order = new Int32Array(nodeCount);
    this.scratch = new Float64Array(nodeCount);
    this.waiting = new MaxHeap(this.bound);
  }

  /** Splits at least one cut off the part in hand, and usually leaves nothing but the pivot. */
  splitPart(): void {
    const { parts, order } = this;
    const { nodeCount } = parts.graph;
    this.flow.reset();
    for (let node = 0; node < nodeCount; node++) {
      this.bound[node] = parts.graph.degree(node);
      this.isProved[node] = 0;
    }

    const pivot = this.choosePivot();
    let passes = 0;
    do this.runPass(pivot);
    while (++passes < MOST_PASSES && this.hasOpenNode(pivot));

    for (let node = 0; node < nodeCount; node++) order[node] = node;
    order[0] = pivot;
    order[pivot] = 0;
    parts.finish(order);
  }

  private choosePivot(): number {
    const { parts, bound } = this;
    const { nodeCount } = parts.graph;
    let pivot = 0;
    if (nodeCount > LOPSIDED * parts.parentSize && nodeCount > 30) {
      do pivot = randomBelow(this.random, nodeCount);
      while (!parts.isOpen(pivot));
      return pivot;
    }
    for (let node = 1; node < nodeCount; node++) {
      if (bound[node] > bound[pivot] && parts.isOpen(node)) pivot = node;
    }
    return pivot;
  }

  private hasOpenNode(pivot: number): boolean {
    for (let node = 0; node < this.parts.graph.nodeCount; node++) {
      if (node !== pivot && this.parts.isOpen(node)) return true;
    }
    return false;
  }

  private runPass(pivot: number): void {
    const { flow, waiting, bound } = this;
    this.pass++;
    this.patience = PATIENCE * this.parts.graph.nodeCount;
    flow.clearSinks();
    flow.addSink(pivot);
    waiting.size = 0;
    const order = this.arrange(pivot);
    for (let index = 0; index < order.length; index++) {
      const node = order[index];
      if (this.coveredIn[node] === this.pass) continue;
      const needed = this.patience < 0 ? 0 : bound[node];
      while (waiting.topKey >= needed) {
        const sink = waiting.pop();
        flow.addSink(sink, bound[sink]);
      }
      if (this.isProved[node]) flow.addSink(node, bound[node]);
      else this.cutOff(node);
    }
  }

  /** The pass's order. Ties are shuffled, so that sinks spread evenly, with proved nodes last. */
  private arrange(pivot: number): Int32Array {
    const { order, parts } = this;
    const { nodeCount } = parts.graph;
    let count = 0;
    for (let node = 0; node < nodeCount; node++) {
      if (node === pivot || !parts.isOpen(node)) continue;
      const other = randomBelow(this.random, count + 1);
      order[count++] = order[other];
      order[other] = node;
    }
    for (let node = 0; node < nodeCount; node++) if (this.isProved[node]) order[count++] = node;
    const arranged = order.subarray(0, count);
    sortByFallingKey(arranged, this.bound, this.scratch);
    return arranged;
  }

  private cutOff(node: number): void {
    const { flow, bound, parts } = this;
    const degree = parts.graph.degree(node);
    const expected = bound[node];
    const workBefore = flow.work;
    const value = flow.send(node, degree);
    flow.undo();
    const size = value === degree ? 1 : flow.reachedCount;
    flow.reached[0] = node;
    this.patience += (value < expected ? -1 : 1) * (flow.work - workBefore);

    const strength = Math.min(value, flow.weakestSink);
    this.cover(size, value);
    if (strength === value) {
      parts.split(flow.reached, size, value);
      this.isProved[node] = 1;
    }
    if (strength === value && value < expected) this.waiting.push(node);
    else flow.addSink(node, strength);
    if (flow.work > this.nextReport) this.report();
  }

  private cover(size: number, value: number): void {
    const { bound, flow } = this;
    for (let index = 0; index < size; index++) {
      const member = flow.reached[index];
      if (this.isProved[member]) continue;
      this.coveredIn[member] = this.pass;
      if (value < bound[member]) bound[member] = value;
    }
  }

  private report(): void {
    this.nextReport = this.flow.work + WORK_BETWEEN_REPORTS;
    this.progress("Building the cut tree", this.parts.treeEdgeCount / this.bound.length);
  }
}
