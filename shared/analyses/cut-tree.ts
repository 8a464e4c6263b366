import * as z from "zod";
import { verify } from "../errors.ts";
import { fromAmount, toAmount } from "../network/quantity.ts";
import { amountSchema } from "../schemas.ts";
import { countOf } from "../wording.ts";
import { defineAnalysis } from "./definition.ts";
import { cutValues, forestCuts } from "./forest-cuts.ts";
import { cutTreeOf } from "./structure.ts";

export const cutTree = defineAnalysis({
  summary: "The weakest cut between every two nodes, as one tree (Gomory–Hu)",

  params: () => ({}),

  result: z.object({
    edges: z
      .array(z.object({ source: z.string(), target: z.string(), value: amountSchema }))
      .describe("Each node but the first, as source, with its parent in the tree as target"),
  }),

  run(problem, _params, progress) {
    const { parent, value } = cutTreeOf(problem, progress);
    const values = cutValues(problem, parent, value);
    const { id } = problem.network.nodes;
    const edges = id.slice(1).map((source, index) => ({
      source,
      target: id[parent[index + 1]],
      value: toAmount(values[index + 1]),
    }));
    return { status: "optimal", result: { edges } };
  },

  check(problem, _params, { result: { edges } }) {
    const parent = new Int32Array(problem.graph.nodeCount).fill(-1);
    const sources = edges.map(({ source, target }) => {
      const node = problem.positionOf(source);
      verify(parent[node] === -1, "no node has two parents in the tree");
      parent[node] = problem.positionOf(target);
      return node;
    });
    verify(parent.indexOf(-1) === parent.lastIndexOf(-1), "the tree joins all nodes");
    const cuts = forestCuts(problem, parent);
    verify(
      edges.every(({ value }, edge) => fromAmount(value) === cuts[sources[edge]]),
      "each tree edge has the value of the cut that it stands for",
    );
  },

  report({ result }, _params, context) {
    const edges = result.edges.toSorted((a, b) => fromAmount(a.value) - fromAmount(b.value) || 0);
    const [weakest, strongest] = [edges[0], edges.at(-1)].map((edge) =>
      context.amount(edge?.value ?? 0),
    );
    const range = weakest === strongest ? weakest : `from ${weakest} to ${strongest}`;
    return {
      headline:
        edges.length === 0
          ? "The network has no two nodes to cut apart."
          : `Cutting two nodes apart takes ${range}.`,
      notes: [
        `The tree has ${countOf(edges.length, "edge")}. The weakest edge on its path between two nodes is a minimum cut between them.`,
      ],
      tables: [
        {
          title: "Tree edges, weakest first",
          columns: [
            { label: "Node", kind: "text" },
            { label: "Parent", kind: "text" },
            { label: "Cut", kind: "amount" },
          ],
          rows: edges.map(({ source, target, value }) => [
            context.name(source),
            context.name(target),
            value,
          ]),
        },
      ],
    };
  },

  marks: ({ edges }) => ({
    nodes: {
      treeParent: new Map(edges.map(({ source, target }) => [source, target])),
      treeCut: new Map(edges.map(({ source, value }) => [source, value])),
    },
  }),
});
