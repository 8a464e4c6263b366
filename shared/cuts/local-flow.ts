import type { Adjacency } from "./adjacency.ts";

const NONE = -1;
const SINK = 2 ** 30 - 1;
const LAST_CLOCK = 2 ** 29;

/**
 * Maximum flow from one node to a set of sinks, at a cost that depends on how near the sinks are
 * and not on the size of the graph.
 *
 * It is Dinic's method with two changes. A phase searches outward from the source and sends flow
 * to each sink as it meets it, tracing the level graph backward so that it walks into few dead
 * ends. And a phase ends soon after the nearest sinks, but never before their level is complete,
 * which keeps Dinic's bound of n phases.
 */
export class LocalFlow {
  /** What each arc can still take. */
  readonly residual: Float64Array;
  /** After a flow that fell short of its limit, the smallest minimum cut's side starts this. */
  readonly reached: Int32Array;
  reachedCount = 0;
  /** The least strength among the sinks that the last flow went to. */
  weakestSink = Infinity;
  /** Nodes scanned so far: a measure of effort that is the same on every machine. */
  work = 0;

  private readonly graph: Adjacency;
  /** A phase counts levels up from `clock`, so a lower level means unseen and none is cleared. */
  private readonly level: Int32Array;
  private clock = 1;
  private readonly strength: Float64Array;
  /** The level graph: for each node, a list of the arcs into it that may still carry flow. */
  private readonly firstInbound: Int32Array;
  private readonly nextInbound: Int32Array;
  private readonly path: Int32Array;
  private readonly changed: Int32Array;
  private readonly isChanged: Uint8Array;
  private changedCount = 0;

  constructor(graph: Adjacency) {
    const mostNodes = graph.first.length;
    const mostArcs = graph.head.length;
    this.graph = graph;
    this.residual = graph.weight.slice();
    this.reached = new Int32Array(mostNodes);
    this.level = new Int32Array(mostNodes);
    this.strength = new Float64Array(mostNodes);
    this.firstInbound = new Int32Array(mostNodes);
    this.nextInbound = new Int32Array(mostArcs);
    this.path = new Int32Array(mostNodes);
    this.changed = new Int32Array(mostArcs / 2);
    this.isChanged = new Uint8Array(mostArcs);
  }

  /** No flow and no sinks, on whatever the graph now holds. */
  reset(): void {
    const { arcCount, weight } = this.graph;
    this.undo();
    for (let arc = 0; arc < arcCount; arc++) this.residual[arc] = weight[arc];
    this.clearSinks();
  }

  clearSinks(): void {
    this.level.fill(0, 0, this.graph.nodeCount);
  }

  /** The strength is the caller's own label, which `weakestSink` reports back. */
  addSink(node: number, strength = Infinity): void {
    this.level[node] = SINK;
    this.strength[node] = strength;
  }

  removeSink(node: number): void {
    this.level[node] = 0;
  }

  isSink(node: number): boolean {
    return this.level[node] === SINK;
  }

  /**
   * Sends as much as it can, up to `limit`, from a node that is no sink. The flow stays until
   * `undo`. It may stay for good if the source becomes a sink: it then adds nothing to any cut.
   */
  send(source: number, limit: number): number {
    let total = 0;
    this.weakestSink = Infinity;
    while (total < limit) {
      const sent = this.phase(source, limit - total);
      if (sent === 0) break;
      total += sent;
    }
    return total;
  }

  /** Takes back all flow, in time proportional to the arcs that carry it. */
  undo(): void {
    const { residual, changed, isChanged } = this;
    const { twin, weight } = this.graph;
    for (let index = 0; index < this.changedCount; index++) {
      const arc = changed[index];
      residual[arc] = residual[twin[arc]] = weight[arc];
      isChanged[arc] = isChanged[twin[arc]] = 0;
    }
    this.changedCount = 0;
  }

