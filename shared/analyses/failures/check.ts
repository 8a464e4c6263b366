import { exactSum } from "../../base/decimal.ts";
import { verify } from "../../base/errors.ts";
import { joinedBy } from "../../cuts/contraction.ts";
import type { Weight, Weights } from "../../cuts/weights.ts";
import { finiteTotal, minus, withEdges } from "../../cuts/weights.ts";
import type { Problem } from "../../network/problem.ts";
import type { Loading } from "../../planning/failures/delivery.ts";
import { Audit } from "../core/audit.ts";
import { sinkFlow } from "../core/audit-flows.ts";
import type { Answer } from "../core/definition.ts";
import { type FailureCase, failureCases } from "../core/failure-cases.ts";
import { spreadSample } from "../core/spread-sample.ts";
import { nodesCutOff } from "./nodes-cut-off.ts";
import { byRank, failuresQuestion } from "./question.ts";
import type { FailuresParams, FailuresResult } from "./schema.ts";

const NOTHING = { links: [] };

/** Solves some failures again from scratch: the worst, the last, and a few between. */
export function verifyFailures(
  problem: Problem,
  params: FailuresParams,
  { result }: Answer<FailuresResult>,
): void {
  const { failures, order, baseline } = result;
  const { isSource, given, demands, loads } = failuresQuestion(problem, params);
  const cases = new Map(
    failureCases(problem, params).map((each) => [`${each.kind} ${each.id}`, each]),
  );
  const tried = failures.flatMap(({ kind, id }) => cases.get(`${kind} ${id}`) ?? []);
  verify(
    failures.length === cases.size && new Set(tried).size === cases.size,
    "each failure is listed once",
  );
  const compare = byRank(params.rank);
  verify(
    failures.slice(1).every((failure, above) => compare(failures[above], failure) <= 0),
    "the worst failures come first",
  );
  const audit = new Audit(problem, [], [...given, ...demands]);
  const loading = { graph: audit.graph, supply: audit.weigh(given), demand: audit.weigh(demands) };
  const delivered = deliveredWithout(loading, NOTHING);
  verify(audit.valueOf(delivered) === baseline.delivered, "the baseline is a maximum flow");

  const connected = order.map((id) => problem.positionOf(id));
  const everyNode = Array.from(isSource.keys());
  verify(
    connected.length === countConnected(problem, isSource, NOTHING, everyNode),
    "the baseline counts the connected nodes",
  );
  const harmful = failures.findLastIndex(({ cutOff, demandLost }) => cutOff + demandLost > 0) + 1;
  for (const index of new Set([...spreadSample(harmful, 5), ...spreadSample(failures.length, 3)])) {
    const { cutOff, demandLost, demandCutOff = 0 } = failures[index];
    const survivors = connected.filter((node) => node !== tried[index].node);
    const lost = survivors.length - countConnected(problem, isSource, tried[index], survivors);
    verify(
      cutOff === lost && nodesCutOff(failures[index], order).length === lost,
      "a failure cuts off as many nodes as it states",
    );
    verify(
      demandLost === audit.valueOf(minus(delivered, deliveredWithout(loading, tried[index]))),
      "a failure loses the demand that it states",
    );
    const gone = nodesCutOff(failures[index], order).map((id) => problem.positionOf(id));
    const failed = connected.filter((node) => node === tried[index].node);
    verify(
      demandCutOff === exactSum([...gone, ...failed].map((node) => loads[node])),
      "a failure cuts off the demand that it states",
    );
  }
}

type Failed = Pick<FailureCase, "links" | "node">;

function without<Column extends Weights>(weights: Column, { links }: Failed): Column {
  const left = weights.slice();
  for (const link of links) left[link] = 0;
  return left as Column;
}

/** How many of the nodes are in a part with a source or, if there are none, in the largest part. */
function countConnected(
  { graph, capacities }: Problem,
  isSource: Uint8Array,
  failed: Failed,
  nodes: readonly number[],
): number {
  const partOf = joinedBy(
    { ...graph, weight: without(capacities, failed) },
    Number.MIN_VALUE,
  ).intoLabels();
  const size = new Int32Array(graph.nodeCount);
  for (const node of nodes) size[partOf[node]]++;
  if (!isSource.includes(1)) return size.reduce((most, each) => Math.max(most, each), 0);
  const fed = new Set(partOf.filter((_, node) => isSource[node]));
  return nodes.filter((node) => fed.has(partOf[node])).length;
}

/** One flow from a node before all supplies to a node behind all demands. */
function deliveredWithout({ graph, supply, demand }: Loading, failed: Failed): Weight {
  const { nodeCount } = graph;
  const nodes = Array.from({ length: nodeCount }, (_, node) => node).filter(
    (node) => node !== failed.node,
  );
  const [from, to] = [nodeCount, nodeCount + 1];
  const ends = nodes.flatMap((node) => [
    [from, node, supply[node]] as const,
    [node, to, demand[node]] as const,
  ]);
  const flow = sinkFlow(
    withEdges({ ...graph, weight: without(graph.weight, failed) }, ends, nodeCount + 2),
  );
  flow.addSink(to);
  return flow.send(from, finiteTotal(demand));
}
