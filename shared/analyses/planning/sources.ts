import type { Problem } from "../../network/problem.ts";
import type { SourcePlan, Unservable } from "../../planning/sources/siting.ts";
import { uniformSources } from "../../planning/sources/uniform-sources.ts";
import { TimeLimit } from "../../planning/time-limit.ts";
import { defineAnalysis } from "../definition.ts";
import { extremeForestOf } from "../structure.ts";
import { demandParams, demandWarnings, siteParams } from "./node-params.ts";
import { statusOf, timeLimitSchema } from "./plan-fields.ts";
import { verifySources } from "./sources-check.ts";
import { type SourcesQuestion, sourcesQuestion } from "./sources-question.ts";
import { reportSources } from "./sources-report.ts";
import { describePlan, sourcesResultSchema } from "./sources-result.ts";

const ABRIDGED =
  "The plan is whole, but some regions or alternative sites are not listed: they would have taken too much time or room.";

export const sources = defineAnalysis({
  summary: "Where to put sources, at the least cost, so that every node can draw its demand",

  params: (unit: string | undefined) => ({
    ...demandParams(unit),
    ...siteParams,
    timeLimit: timeLimitSchema,
  }),

  result: sourcesResultSchema,

  async run(problem, params, progress) {
    const limit = new TimeLimit(params.timeLimit, progress);
    const question = sourcesQuestion(problem, params);
    const plan = await findPlan(problem, question, limit);
    const result = describePlan(problem, plan, question.demands, question.sites);
    const warnings = demandWarnings(problem, params);
    if ("isAbridged" in plan && plan.isAbridged) warnings.push(ABRIDGED);
    return { status: statusOf(result), result, warnings };
  },

  check(problem, params, answer) {
    verifySources(problem, sourcesQuestion(problem, params), answer);
  },

  report: reportSources,

  marks: ({ sources, regions }) => ({
    nodes: {
      newSource: new Map(sources.map((id) => [id, true])),
      sourceRegion: new Map(
        regions.flatMap(({ nodes }, index) => nodes.map((id) => [id, index] as const)),
      ),
    },
  }),
});

async function findPlan(
  problem: Problem,
  { needs, uniformNeed, sites }: SourcesQuestion,
  limit: TimeLimit,
): Promise<SourcePlan | Unservable> {
  if (uniformNeed !== undefined) {
    return uniformSources(extremeForestOf(problem, limit.progress), uniformNeed, sites);
  }
  const { unequalSources } = await import("../../planning/sources/unequal-sources.ts");
  return unequalSources(problem.graph, needs, sites, limit);
}