  /** The `reached` nodes, as a 1 for each. */
  reachedSide(): Uint8Array {
    const side = new Uint8Array(this.graph.nodeCount);
    for (let index = 0; index < this.reachedCount; index++) side[this.reached[index]] = 1;
    return side;
  }

  private phase(source: number, wanted: number): number {
    if (this.clock > LAST_CLOCK) this.restartClock();
    const { reached: queue, level } = this;
    queue[0] = source;
    level[source] = this.clock;
    this.reachedCount = 1;

    let sent = 0;
    let scanned = 0;
    let budget = queue.length;
    while (scanned < this.reachedCount && scanned < budget && sent < wanted) {
      const gained = this.scan(queue[scanned++], wanted - sent);
      // All of this level is in the queue by now, so the budget covers it.
      if (gained > 0 && sent === 0) budget = 2 * this.reachedCount;
      sent += gained;
    }
    this.work += scanned;
    this.clock = level[queue[this.reachedCount - 1]] + 1;
    return sent;
  }

  /** Extends the level graph from a node, and sends what it can to the sinks next to it. */
  private scan(node: number, wanted: number): number {
    const { residual, level, firstInbound, nextInbound, clock } = this;
    const { first, head } = this.graph;
    const nextLevel = level[node] + 1;
    let sent = 0;
    for (let arc = first[node], end = first[node + 1]; arc < end; arc++) {
      if (residual[arc] === 0) continue;
      const next = head[arc];
      const seen = level[next];
      if (seen < clock) {
        level[next] = nextLevel;
        this.reached[this.reachedCount++] = next;
        nextInbound[arc] = NONE;
        firstInbound[next] = arc;
      } else if (seen === nextLevel) {
        nextInbound[arc] = firstInbound[next];
        firstInbound[next] = arc;
      } else if (seen === SINK) {
        sent += this.feed(arc, wanted - sent);
        // With room left on the arc, the node is cut off from the source for this phase.
        if (sent === wanted || residual[arc] > 0) break;
      }
    }
    return sent;
  }

  /** Sends flow along level paths that end with this arc into a sink. */
  private feed(sinkArc: number, wanted: number): number {
    let sent = 0;
    while (sent < wanted && this.residual[sinkArc] > 0) {
      const length = this.tracePath(sinkArc);
      if (length === 0) break;
      sent += this.augment(length, wanted - sent);
    }
    const strength = this.strength[this.graph.head[sinkArc]];
    if (sent > 0 && strength < this.weakestSink) this.weakestSink = strength;
    return sent;
  }

  /** Fills `path` from an arc back to the source, and gives its length, or 0 if there is none. */
  private tracePath(lastArc: number): number {
    const { residual, path, firstInbound, nextInbound } = this;
    const { head, twin } = this.graph;
    const source = this.reached[0];
    let length = 1;
    let node = head[twin[lastArc]];
    path[0] = lastArc;
    while (node !== source) {
      const arc = firstInbound[node];
      if (arc === NONE) {
        if (--length === 0) break;
        node = head[path[length]];
        firstInbound[node] = nextInbound[path[length]];
      } else if (residual[arc] === 0) {
        firstInbound[node] = nextInbound[arc];
      } else {
        path[length++] = arc;
        node = head[twin[arc]];
      }
    }
    return length;
  }

  private augment(length: number, wanted: number): number {
    const { residual, path, isChanged } = this;
    const { twin } = this.graph;
    let amount = wanted;
    for (let step = 0; step < length; step++) {
      if (residual[path[step]] < amount) amount = residual[path[step]];
    }
    for (let step = 0; step < length; step++) {
      const arc = path[step];
      residual[arc] -= amount;
      residual[twin[arc]] += amount;
      if (isChanged[arc]) continue;
      isChanged[arc] = isChanged[twin[arc]] = 1;
      this.changed[this.changedCount++] = arc;
    }
    return amount;
  }

  private restartClock(): void {
    const { level } = this;
    for (let node = 0; node < level.length; node++) if (level[node] !== SINK) level[node] = 0;
    this.clock = 1;
  }
}
