import { TimeLimit } from "../../planning/time-limit.ts";
import { defineAnalysis } from "../definition.ts";
import { verifyAugmentation } from "./augment-check.ts";
import { reportAugmentation } from "./augment-report.ts";
import { augmentParams, augmentResultSchema } from "./augment-schemas.ts";
import { isPriced } from "./offers.ts";

export const augment = defineAnalysis({
  summary: "Which links to add, at the least capacity or cost, so that every cut reaches a target",

  params: augmentParams,

  result: augmentResultSchema,

  async run(problem, params, progress) {
    const plan = isPriced(problem, params)
      ? (await import("./augment-priced.ts")).augmentPriced
      : (await import("./augment-free.ts")).augmentFreely;
    return plan(problem, params, new TimeLimit(params.timeLimit, progress));
  },

  check: verifyAugmentation,

  report: reportAugmentation,

  marks: ({ links, regions }) => ({
    nodes: {
      newLinkEnd: new Map(
        links.flatMap(({ source, target }) => [[source, true] as const, [target, true] as const]),
      ),
      weakRegion: new Map(
        regions.flatMap(({ nodes }, index) => nodes.map((id) => [id, index] as const)),
      ),
    },
  }),
});
