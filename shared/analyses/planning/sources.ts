import { InputError } from "../../errors.ts";
import { uniformSources } from "../../planning/sources/uniform-sources.ts";
import { defineAnalysis } from "../definition.ts";
import { extremeForestOf } from "../structure.ts";
import { demandParams, demandWarnings, siteParams } from "./node-params.ts";
import { statusOf, timeLimitSchema } from "./plan-fields.ts";
import { verifySources } from "./sources-check.ts";
import { sourcesQuestion } from "./sources-question.ts";
import { reportSources } from "./sources-report.ts";
import { describePlan, sourcesResultSchema } from "./sources-result.ts";

export const sources = defineAnalysis({
  summary: "Where to put sources, at the least cost, so that every node can draw its demand",

  params: (unit: string | undefined) => ({ ...demandParams(unit), ...siteParams, timeLimit: timeLimitSchema }),

  result: sourcesResultSchema,

  run(problem, params, progress) {
    const { demands, uniformNeed, sites } = sourcesQuestion(problem, params);
    if (uniformNeed === undefined) throw new InputError("The demands differ. Set one demand.");
    const plan = uniformSources(extremeForestOf(problem, progress), uniformNeed, sites);
    const result = describePlan(problem, plan, demands, sites);
    return { status: statusOf(result), result, warnings: demandWarnings(problem, params) };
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
