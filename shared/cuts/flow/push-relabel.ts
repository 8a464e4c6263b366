/**
 * The cut that `LocalFlow` would find, by pushing flow from the sinks toward the node. It always
 * looks at the whole graph, but only a few times, where a cut far from both ends takes hundreds of
 * phases. The flow is never made whole: what cannot reach the node stays where it is.
 *
 * Goldberg and Tarjan, "A new approach to the maximum-flow problem", JACM 35 (1988): first in, first
 * out, O(n³), with the distances often made exact again.
 */

import type { Int } from "../../base/int.ts";
import type { Adjacency } from "../adjacency.ts";
import type { LocalFlow } from "./local-flow.ts";

const FAR = 1 << 30;
/** Between two searches for the exact distances. */
const RAISES_PER_NODE = 0.25;

export class PushRelabel {
  private readonly graph: Adjacency;
  /** Lends its sinks, its residual capacities and its list of reached nodes. */
  private readonly flow: LocalFlow;
  private readonly excess: Float64Array;
  /** A lower bound on the steps to the target over arcs with room, or FAR if there is no way. */
  private readonly distance: Int32Array;
  /** The nodes with excess that may still reach the target: those of this pass, and of the next. */
  private active: Int32Array;
  private waiting: Int32Array;
  private waitingCount: Int = 0;
  private raises: Int = 0;

  constructor(graph: Adjacency, flow: LocalFlow) {
    const maxNodes = graph.first.length;
    this.graph = graph;
    this.flow = flow;
    this.excess = new Float64Array(maxNodes);
    this.distance = new Int32Array(maxNodes);
    this.active = new Int32Array(maxNodes);
    this.waiting = new Int32Array(maxNodes);
  }

  /** The value. Its smallest side is left in `flow.reached`. There is no flow before, or after. */
  cutAround(target: Int): number {
    this.floodFromSinks();
    this.measureDistances(target);
    while (this.waitingCount > 0) {
      this.dischargeWaiting();
      if (this.waitingCount === 0 || this.raises > RAISES_PER_NODE * this.flow.reachedCount) {
        this.measureDistances(target);
      }
    }
    this.flow.clearFlow();
    return this.excess[target];
  }

  private floodFromSinks(): void {
    const { excess, flow } = this;
    const { nodeCount, first, head, twin } = this.graph;
    const { residual } = flow;
    excess.fill(0, 0, nodeCount);
    for (let sink = 0; sink < nodeCount; sink++) {
      if (!flow.isSink(sink)) continue;
      for (let arc = first[sink]; arc < first[sink + 1]; arc++) {
        if (flow.isSink(head[arc])) continue;
        excess[head[arc]] += residual[arc];
        residual[twin[arc]] += residual[arc];
        residual[arc] = 0;
      }
    }
  }

  /** A search back from the target, which also lists the nodes to discharge. It meets no sink. */
  private measureDistances(target: Int): void {
    const { distance, excess, waiting } = this;
    const { nodeCount, first, head, twin } = this.graph;
    const { reached, residual } = this.flow;
    distance.fill(FAR, 0, nodeCount);
    distance[target] = 0;
    reached[0] = target;
    let count = 1;
    for (let slot = 0; slot < count; slot++) {
      const node = reached[slot];
      for (let arc = first[node]; arc < first[node + 1]; arc++) {
        if (distance[head[arc]] !== FAR || residual[twin[arc]] === 0) continue;
        distance[head[arc]] = distance[node] + 1;
        reached[count++] = head[arc];
      }
    }
    this.flow.reachedCount = count;
    this.raises = this.waitingCount = 0;
    for (let slot = count - 1; slot > 0; slot--) {
      if (excess[reached[slot]] > 0) waiting[this.waitingCount++] = reached[slot];
    }
  }

  private dischargeWaiting(): void {
    const active = this.waiting;
    const count = this.waitingCount;
    this.waiting = this.active;
    this.active = active;
    this.waitingCount = 0;
    for (let index = 0; index < count; index++) this.discharge(active[index]);
  }

  /** Pushes to each nearer neighbour. With excess left, the node is raised and waits again. */
  private discharge(node: Int): void {
    const { distance, excess, waiting } = this;
    const { nodeCount, first, head, twin } = this.graph;
    const { residual } = this.flow;
    let nearest = FAR;
    for (let arc = first[node]; arc < first[node + 1]; arc++) {
      if (residual[arc] === 0) continue;
      const other = head[arc];
      if (distance[other] >= distance[node]) {
        nearest = Math.min(nearest, distance[other]);
        continue;
      }
      const amount = Math.min(excess[node], residual[arc]);
      if (excess[other] === 0 && distance[other] > 0) waiting[this.waitingCount++] = other;
      residual[arc] -= amount;
      residual[twin[arc]] += amount;
      excess[other] += amount;
      excess[node] -= amount;
      if (excess[node] === 0) return;
    }
    this.raises++;
    distance[node] = nearest < nodeCount ? nearest + 1 : FAR;
    if (nearest < nodeCount) waiting[this.waitingCount++] = node;
  }
}
