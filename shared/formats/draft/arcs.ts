import { exactSum } from "../../base/decimal.ts";
import { countOf } from "../../base/wording.ts";
import type { LinkTable } from "../../network/model.ts";
import { pickLinks, positions } from "../../network/subnetwork.ts";
import type { ArcRule } from "../core/reader-options.ts";
import type { Draft } from "./draft.ts";
import type { PairCounts } from "./node-pairs.ts";
import { forEachNodePair } from "./node-pairs.ts";

type Arcs = readonly number[];

interface Tally {
  paired: number;
  unequal: number;
  oneWay: number;
  /** The first arc that is unequal to its opposite, or has none. */
  example: number;
}

const MIN_MIRRORED = 3;

const RULE_TEXTS: Record<Exclude<ArcRule, "separate">, string> = {
  max: 'Each link has the larger capacity of its two directions, and a one-way arc is a link too. Set arcs to "min", "sum" or "separate" to change that.',
  min: "Each link has the smaller capacity of its two directions, so one-way arcs are left out.",
  sum: "Each link has the sum of its two directions.",
};

/**
 * Makes the arcs of a directed file undirected links. Between two nodes, the arcs of one direction
 * stay and stand for both, so parallel arcs stay parallel links.
 */
export function joinArcs(draft: Draft, links: LinkTable, counts: PairCounts): LinkTable {
  const { options, isArc, nodeIds } = draft;
  const directed =
    draft.directed ?? (options.arcs !== undefined || isMirrored(draft, links, counts));
  if (!directed && !isArc.includes(true)) return links;
  const rule = options.arcs ?? "max";
  draft.report.arcs = rule;
  if (rule === "separate") return links;

  const capacity = links.capacity.slice();
  const groups = links.groups.slice();
  const dropped = new Uint8Array(capacity.length);
  const standIn = Int32Array.from(dropped.keys());
  const tally: Tally = { paired: 0, unequal: 0, oneWay: 0, example: capacity.length };
  const includes = (link: number) => isArc[link] ?? directed;
  forEachNodePair(links, nodeIds.length, includes, (along, against) => {
    const excess = compare(along, against, capacity);
    tally.paired += Math.min(along.length, against.length);
    if (against.length === 0) tally.oneWay += along.length;
    else if (excess !== 0) tally.unequal++;
    if (excess !== 0) tally.example = Math.min(tally.example, along[0]);

    const lead = { max: excess, min: -excess, sum: along.length - against.length }[rule];
    const [kept, others] = lead >= 0 ? [along, against] : [against, along];
    others.forEach((other, index) => {
      dropped[other] = 1;
      const link = kept[Math.min(index, kept.length - 1)];
      standIn[other] = link ?? -1;
      if (link === undefined) return;
      if (rule === "sum") capacity[link] = total([link, other], capacity);
      if (groups[other]) groups[link] = [...new Set([...(groups[link] ?? []), ...groups[other]])];
    });
  });
  const isAsUsual =
    draft.listsBothWays &&
    tally.unequal === 0 &&
    (tally.oneWay === 0 || (tally.paired === 0 && rule !== "min"));
  if (!isAsUsual) draft.warnings.push(describe(draft, tally, RULE_TEXTS[rule]));
  if (!dropped.includes(1)) return links;
  const staying = positions(dropped.length).filter((link) => !dropped[link]);
  const position = new Int32Array(dropped.length);
  for (const [at, link] of staying.entries()) position[link] = at;
  draft.linkOfEdge = standIn.map((link) => position[link] ?? -1);
  return pickLinks({ ...links, capacity, groups }, staying);
}

/**
 * Whether a list that does not say if it is directed gives most links in both directions. Where
 * only some are, they may as well be parallel links, and get a warning.
 */
function isMirrored(draft: Draft, links: LinkTable, counts: PairCounts): boolean {
  const { pairs, repeated, mirrored } = counts;
  // Parallel links that were typed either way round repeat in one direction as often.
  if (mirrored === 0 || mirrored < 0.75 * repeated) return false;
  if (mirrored >= MIN_MIRRORED && 2 * mirrored >= pairs) return true;
  let [first, opposite] = [Infinity, Infinity];
  forEachNodePair(
    links,
    draft.nodeIds.length,
    () => true,
    (along, against) => {
      if (along.length === against.length && along[0] < first)
        [first, opposite] = [along[0], against[0]];
    },
  );
  // Two unlike links between one pair of nodes show no pattern.
  if (mirrored === 1 && compare([first], [opposite], links.capacity) !== 0) return false;
  if (mirrored === pairs) return true;
  draft.warnings.push(
    `${countOf(mirrored, "pair of nodes is", "pairs of nodes are")} listed in both directions, the first ${draft.ends(first)}, and each direction counts as a link. Set arcs to "max" if the two are one link, or to "separate" if not.`,
  );
  return false;
}

/** NaN if no arc has a capacity. */
function total(arcs: Arcs, capacity: Float64Array): number {
  if (arcs.length === 1) return capacity[arcs[0]];
  const known = arcs.map((arc) => capacity[arc]).filter((value) => !Number.isNaN(value));
  return known.length > 0 ? exactSum(known) : Number.NaN;
}

/** Positive if the first direction carries more: by capacity, then by its number of arcs. */
function compare(along: Arcs, against: Arcs, capacity: Float64Array): number {
  if (against.length === 0) return 1;
  const [first, second] = [along, against].map((arcs) => {
    const sum = total(arcs, capacity);
    return Number.isNaN(sum) ? -1 : sum;
  });
  return first === second ? along.length - against.length : first - second;
}

function describe(draft: Draft, { paired, unequal, oneWay, example }: Tally, rule: string): string {
  const opening =
    draft.directed === undefined && !draft.options.arcs && !draft.isArc.includes(true)
      ? `${oneWay > 0 ? "Most links are" : "Every link is"} listed in both directions (set arcs to "separate" if these are parallel links).`
      : "The links are directed, but Cutplan's analyses are for undirected networks.";
  const joined = `${countOf(paired, "pair")} of opposite arcs became ${countOf(paired, "link")}.`;
  const faults = [
    unequal > 0 && `${countOf(unequal, "pair")} of nodes with unequal directions`,
    oneWay > 0 && countOf(oneWay, "one-way arc"),
  ].filter(Boolean);
  const sentences = paired > 0 ? [opening, joined] : [opening];
  if (faults.length > 0) {
    sentences.push(`Found ${faults.join(" and ")}, the first ${draft.ends(example)}.`, rule);
  }
  return sentences.join(" ");
}
