import * as z from "zod";
import { allMinimumCuts } from "../cuts/all-minimum-cuts.ts";
import { verify } from "../errors.ts";
import { linkId } from "../network/model.ts";
import type { Problem } from "../network/problem.ts";
import { fromAmount, toAmount } from "../network/quantity.ts";
import { amountSchema } from "../schemas.ts";
import { countOf, formatNumber } from "../wording.ts";
import { cactusSchema, countCactusCuts, verifyCactus } from "./cactus-check.ts";
import {
  crossingLinks,
  cutLinkSchema,
  describeLinks,
  linkFinder,
  linkTable,
  requireTwoNodes,
  verifiedSide,
} from "./cut-links.ts";
import { defineAnalysis } from "./definition.ts";
import type { ReportContext, ReportTable } from "./report.ts";

/** The list stops short of `limit` rather than name more nodes and links than this. */
const MOST_NAMES = 5_000_000;

const cutSchema = z.object({
  side: z.array(z.string()).describe("The smaller side"),
  links: z.array(z.string()).describe("The ids of the links that cross it"),
});

type ListedCut = z.output<typeof cutSchema>;

export const allMinCuts = defineAnalysis({
  summary: "Every place where the network breaks first: all minimum cuts",

  params: () => ({
    limit: z.int().min(0).default(100).describe("The most cuts to list. All are counted"),
  }),

  result: z.object({
    value: amountSchema,
    count: z.union([z.number(), z.string()]).describe("Exact. From 2^53 up, its digits as text"),
    cactus: cactusSchema.describe(
      "All the cuts at once. In a disconnected network, its components",
    ),
    cuts: z.array(cutSchema).describe("Small sides first. If disconnected, one for each component"),
    mostBalanced: cutSchema.describe("The cut whose sides are nearest in size"),
    links: z.array(cutLinkSchema).describe("Every link that lies in some minimum cut"),
  }),

  run(problem, { limit }, progress) {
    requireTwoNodes(problem);
    const all = problem.remember(allMinimumCuts, () => allMinimumCuts(problem.graph, progress));
    const linksLeaving = linkFinder(problem);
    const describe = (side: Int32Array): ListedCut => ({
      side: problem.idsOf(side),
      links: linksLeaving(side).map((link) => linkId(problem.network, link)),
    });

    const cuts: ListedCut[] = [];
    const warnings: string[] = [];
    let names = 0;
    for (const side of all.sides()) {
      if (cuts.length === limit) break;
      const cut = describe(side);
      names += cut.side.length + cut.links.length;
      if (names > MOST_NAMES) {
        warnings.push(
          `The list stops at ${countOf(cuts.length, "cut")}, which name ${formatNumber(MOST_NAMES)} nodes and links. The cactus holds them all.`,
        );
        break;
      }
      cuts.push(cut);
    }

    const groupOf = new Int32Array(problem.graph.nodeCount);
    all.groups.forEach((nodes, group) => {
      for (const node of nodes) groupOf[node] = group;
    });
    const result = {
      value: toAmount(problem.capacityOf(linksLeaving(all.mostBalanced))),
      count: all.count <= Number.MAX_SAFE_INTEGER ? Number(all.count) : String(all.count),
      cactus: {
        nodes: all.groups.map((nodes) => problem.idsOf(nodes)),
        ...structuredClone({ edges: all.edges, cycles: all.cycles }),
      },
      cuts,
      mostBalanced: describe(all.mostBalanced),
      links: describeLinks(problem, crossingLinks(problem, groupOf)),
    };
    return { status: "optimal", result, warnings };
  },

  check(problem, _params, { result }) {
    const groupOf = verifyCactus(problem, result.cactus, fromAmount(result.value));
    const balanced = crossingLinks(problem, verifiedSide(problem, result.mostBalanced.side));
    verify(toAmount(problem.capacityOf(balanced)) === result.value, "the cut's links add up to it");
    verify(
      crossingLinks(problem, groupOf).length === result.links.length,
      "the links in minimum cuts are those between the cactus's nodes",
    );
    const count = countCactusCuts(result.cactus);
    verify(BigInt(result.count) === count, "the count is that of the cactus's cuts");
    verifyListed(problem, result.cuts, fromAmount(result.value));
  },

  report({ result: { value, count, cactus, cuts, mostBalanced, links } }, _params, context) {
    const isComplete = cuts.length === count;
    const listed = cuts.toSorted((a, b) => b.side.length - a.side.length);
    const tables = [
      cutTable(isComplete ? "Minimum cuts" : "Some of the minimum cuts", listed, context),
      ...(isComplete ? [] : [cutTable("The most balanced cut", [mostBalanced], context)]),
      linkTable("Links in any minimum cut", links, context),
    ];
    const most = `The most balanced one cuts off ${countOf(mostBalanced.side.length, "node")}.`;
    if (value === "unlimited") {
      return { headline: "Every cut of the network is unlimited.", notes: [], tables };
    }
    if (value === 0) {
      const headline = `The network is in ${countOf(cactus.nodes.length, "piece")} already.`;
      return { headline, notes: [`Any way to divide them is a minimum cut. ${most}`], tables };
    }
    const involved = `${countOf(links.length, "link lies", "links lie")} in at least one.`;
    return {
      headline: `The network has ${countOf(Number(count), "minimum cut")} of ${context.amount(value)}.`,
      notes: count === 1 ? [] : [`${most} ${involved}`],
      tables,
    };
  },

  marks: ({ cactus, mostBalanced, links }) => ({
    nodes: {
      cactusNode: new Map(cactus.nodes.flatMap((ids, group) => ids.map((id) => [id, group]))),
      balancedSide: new Map(mostBalanced.side.map((id) => [id, true])),
    },
    links: { inMinimumCut: new Map(links.map(({ id }) => [id, true])) },
  }),
});

function verifyListed(problem: Problem, cuts: readonly ListedCut[], value: number): void {
  const linksLeaving = linkFinder(problem);
  for (const cut of cuts) {
    const links = linksLeaving(Int32Array.from(cut.side, (id) => problem.positionOf(id)));
    verify(
      links.length === cut.links.length &&
        (problem.grid.rounded || problem.capacityOf(links) === value),
      "each listed cut is a minimum cut, with its links",
    );
  }
}

function cutTable(title: string, cuts: readonly ListedCut[], context: ReportContext): ReportTable {
  return {
    title,
    columns: [
      { label: "Size", kind: "number" },
      { label: "Nodes cut off", kind: "list" },
      { label: "Links", kind: "list" },
    ],
    rows: cuts.map(({ side, links }) => [side.length, side.map(context.name), links]),
  };
}
