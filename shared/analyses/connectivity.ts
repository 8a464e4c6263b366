import * as z from "zod";
import { CommonAncestors } from "../cuts/common-ancestors.ts";
import { componentCuts } from "../cuts/extreme-forest.ts";
import { topDownOrder } from "../cuts/tree/rooted-tree.ts";
import { verify } from "../errors.ts";
import type { Problem } from "../network/problem.ts";
import { fromAmount, toAmount } from "../network/quantity.ts";
import type { Progress } from "../progress.ts";
import { amountSchema } from "../schemas.ts";
import { countOf } from "../wording.ts";
import { nodeListSchema } from "./common-params.ts";
import { defineAnalysis } from "./definition.ts";
import { cutValues } from "./forest-cuts.ts";
import { homeSets, listSets, memberNames, nestedSetSchema, verifySets } from "./nested-sets.ts";
import type { ReportContext, ReportTable } from "./report.ts";
import { cutTreeOf, hierarchyOf } from "./structure.ts";

const MOST_BETWEEN = 200;

const tierSchema = nestedSetSchema.extend({
  connectivity: amountSchema.describe("No smaller cut of the network parts two of its nodes"),
});

const pairSchema = z.object({ source: z.string(), target: z.string(), value: amountSchema });

export const connectivity = defineAnalysis({
  summary: "The network's tiers: which nodes stay together under every cut below each strength",

  params: () => ({
    between: nodeListSchema
      .min(2, "expected two nodes or more")
      .max(MOST_BETWEEN, `expected at most ${MOST_BETWEEN} nodes; the sets answer for all pairs`)
      .optional()
      .describe("Nodes whose connectivity to each other is wanted"),
  }),

  result: z.object({
    sets: z
      .array(tierSchema)
      .describe("The k-edge-connected components of two or more nodes, for every k"),
    pairs: z.array(pairSchema).describe("The weakest cut between each two nodes of `between`"),
  }),

  run(problem, { between = [] }, progress) {
    const nodes = problem.findNodes(between, "between");
    if (problem.graph.nodeCount < 2) return { status: "optimal", result: { sets: [], pairs: [] } };
    const hierarchy = hierarchyOf(problem, progress);
    const { parent } = hierarchy;
    const strength = hierarchy.connectivity.map(treeValues(problem, progress));
    const cuts = cutValues(problem, parent, componentCuts(problem.graph, hierarchy));
    const sets = listSets(problem, parent, cuts).map((set) => ({
      ...set,
      connectivity: toAmount(strength[parent.length - 1 - set.id]),
    }));
    const { id } = problem.network.nodes;
    const pairs = nodes.flatMap((source, index) =>
      nodes.slice(index + 1).map((target) => ({
        source: id[source],
        target: id[target],
        value: toAmount(strength[hierarchy.meet(source, target)]),
      })),
    );
    return { status: "optimal", result: { sets, pairs } };
  },

  check(problem, _params, { result: { sets, pairs } }) {
    const { nodeCount } = problem.graph;
    const { parent, cuts } = verifySets(problem, sets);
    const strengthOf = (member: number) => fromAmount(sets[member - nodeCount].connectivity);
    verify(parent.indexOf(-1) === parent.lastIndexOf(-1), "one set holds the whole network");
    // Rounded weights can order two cuts otherwise than their values do.
    verify(
      problem.grid.rounded ||
        parent.every((around, member) => around < 0 || strengthOf(around) <= cuts[member]),
      "no set is better connected than a part of it can be cut off",
    );
    const ancestors = new CommonAncestors(parent, topDownOrder(parent));
    for (const { source, target, value } of pairs) {
      const shared = ancestors.lowest(problem.positionOf(source), problem.positionOf(target));
      verify(fromAmount(value) === strengthOf(shared), "a pair is as strong as its smallest set");
    }
  },

  report({ result: { sets, pairs } }, _params, context) {
    const tiers = sets.toSorted(
      (a, b) => fromAmount(a.connectivity) - fromAmount(b.connectivity) || b.size - a.size,
    );
    const members = memberNames(sets, context.name, "tier");
    const tierTable: ReportTable = {
      title: "Tiers, from the whole network inward",
      columns: [
        { label: "Tier", kind: "number" },
        { label: "Inside", kind: "number" },
        { label: "Connectivity", kind: "amount" },
        { label: "Size", kind: "number" },
        { label: "Nodes", kind: "list" },
      ],
      rows: tiers.map(({ id, parent, connectivity, size }) => [
        id,
        parent,
        connectivity,
        size,
        members[id],
      ]),
    };
    return {
      headline: pairs.length === 1 ? pairHeadline(pairs[0], context) : tierHeadline(tiers, context),
      notes: [
        `It has ${countOf(sets.length, "tier")}. A tier is a k-edge-connected component: no cut below its connectivity parts two of its nodes.`,
      ],
      tables: pairs.length > 0 ? [pairTable(pairs, context), tierTable] : [tierTable],
    };
  },

  marks({ sets }) {
    const tier = homeSets(sets);
    const strengths = [...tier].map(([node, id]) => [node, sets[id].connectivity] as const);
    return { nodes: { tier, tierConnectivity: new Map(strengths) } };
  },
});

type Pair = z.output<typeof pairSchema>;

/** Turns the weight of a tree edge into the value of its cut. */
function treeValues(problem: Problem, progress: Progress): (weight: number) => number {
  if (!problem.grid.rounded) return problem.grid.toValue;
  const { parent, value: weights } = cutTreeOf(problem, progress);
  const values = cutValues(problem, parent, weights);
  const byWeight = new Map(Array.from(weights, (weight, node) => [weight, values[node]]));
  return (weight) => byWeight.get(weight) ?? weight;
}

function pairHeadline({ source, target, value }: Pair, { name, amount }: ReportContext): string {
  return `The weakest cut between ${name(source)} and ${name(target)} has ${amount(value)}.`;
}

function tierHeadline(tiers: z.output<typeof tierSchema>[], { amount }: ReportContext): string {
  if (tiers.length === 0) return "The network has no two nodes to cut apart.";
  const [whole, core] = [tiers[0], tiers[tiers.length - 1]];
  const all = `The whole network holds together with ${amount(whole.connectivity)}`;
  if (tiers.length === 1) return `${all}, and no two nodes with more.`;
  return `${all}, and its strongest ${countOf(core.size, "node")} with ${amount(core.connectivity)}.`;
}

function pairTable(pairs: Pair[], { name }: ReportContext): ReportTable {
  return {
    title: "Pairs",
    columns: [
      { label: "From", kind: "text" },
      { label: "To", kind: "text" },
      { label: "Connectivity", kind: "amount" },
    ],
    rows: pairs.map(({ source, target, value }) => [name(source), name(target), value]),
  };
}
