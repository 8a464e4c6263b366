import * as z from "zod";
import { verify } from "../errors.ts";
import { type Amount, fromAmount, toAmount } from "../network/quantity.ts";
import { amountSchema } from "../schemas.ts";
import { countOf } from "../wording.ts";
import { defineAnalysis } from "./definition.ts";
import { cutValues } from "./forest-cuts.ts";
import { homeSets, listSets, memberNames, nestedSetSchema, verifySets } from "./nested-sets.ts";
import { extremeForestOf } from "./structure.ts";

export const extremeSets = defineAnalysis({
  summary: "Which regions hang by a thread: those easier to cut off than any part of them",

  params: () => ({}),

  result: z.object({
    sets: z.array(nestedSetSchema).describe("The extreme sets of two or more nodes"),
    singles: z
      .array(z.object({ node: z.string(), value: amountSchema }))
      .describe("Every node's own cut, in the network's order. A single node is always extreme"),
  }),

  run(problem, _params, progress) {
    const { parent, cut } = extremeForestOf(problem, progress);
    const values = cutValues(problem, parent, cut);
    const singles = problem.network.nodes.id.map((node, position) => ({
      node,
      value: toAmount(values[position]),
    }));
    return { status: "optimal", result: { sets: listSets(problem, parent, values), singles } };
  },

  check(problem, _params, { result: { sets, singles } }) {
    const { parent, cuts } = verifySets(problem, sets);
    verify(
      problem.network.nodes.id.every(
        (id, node) => singles[node]?.node === id && fromAmount(singles[node].value) === cuts[node],
      ),
      "each node has the cut that it states",
    );
    // Distinct totals can read as one number, and rounded weights can order them otherwise.
    verify(
      problem.grid.rounded ||
        parent.every((around, member) => around < 0 || cuts[around] <= cuts[member]),
      "no extreme set is harder to cut off than one inside it",
    );
  },

  report({ result: { sets, singles } }, _params, context) {
    const weakestFirst = (a: { value: Amount }, b: { value: Amount }) =>
      fromAmount(a.value) - fromAmount(b.value) || 0;
    const regions = sets
      .filter(({ size }) => size < singles.length)
      .sort((a, b) => weakestFirst(a, b) || a.size - b.size);
    const nodes = singles.toSorted(weakestFirst);
    const members = memberNames(sets, context.name, "region");
    const [weakest] = regions;
    const found = `${countOf(regions.length, "region hangs", "regions hang")} by a thread`;
    return {
      headline: weakest
        ? `${found}; ${regions.length > 1 ? "the weakest" : "it"} has ${countOf(weakest.size, "node")} and a cut of ${context.amount(weakest.value)}.`
        : "No region is easier to cut off than its own weakest node.",
      notes: [
        "A region is listed if it is an extreme set: easier to cut off as a whole than any part of it.",
      ],
      tables: [
        {
          title: "Regions, weakest first",
          columns: [
            { label: "Region", kind: "number" },
            { label: "Inside", kind: "number" },
            { label: "Cut", kind: "amount" },
            { label: "Size", kind: "number" },
            { label: "Nodes", kind: "list" },
          ],
          rows: regions.map(({ id, parent, value, size }) => [
            id,
            parent !== null && sets[parent].size < singles.length ? parent : null,
            value,
            size,
            members[id],
          ]),
        },
        {
          title: "Single nodes, weakest first",
          columns: [
            { label: "Node", kind: "text" },
            { label: "Cut", kind: "amount" },
          ],
          rows: nodes.map(({ node, value }) => [context.name(node), value]),
        },
      ],
    };
  },

  marks: ({ sets, singles }) => ({
    nodes: {
      extremeSet: homeSets(sets),
      nodeCut: new Map(singles.map(({ node, value }) => [node, value])),
    },
  }),
});
