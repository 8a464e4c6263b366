/**
 * A graph, with the ends of new links that its nodes have yet to pair up. The invariant is that
 * each set's cut and loose ends together reach the target. Joining two ends lowers that sum just
 * for the sets that hold both, so one local flow from the pair tells how far it is safe.
 */
import { BalanceFlow } from "../flow/balance-flow.ts";
import { NO_ARC } from "../flow/residual-graph.ts";
import type { WeakCore } from "./weak-core.ts";

/** Gathering the whole target from loose ends pays while it is at most this many times the gap. */
const DIRECT_RATIO = 16;

export interface TightestSet {
  /** Its cut and loose ends together. */
  readonly weight: number;
  /** Empty if the weight is just the limit that was asked for. */
  readonly nodes: ArrayLike<number> & Iterable<number>;
}

export class LooseEnds {
  /** The weight of each node's loose ends. The flow's nodes want as much. */
  readonly at: Float64Array;
  private total = 0;
  private readonly flow: BalanceFlow;
  private readonly target: number;
  /** No cut was below this to begin with. */
  private readonly leastCut: number;

  constructor({ graph, target }: WeakCore, leastCut: number) {
    this.flow = new BalanceFlow(graph);
    this.at = new Float64Array(graph.nodeCount);
    this.target = target;
    this.leastCut = leastCut;
  }

  add(node: number, weight: number): void {
    this.flow.balance[node] -= weight;
    this.at[node] += weight;
    this.total += weight;
  }

  join(a: number, b: number, weight: number): void {
    this.flow.graph.addEdge(a, b, weight);
    this.add(a, -weight);
    this.add(b, -weight);
  }

  /** Of the sets that hold both nodes but not all, the one with the least weight below `limit`. */
  tightestAround(a: number, b: number, limit: number): TightestSet {
    const { flow, target } = this;
    const isDirect = this.total >= limit && target <= DIRECT_RATIO * (target - this.leastCut);
    const tightest = isDirect
      ? this.found(flow.push([a, b], limit), limit)
      : this.sweep([a, b], limit);
    flow.log.rollBack();
    return tightest;
  }

  private found(weight: number, limit: number): TightestSet {
    return { weight, nodes: weight < limit ? this.flow.reached() : [] };
  }

  /**
   * With few ends left, the set of all nodes would pass for the tightest. A real one leaves out some
   * node with loose ends, so each of those is tried as the outside in turn, and then joins the inside.
   */
  private sweep(inside: number[], limit: number): TightestSet {
    const { log, balance } = this.flow;
    let tightest = this.found(limit, limit);
    let endsInside = this.at[inside[0]] + this.at[inside[1]];
    // What has flowed into loose ends still counts when the outside moves on.
    let absorbed = 0;
    for (const outside of this.othersNear([...inside])) {
      if (this.leastCut + endsInside >= tightest.weight) break;
      const unused = -balance[outside];
      const wanted = Math.max(0, tightest.weight - absorbed);
      log.set(balance, outside, -wanted);
      const sent = this.flow.push(inside, wanted);
      if (sent < wanted) tightest = this.found(absorbed + sent, limit);
      absorbed += sent - (wanted + balance[outside]) + unused;
      log.set(balance, outside, 0);
      inside.push(outside);
      endsInside += this.at[outside];
    }
    return tightest;
  }

  /** The other nodes with loose ends, the nearest first. */
  private *othersNear(pair: readonly number[]): Generator<number> {
    const { at } = this;
    const { first, next, head } = this.flow.graph;
    const seen = new Set(pair);
    let left = this.total;
    for (const node of seen) {
      if (at[node] > 0 && !pair.includes(node)) yield node;
      left -= at[node];
      if (left === 0) return;
      for (let arc = first[node]; arc !== NO_ARC; arc = next[arc]) seen.add(head[arc]);
    }
    for (let node = 0; node < at.length; node++) if (at[node] > 0 && !seen.has(node)) yield node;
  }
}
