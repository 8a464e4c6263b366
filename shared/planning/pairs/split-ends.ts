/**
 * Pairs ends into links so that all needs stay met. Think of the ends as edges to a hub: if their
 * number is even and none is a bridge, each has a partner that keeps both true (Mader; Frank).
 *
 * A sweep of flows tests any number of pairings at once, so a round pairs all ends with their nearest
 * partners, and takes back those inside the sets that the sweep finds short. Rounds that keep
 * nothing shrink to one pairing, where what they rule out is certain.
 */

import { verify } from "../../base/errors.ts";
import type { Progress } from "../../base/progress.ts";
import { seededRandom, shuffle } from "../../base/random.ts";
import { bucket, bucketsOf } from "../../cuts/buckets.ts";
import { joinedBy } from "../../cuts/contraction.ts";
import type { Weight, WideEdgeList } from "../../cuts/weights.ts";
import {
  divideUp,
  finiteTotal,
  minus,
  plus,
  smaller,
  weightOfEdges,
  withEdges,
} from "../../cuts/weights.ts";
import { Partners } from "../links/partners.ts";
import type { NewLink, Preference } from "../links/preference.ts";
import { type Suspects, suspectsOf } from "../survival/inspection.ts";
import { Survival } from "../survival/survival.ts";
import type { PairNeeds } from "./pair-needs.ts";

type Pairing = { -readonly [Field in keyof NewLink]: NewLink[Field] };

/** A side of a cut: the nodes listed or, if the hub is among them, the others. */
interface ShortSide {
  readonly nodes: ReadonlySet<number>;
  readonly lack: Weight;
}

/** After this many rounds, partners are no longer the nearest, as far ones seldom fail. */
const MAX_NEAR_ROUNDS = 12;

export class EndSplitter {
  private readonly graph: WideEdgeList;
  private readonly needs: PairNeeds;
  private readonly ends: Weight[];
  private readonly preference: Preference;
  private readonly links: Pairing[] = [];
  private readonly suspects: Suspects;
  private readonly random = seededRandom(1);
  /** For each node, the sides within which it has had no luck. */
  private readonly ruledOut = new Map<number, ShortSide[]>();

  /** Weights count in steps. The graph must be able to take all ends as edges without loss. */
  constructor(
    graph: WideEdgeList,
    needs: PairNeeds,
    ends: readonly Weight[],
    preference: Preference,
  ) {
    this.graph = graph;
    this.needs = needs;
    this.ends = [...ends];
    this.preference = preference;
    const today = this.withHub([]);
    this.suspects = suspectsOf(today.shortages(today.graph.weight, { report: () => {} }));
  }

  run(progress: Progress): NewLink[] {
    const total = finiteTotal(this.ends);
    let [size, isCertain] = [Infinity, false];
    for (let round = 0, left = total; left > 0; round++) {
      const report = () =>
        progress("Pairing the ends of new links", 1 - Number(left) / Number(total));
      const batch = this.pairUp(size, round < MAX_NEAR_ROUNDS);
      if (batch.length === 0) {
        verify(!isCertain, "every end of a new link has a partner");
        this.ruledOut.clear();
        [size, isCertain] = [1, true];
        continue;
      }
      while (this.takeBack(batch, this.shortSides(report)));
      const before = left;
      left = finiteTotal(this.ends);
      size = left < before ? 2 * size : Math.ceil(batch.length / 2);
      isCertain &&= left === before;
    }
    return this.links.filter(({ steps }) => steps > 0);
  }

