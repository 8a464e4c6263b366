import * as z from "zod";
import { minimumCut } from "../cuts/minimum-cut.ts";
import { separate } from "../cuts/separate.ts";
import { InputError, verify } from "../errors.ts";
import type { Problem } from "../network/problem.ts";
import { toAmount } from "../network/quantity.ts";
import type { Progress } from "../progress.ts";
import { amountSchema } from "../schemas.ts";
import { countOf, listOf, quote } from "../wording.ts";
import { nodeListSchema } from "./common-params.ts";
import {
  crossingLinks,
  cutLinkSchema,
  describeLinks,
  linkTable,
  requireTwoNodes,
  verifiedSide,
} from "./cut-links.ts";
import { defineAnalysis } from "./definition.ts";

interface Terminals {
  readonly from: number[];
  readonly to: number[];
}

export const minCut = defineAnalysis({
  summary: "Where the network breaks first: the weakest cut, overall or between given nodes",

  params: () => ({
    from: nodeListSchema.optional().describe("Nodes that must be on the reported side"),
    to: nodeListSchema.optional().describe("Nodes that must be on the other side"),
  }),

  result: z.object({
    value: amountSchema,
    side: z.array(z.string()).describe("The smaller side; with from, the smallest that holds it"),
    links: z.array(cutLinkSchema).describe("Every link that crosses the cut"),
  }),

  run(problem, params, progress) {
    requireTwoNodes(problem);
    const side = findSide(problem, findTerminals(problem, params), progress);
    const links = crossingLinks(problem, side);
    const result = {
      value: toAmount(problem.capacityOf(links)),
      side: problem.network.nodes.id.filter((_, node) => side[node]),
      links: describeLinks(problem, links),
    };
    return { status: "optimal", result };
  },

  check(problem, params, { result }) {
    const { from, to } = findTerminals(problem, params);
    const side = verifiedSide(problem, result.side);
    const links = crossingLinks(problem, side);
    const parted = from.every((node) => side[node]) && to.every((node) => !side[node]);
    verify(parted, "the cut parts the given nodes");
    verify(links.length === result.links.length, "the cut lists the links that leave its side");
    verify(toAmount(problem.capacityOf(links)) === result.value, "the cut's links add up to it");
  },

  report({ result: { value, side, links } }, { from = [], to = [], measure }, context) {
    const nodes = countOf(side.length, "node");
    const named = (ids: string[], otherwise: string) => listOf(ids.map(context.name)) || otherwise;
    const [cut, carry] =
      links.length === 1 ? ["cuts", "it carries"] : ["cut", "together they carry"];
    const carried = measure === "capacity" ? `; ${carry} ${context.amount(value)}` : "";
    const scope =
      from.length + to.length === 0
        ? "of the network"
        : `between ${named(from, "other nodes")} and ${named(to, "other nodes")}`;
    const isPair = from.length > 0 && to.length > 0;
    const effect = isPair ? `${named(from, "")} off from ${named(to, "")}` : `off ${nodes}`;
    return {
      headline:
        links.length === 0
          ? `The network is in pieces already: no link joins ${nodes} to the rest.`
          : `${countOf(links.length, "link")} ${cut} ${effect}${carried}.`,
      notes: [`This is a minimum cut: no cut ${scope} has less than ${context.amount(value)}.`],
      tables: [
        linkTable("Links in the cut", links, context),
        {
          title: isPair ? `Nodes on the side of ${named(from, "")}` : "Nodes cut off",
          columns: [
            { label: "Node", kind: "text" },
            { label: "Id", kind: "text" },
          ],
          rows: side.map((id) => [context.name(id), id]),
        },
      ],
    };
  },

  marks: ({ side, links }) => ({
    nodes: { cutSide: new Map(side.map((id) => [id, true])) },
    links: { inCut: new Map(links.map(({ id }) => [id, true])) },
  }),
});

function findTerminals(problem: Problem, params: { from?: string[]; to?: string[] }): Terminals {
  const [from, to] = (["from", "to"] as const).map((parameter) => {
    const nodes = problem.findNodes(params[parameter] ?? [], parameter);
    if (params[parameter]?.length && nodes.length === 0) {
      throw new InputError(`${parameter}: the what-if removes every node that it names.`);
    }
    if (nodes.length > 0 && nodes.length === problem.graph.nodeCount) {
      throw new InputError(`${parameter} names every node, which leaves none for the other side.`);
    }
    return nodes;
  });
  const inTo = new Set(to);
  const [shared] = problem.idsOf(from.filter((node) => inTo.has(node)));
  if (shared !== undefined) {
    throw new InputError(`Node ${quote(shared)} is in both from and to. Take it out of one.`);
  }
  return { from, to };
}

function findSide({ graph }: Problem, { from, to }: Terminals, progress: Progress): Uint8Array {
  const isGlobal = from.length + to.length === 0;
  return (isGlobal ? minimumCut(graph, progress) : separate(graph, from, to, progress)).side;
}
