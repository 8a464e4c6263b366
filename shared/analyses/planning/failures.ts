import type { Problem } from "../../network/problem.ts";
import { CutOff, sizeOf } from "../../planning/failures/cut-off.ts";
import { Delivery } from "../../planning/failures/delivery.ts";
import { defineAnalysis } from "../definition.ts";
import { failureCases, type Supply, supplyOf, valueLost } from "./failure-cases.ts";
import { verifyFailures } from "./failures-check.ts";
import { reportFailures } from "./failures-report.ts";
import {
  type Failure,
  type FailuresParams,
  failuresParams,
  failuresResultSchema,
  nodesCutOff,
} from "./failures-schemas.ts";
import { demandWarnings, flaggedIds } from "./node-params.ts";

const FAILURES_BETWEEN_REPORTS = 16;

export const failures = defineAnalysis({
  summary: "What each single failure of a link, node or shared-risk group cuts off and loses",

  params: failuresParams,

  result: failuresResultSchema,

  run(problem, params, progress) {
    const cases = failureCases(problem, params);
    const supply = supplyOf(problem, params);
    const cutOff = new CutOff(problem.graph, supply.isSource);
    const delivery = new Delivery(supply, progress);
    const { delivered } = delivery;
    const order = problem.idsOf(cutOff.order);
    const listed = cases.map(({ kind, id, links, node }, index): Failure => {
      if (index % FAILURES_BETWEEN_REPORTS === 0) progress("Trying failures", index / cases.length);
      const spans = node === undefined ? cutOff.byLinks(links) : cutOff.byNode(node);
      const loss =
        node === undefined ? delivery.lossWithout(links) : delivery.lossWithoutNode(node, links);
      return {
        kind,
        id,
        ...(kind === "link" && {
          ends: problem.idsOf([problem.graph.source[links[0]], problem.graph.target[links[0]]]),
        }),
        cutOff: sizeOf(spans),
        demandLost: valueLost(supply, delivered, delivered - loss),
        spans,
        ...(params.only && { nodes: nodesCutOff({ spans }, order) }),
      };
    });
    const result = {
      failures: listed.sort((a, b) => b.cutOff - a.cutOff || b.demandLost - a.demandLost),
      order,
      sources: flaggedIds(problem, supply.isSource),
      baseline: {
        cutOff: problem.graph.nodeCount - order.length,
        demand: supply.totalDemand,
        delivered: supply.grid.toValue(delivered),
      },
    };
    return { status: "optimal", result, warnings: warningsOf(problem, params, supply) };
  },

  check: verifyFailures,

  report: reportFailures,

  marks({ failures }) {
    const columns = (wanted: Failure["kind"]) => {
      const rows = failures.filter(({ kind }) => kind === wanted);
      return {
        cutOff: new Map(rows.map(({ id, cutOff }) => [id, cutOff])),
        demandLost: new Map(rows.map(({ id, demandLost }) => [id, demandLost])),
      };
    };
    return { nodes: columns("node"), links: columns("link") };
  },
});

function warningsOf(
  problem: Problem,
  params: FailuresParams,
  { isSource, totalDemand, grid }: Supply,
): string[] {
  if (totalDemand === 0) return [];
  if (!isSource.includes(1)) {
    return ["There is no source, so nothing is delivered and no demand is lost. Set sources."];
  }
  const warnings = demandWarnings(problem, params);
  if (grid.rounded)
    warnings.push(
      "The demands, supplies and capacities have too many digits to add exactly, so demandLost is rounded.",
    );
  return warnings;
}