  private pairUp(most: number, isNear: boolean): Pairing[] {
    const { ends } = this;
    const loose = shuffle(
      [...ends.keys()].filter((node) => ends[node] > 0),
      this.random,
    );
    const partners = new Partners(
      loose,
      this.preference,
      (node) => ends[node] > 0,
      isNear || loose.length < 100,
    );
    const batch: Pairing[] = [];
    for (const source of loose) {
      const sides = this.ruledOut.get(source) ?? [];
      const isOpen = (other: number) =>
        other !== source && !sides.some((side) => this.holds(side, other));
      while (ends[source] > 0 && batch.length < most) {
        const [target] = partners.of(source, isOpen);
        if (target === undefined) break;
        batch.push({ source, target, steps: 0 });
        this.change(batch[batch.length - 1], smaller(ends[source], ends[target]));
      }
    }
    for (const pairing of batch) this.links.push(pairing);
    return batch;
  }

  /** Says whether there was anything to take back. */
  private takeBack(batch: readonly Pairing[], sides: readonly ShortSide[]): boolean {
    const from = bucketsOf(
      Int32Array.from(batch, ({ source }) => source),
      this.graph.nodeCount + 1,
    );
    const before = batch.map(({ steps }) => steps);
    for (const side of sides) {
      const near = side.nodes.has(this.graph.nodeCount)
        ? [...batch.keys()]
        : [...side.nodes].flatMap((node) => [...bucket(from, node)]);
      const inside = near.filter(
        (at) => this.holds(side, batch[at].source) && this.holds(side, batch[at].target),
      );
      // What other sides took back counts for this one too.
      let steps = minus(
        divideUp(side.lack, 2),
        finiteTotal(inside.map((at) => minus(before[at], batch[at].steps))),
      );
      for (const pairing of inside.map((at) => batch[at])) {
        const back = smaller(steps, pairing.steps);
        if (back <= 0) continue;
        this.change(pairing, -back);
        steps = minus(steps, back);
        for (const end of [pairing.source, pairing.target]) {
          if (!this.ruledOut.get(end)?.push(side)) this.ruledOut.set(end, [side]);
        }
      }
    }
    const isChanged = batch.some(({ steps }, at) => steps !== before[at]);
    verify(isChanged || sides.length === 0, "only new pairings can leave a set short");
    return isChanged;
  }

  private shortSides(report: () => void): ShortSide[] {
    const { nodeCount } = this.graph;
    const added = this.links.map(({ source, target, steps }) => [source, target, steps] as const);
    const survival = this.withHub([
      ...added,
      ...this.ends.flatMap((ends, node) => (ends > 0 ? [[node, nodeCount, ends] as const] : [])),
    ]);
    const { graph } = survival;
    const sides = Array.from(
      survival.shortages(graph.weight, { suspects: this.suspects, report }),
      (shortage) => ({
        nodes: new Set(shortage.nodes),
        lack: minus(
          survival.needOf(shortage),
          weightOfEdges(graph, survival.edgesAround(shortage)),
        ),
      }),
    );
    if (sides.length > 0) return sides;
    return piecesWithOneEnd(withEdges(this.graph, added), this.ends).map((nodes) => ({
      nodes: new Set(nodes),
      lack: 1,
    }));
  }

  private holds({ nodes }: ShortSide, node: number): boolean {
    return nodes.has(node) !== nodes.has(this.graph.nodeCount);
  }

  private change(pairing: Pairing, steps: Weight): void {
    pairing.steps = plus(pairing.steps, steps);
    for (const end of [pairing.source, pairing.target])
      this.ends[end] = minus(this.ends[end], steps);
  }

  private withHub(added: readonly (readonly [number, number, Weight])[]): Survival {
    const graph = withEdges(this.graph, added, this.graph.nodeCount + 1);
    return new Survival(graph, { kind: "calls", calls: this.needs.calls, isFed: false }, []);
  }
}

/** The connected pieces whose one end would be a bridge to the hub. */
export function piecesWithOneEnd(graph: WideEdgeList, ends: readonly Weight[]): Int32Array[] {
  const pieces = joinedBy(graph, 1);
  const members = bucketsOf(pieces.intoLabels(), pieces.count);
  return Array.from({ length: pieces.count }, (_, piece) => bucket(members, piece)).filter(
    (nodes) => finiteTotal(Array.from(nodes, (node) => ends[node])) === 1,
  );
}
