/**
 * The least capacity, in whole steps, that lifts every cut to a target when any two nodes may be
 * joined. Splitting off settles it in polynomial time if the step divides the capacities. If it does
 * not, and the plan misses the bound, an integer program over all pairs goes on from there.
 */

import { emptyEdges } from "../../cuts/edge-list.ts";
import { pairKey } from "../../cuts/incidence.ts";
import type { Weight } from "../../cuts/weights.ts";
import {
  divideDown,
  divideUp,
  finiteTotal,
  larger,
  plus,
  smaller,
  times,
} from "../../cuts/weights.ts";
import type { Cover } from "../cover/cheapest-cover.ts";
import { cheapestCover } from "../cover/cheapest-cover.ts";
import { bought } from "../cover/greedy-cover.ts";
import { MAX_NEED } from "../cover/rows.ts";
import type { TimeLimit } from "../time-limit.ts";
import { CutRows } from "./cut-rows.ts";
import { totalSteps } from "./draft-plan.ts";
import type { NewLink } from "./preference.ts";
import { refine } from "./refine.ts";
import { type Splitting, splitOff } from "./splitting-off.ts";

/** A core with more nodes has too many pairs for the integer program to get anywhere. */
const MAX_NODES_TO_SEARCH = 200;
/** Beyond this its rows would have to be rounded, which whole links of many steps do not allow. */
const MAX_STEPS_TO_SEARCH = MAX_NEED;

interface LinkPlan {
  /** Each pair of nodes once, in ascending order. */
  readonly links: NewLink[];
  /** In steps. */
  readonly lowerBound: Weight;
  /** Why the bound is below the links' steps, if it is. */
  readonly reason?: Cover["reason"] | "size";
}

/** `bound` is the one that the regions give. */
export async function leastLinks(
  task: Splitting,
  bound: Weight,
  limit: TimeLimit,
): Promise<LinkPlan> {
  const { core, step, preference } = task;
  const refined = (links: NewLink[]) => refine(core, step, preference, links, limit.progress);
  const first = refined(splitOff(task, limit.progress));
  const lowerBound = larger(bound, piecesBound(task));
  const finished = (links: NewLink[]) => mergedLinks(links, core.groupOf.length);
  if (totalSteps(first) <= lowerBound) return { links: finished(first), lowerBound };
  if (core.graph.nodeCount > MAX_NODES_TO_SEARCH || totalSteps(first) > MAX_STEPS_TO_SEARCH) {
    return { links: finished(first), lowerBound, reason: "size" };
  }
  const searched = await searchAllPairs(task, { links: first, lowerBound }, limit);
  for (const link of first) preference.lift(link);
  for (const link of searched.links) preference.place(link);
  return { ...searched, links: finished(refined(searched.links)) };
}

/**
 * If the new links leave the nodes in several pieces, the old links alone must give each piece the
 * target. That limits the pieces, and each piece fewer takes one more link.
 */
function piecesBound({ core: { graph, target } }: Splitting): number {
  const pieces = divideDown(times(2, finiteTotal(graph.weight)), target);
  return graph.nodeCount - Math.max(1, Number(pieces));
}

async function searchAllPairs(
  { core, step }: Splitting,
  start: LinkPlan,
  limit: TimeLimit,
): Promise<LinkPlan> {
  const { groupOf, target } = core;
  const { nodeCount } = core.graph;
  const pairs = emptyEdges(nodeCount, (nodeCount * (nodeCount - 1)) / 2);
  const pairOf = (a: number, b: number) =>
    (Math.max(a, b) * (Math.max(a, b) - 1)) / 2 + Math.min(a, b);
  for (let a = 1; a < nodeCount; a++) {
    for (let b = 0; b < a; b++) {
      pairs.source[pairOf(a, b)] = a;
      pairs.target[pairOf(a, b)] = b;
    }
  }
  const counts = new Float64Array(pairs.weight.length);
  for (const link of start.links) {
    const [a, b] = [groupOf[link.source], groupOf[link.target]];
    if (a !== b) counts[pairOf(a, b)] += Number(link.steps);
  }

  const rows = new CutRows(core, { ...pairs, weight: Array.from(counts, () => step) });
  const cover = await cheapestCover(
    {
      cost: counts.map(() => 1),
      most: Number(smaller(divideUp(target, step), totalSteps(start.links))),
      brokenBy: (each) => rows.brokenBy(each),
      tighten: (each) => rows.tighten(each),
    },
    { counts, lowerBound: start.lowerBound },
    limit,
  );
  const links = bought(cover.counts).map((pair) => ({
    source: groupOf.indexOf(pairs.source[pair]),
    target: groupOf.indexOf(pairs.target[pair]),
    steps: cover.counts[pair],
  }));
  return { links, lowerBound: cover.lowerBound, reason: cover.reason };
}

export function mergedLinks(links: readonly NewLink[], nodeCount: number): NewLink[] {
  const stepsOf = new Map<number, Weight>();
  for (const { source, target, steps } of links) {
    const key = pairKey(source, target, nodeCount);
    stepsOf.set(key, plus(stepsOf.get(key) ?? 0, steps));
  }
  return [...stepsOf]
    .sort(([a], [b]) => a - b)
    .map(([key, steps]) => ({
      source: Math.floor(key / nodeCount),
      target: key % nodeCount,
      steps,
    }));
}
