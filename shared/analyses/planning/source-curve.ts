import * as z from "zod";
import { verify } from "../../errors.ts";
import { exactSum } from "../../network/decimal.ts";
import type { Problem } from "../../network/problem.ts";
import { fromAmount, toAmount } from "../../network/quantity.ts";
import { costCurve } from "../../planning/sources/cost-curve.ts";
import type { Sites } from "../../planning/sources/siting.ts";
import { uniformSources } from "../../planning/sources/uniform-sources.ts";
import { noProgress } from "../../progress.ts";
import { amountSchema } from "../../schemas.ts";
import { countOf, formatNumber } from "../../wording.ts";
import { defineAnalysis } from "../definition.ts";
import { cutValues } from "../forest-cuts.ts";
import { extremeForestOf } from "../structure.ts";
import { siteParams, sitesOf } from "./node-params.ts";
import { spreadSample } from "./spread-sample.ts";

const STEPS_TO_CHECK = 8;

const stepSchema = z.object({
  upTo: amountSchema.describe("It holds for demands above the last step's, up to and with this"),
  cost: z.number().nullable().describe("Null if there is no plan"),
  count: z.number().nullable().describe("How many new sources the demand upTo takes"),
});

export const sourceCurve = defineAnalysis({
  summary: "What sources cost for every demand at once, where all nodes have the same",

  params: () => siteParams,

  result: z.object({ steps: z.array(stepSchema) }),

  run(problem, params, progress) {
    const sites = sitesOf(problem, params);
    const forest = extremeForestOf(problem, progress);
    const values = cutValues(problem, forest.parent, forest.cut);
    const steps = costCurve(forest, sites).map(({ end, cost, count }) => ({
      upTo: toAmount(end === undefined ? Infinity : values[end]),
      ...(cost < Infinity ? { cost, count } : { cost: null, count: null }),
    }));
    return { status: "optimal", result: { steps } };
  },

  check(problem, params, { result: { steps } }) {
    const sites = sitesOf(problem, params);
    const costs = steps.map(({ cost }) => cost ?? Infinity);
    verify(steps.at(-1)?.upTo === "unlimited", "the curve covers every demand");
    verify(
      costs.every((cost, step) => step === 0 || costs[step - 1] <= cost),
      "the curve never falls",
    );
    // A rounded grid cannot turn the steps' values back into the weights that they came from.
    if (problem.grid.rounded) return;
    const ends = [0, ...steps.map(({ upTo }) => fromAmount(upTo))];
    for (const step of spreadSample(steps.length, STEPS_TO_CHECK)) {
      const needs = [
        problem.grid.threshold(ends[step]) + 1,
        problem.grid.threshold(ends[step + 1]),
      ];
      verify(
        needs.every((need) => leastCost(problem, need, sites) === costs[step]),
        "a step costs what the plans at both its ends do",
      );
    }
  },

  report({ result: { steps } }, _params, context) {
    const served = steps.filter(({ cost }) => cost !== null);
    const [first, last] = [served[0], served.at(-1)];
    const reach = ({ upTo, cost }: z.output<typeof stepSchema>) =>
      `${formatNumber(cost ?? 0)} for ${upTo === "unlimited" ? "any demand" : `a demand of up to ${context.amount(upTo)}`}`;
    const rise =
      last && last !== first
        ? `, rising in ${countOf(served.length - 1, "step")} to ${reach(last)}`
        : "";
    return {
      headline: last
        ? `New sources cost ${reach(first)}${rise}.`
        : "No demand can be served from the allowed sites.",
      notes: [
        "Each cost is the least for which every node, taken one at a time, can draw that demand.",
        ...(last && served.length < steps.length
          ? ["Above that there is no plan: some region has no allowed site."]
          : []),
      ],
      tables: [
        {
          title: "Least cost by demand",
          columns: [
            { label: "Demand up to", kind: "amount" },
            { label: "Cost", kind: "number" },
            { label: "New sources", kind: "number" },
          ],
          rows: served.map(({ upTo, cost, count }) => [upTo, cost, count]),
        },
      ],
    };
  },
});

function leastCost(problem: Problem, need: number, sites: Sites): number {
  const plan = uniformSources(extremeForestOf(problem, noProgress), need, sites);
  return "unservable" in plan ? Infinity : exactSum(plan.sources.map((node) => sites.cost[node]));
}
