/**
 * Proves most edges of a guide's cut tree for the true weights, by cut trees in doubles alone.
 *
 * A true weight is S·g + r, with g the guide's. Write r in digits: r = Σ Dʲ·dⱼ. The weight is then
 * Σ Dʲ·(g + dⱼ) + (S − Σ Dʲ)·g, a sum of the guide and a few nudged copies of it, with no negative
 * factor. So a cut that is a minimum between two nodes in each of those graphs is one in truth.
 * A nudge is so small beside the weights that it unseats only cuts with a near tie.
 */

import type { Progress } from "../../base/progress.ts";
import { fastCutTree } from "../compiled/kernels.ts";
import type { EdgeList } from "../edge-list.ts";
import { ComponentHierarchy } from "../hierarchy/component-hierarchy.ts";
import { type Guide, MAX_NUDGE } from "./narrowing.ts";
import { subtreeCuts } from "./subtree-cuts.ts";

/** Each digit costs a tree. Weights that need more are left to exact flows. */
const MAX_DIGITS = 16;
const LEAST_BASE = 32;

/** 1 for each node whose edge to its parent, in the guide's cut tree, is proved. */
export function provedByNudges(guide: Guide, parent: Int32Array, progress: Progress): Uint8Array {
  const base = baseFor(guide.graph);
  const places = placesUpTo(BigInt(guide.step), base);
  const isProved = new Uint8Array(parent.length);
  if (places.length > MAX_DIGITS) return isProved;
  isProved.fill(1);
  const remainders = guide.remainders();
  for (const [done, place] of places.entries()) {
    // The highest digit takes all that is left, which is less than twice the base.
    const digitOf = (rest: bigint) =>
      place === places.at(-1) ? rest / place : (rest / place) % base;
    const weight = guide.graph.weight.map((own, edge) => own + Number(digitOf(remainders[edge])));
    const nudged = { ...guide.graph, weight };
    const report: Progress = (_, share) =>
      progress("Proving the cuts", (done + share) / places.length);
    const least = new ComponentHierarchy(fastCutTree(nudged, report));
    const cut = subtreeCuts(nudged, parent);
    for (let node = 1; node < parent.length; node++) {
      if (least.connectivity[least.meet(node, parent[node])] < cut[node]) isProved[node] = 0;
    }
  }
  return isProved;
}

/** 1, D, D² and so on, as long as they add up to no more than the step. */
function placesUpTo(step: bigint, base: bigint): bigint[] {
  const places: bigint[] = [];
  for (let place = 1n, left = step; place <= left; left -= place, place *= base) places.push(place);
  return places;
}

/** Two cuts mostly differ by about a light edge, so of n cuts only a few lie within 1/n of one. */
function baseFor({ nodeCount, weight }: EdgeList): bigint {
  const light = weight.toSorted()[Math.floor(weight.length / 4)];
  return BigInt(Math.floor(Math.min(Math.max(light / nodeCount, LEAST_BASE), MAX_NUDGE / 2)));
}
