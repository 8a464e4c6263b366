import * as z from "zod";
import { InputError, verify } from "../../errors.ts";
import { exactSum } from "../../network/decimal.ts";
import { linkId } from "../../network/model.ts";
import type { Problem } from "../../network/problem.ts";
import { limitingCuts } from "../../planning/sources/limiting-cuts.ts";
import { countOf } from "../../wording.ts";
import { nodeListSchema } from "../common-params.ts";
import { defineAnalysis } from "../definition.ts";
import { cutValues } from "../forest-cuts.ts";
import { listSets, nestedSetSchema, verifySets } from "../nested-sets.ts";
import { borderLinks } from "./border-links.ts";
import {
  demandParams,
  demandWarnings,
  flaggedIds,
  flagsOf,
  requiredDemandsOf,
  siteParams,
  thresholdsOf,
} from "./node-params.ts";
import { ONE_AT_A_TIME } from "./sources-report.ts";
import { verifyServed } from "./verify-served.ts";

const shortfallSchema = z.object({
  node: z.string(),
  demand: z.number(),
  available: z.number().describe("The most that it can draw from the sources"),
  shortBy: z.number(),
  region: z.number().describe("The id of the region whose cut limits it"),
});

const regionSchema = nestedSetSchema.extend({
  links: z.array(z.string()).optional().describe("The ids of the links in its cut"),
});

export const checkSources = defineAnalysis({
  summary: "Whether given sources are enough: each node that falls short, by how much, and why",

  params: (unit: string | undefined) => ({
    sources: nodeListSchema.optional().describe("The sources to check, beside the existing ones"),
    existing: siteParams.existing,
    ...demandParams(unit),
  }),

  result: z.object({
    sources: z.array(z.string()).describe("The given and the existing sources"),
    shortfalls: z.array(shortfallSchema).describe("The nodes that fall short, worst first"),
    regions: z.array(regionSchema).describe("Sets without a source, which nest"),
  }),

  run(problem, params, progress) {
    const isSource = sourcesOf(problem, params);
    const demands = requiredDemandsOf(problem, params);
    const needs = thresholdsOf(problem, demands);
    const { parent, cut, short } = limitingCuts(problem.graph, needs, isSource, progress);
    const values = cutValues(problem, parent, cut);
    const last = parent.length - 1;
    const shortfalls = short.map((node) => ({
      node: problem.network.nodes.id[node],
      demand: demands[node],
      available: values[parent[node]],
      shortBy: exactSum([demands[node], -values[parent[node]]]),
      region: last - parent[node],
    }));
    const borders = borderLinks(problem.graph, parent);
    const regions = listSets(problem, parent, values).map((set) => ({
      ...set,
      ...(borders && {
        links: borders[last - set.id - needs.length].map((link) => linkId(problem.network, link)),
      }),
    }));
    const warnings = demandWarnings(problem, params);
    if (!borders) warnings.push("The regions nest so deeply that their links are not listed.");
    return {
      status: short.length > 0 ? "infeasible" : "optimal",
      result: {
        sources: flaggedIds(problem, isSource),
        shortfalls: shortfalls.sort((a, b) => b.shortBy - a.shortBy),
        regions,
      },
      warnings,
    };
  },

  /** The regions show that no node can draw more than is stated, and flows that it can draw that. */
  check(problem, params, { result: { shortfalls, regions } }) {
    const isSource = sourcesOf(problem, params);
    const demands = requiredDemandsOf(problem, params);
    const needs = thresholdsOf(problem, demands);
    const { parent, cuts } = verifySets(problem, regions);
    verify(
      isSource.every((flag, node) => !flag || parent[node] < 0),
      "no region holds a source",
    );
    for (const { node: id, available, shortBy, region } of shortfalls) {
      const node = problem.positionOf(id);
      verify(
        parent[node] === needs.length + region && cuts[parent[node]] === available,
        "each short node lies behind the cut that it states",
      );
      verify(shortBy === exactSum([demands[node], -available]), "each shortfall adds up");
      // On a rounded grid, a total of capacities may weigh more than its parts.
      needs[node] = problem.grid.rounded ? 0 : problem.grid.threshold(available);
    }
    verifyServed(problem, isSource, needs);
  },

  report({ result: { sources, shortfalls, regions } }, _params, context) {
    const [worst] = shortfalls;
    const from = `With ${countOf(sources.length, "source")}`;
    if (!worst)
      return {
        headline: `${from}, every node can draw its demand.`,
        notes: [ONE_AT_A_TIME],
        tables: [],
      };
    return {
      headline: `${from}, ${countOf(shortfalls.length, "node falls", "nodes fall")} short; ${context.name(worst.node)} can draw ${context.amount(worst.available)} of the ${context.amount(worst.demand)} that it needs.`,
      notes: [
        "Each short node lies in a region that has no source, and can draw just what its cut lets in.",
        ONE_AT_A_TIME,
      ],
      tables: [
        {
          title: "Nodes that fall short, worst first",
          columns: [
            { label: "Node", kind: "text" },
            { label: "Demand", kind: "amount" },
            { label: "Can draw", kind: "amount" },
            { label: "Short by", kind: "amount" },
            { label: "Region", kind: "number" },
          ],
          rows: shortfalls.map((each) => [
            context.name(each.node),
            each.demand,
            each.available,
            each.shortBy,
            each.region,
          ]),
        },
        {
          title: "The cuts that limit them",
          columns: [
            { label: "Region", kind: "number" },
            { label: "Inside", kind: "number" },
            { label: "Cut", kind: "amount" },
            { label: "Links", kind: "list" },
            { label: "Nodes", kind: "list" },
          ],
          rows: regions.map(({ id, parent, value, links = [], nodes }) => [
            id,
            parent,
            value,
            links,
            nodes.map(context.name),
          ]),
        },
      ],
    };
  },

  marks: ({ sources, shortfalls, regions }) => ({
    nodes: {
      checkedSource: new Map(sources.map((id) => [id, true])),
      shortBy: new Map(shortfalls.map(({ node, shortBy }) => [node, shortBy])),
    },
    links: {
      inCut: new Map(regions.flatMap(({ links = [] }) => links.map((id) => [id, true] as const))),
    },
  }),
});

function sourcesOf(
  problem: Problem,
  params: { sources?: string[]; existing?: string[]; without?: unknown },
): Uint8Array {
  const existing = flagsOf(problem, params.existing, "existing") ?? problem.network.nodes.existing;
  const given = flagsOf(problem, params.sources, "sources");
  if (given) return given.map((flag, node) => flag | existing[node]);
  if (params.existing || params.without || existing.includes(1)) return existing;
  throw new InputError("The network has no existing sources. Set sources to the nodes to check.");
}
