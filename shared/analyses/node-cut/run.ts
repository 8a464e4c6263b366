import type { Progress } from "../../base/progress.ts";
import { joinedBy } from "../../cuts/contraction.ts";
import { sideOf } from "../../cuts/cut.ts";
import type { EdgeList } from "../../cuts/edge-list.ts";
import { leastNodeCut, nodeCutBetween } from "../../cuts/flow/node-cut.ts";
import type { Problem } from "../../network/problem.ts";
import { CutOff, sizeOf } from "../../planning/failures/cut-off.ts";
import type { Answer } from "../core/definition.ts";
import { idleLinkWarnings, twoNodes, usableLinks } from "../core/two-nodes.ts";
import type { NodeCutParams, NodeCutResult } from "./schema.ts";

export function runNodeCut(
  problem: Problem,
  params: NodeCutParams,
  progress: Progress,
): Answer<NodeCutResult> {
  const graph = usableLinks(problem);
  const ends = (params.from ?? params.to) === undefined ? undefined : twoNodes(problem, params);
  const cut = ends ? nodeCutBetween(graph, ...ends) : splittingNodes(graph, progress);
  const warnings = idleLinkWarnings(problem);
  if (!cut) return { status: "infeasible", result: { value: null, nodes: [], side: [] }, warnings };
  const nodes = problem.idsOf(cut.sort((a, b) => a - b));
  const side = problem.idsOf(cutOffBy(graph, cut, ends?.[0]));
  return { status: "optimal", result: { value: cut.length, nodes, side }, warnings };
}

/** One search settles 0 and 1. Of the single nodes that will do, it takes the one that cuts off most. */
function splittingNodes(graph: EdgeList, progress: Progress): number[] | undefined {
  if (graph.nodeCount < 2) return undefined;
  const cutOff = new CutOff(graph, new Uint8Array(graph.nodeCount));
  if (cutOff.order.length < graph.nodeCount) return [];
  const harm = cutOff.order.map((_, node) => sizeOf(cutOff.byNode(node)));
  const worst = harm.reduce((best, each, node) => (each > harm[best] ? node : best), 0);
  return harm[worst] > 0 ? [worst] : leastNodeCut(graph, 2, progress);
}

function cutOffBy(graph: EdgeList, cut: readonly number[], from?: number): number[] {
  const isCut = sideOf(cut, graph.nodeCount);
  const weight = graph.weight.map((own, edge) =>
    isCut[graph.source[edge]] || isCut[graph.target[edge]] ? 0 : own,
  );
  const partOf = joinedBy({ ...graph, weight }, 1).intoLabels();
  const left = Array.from(partOf.keys()).filter((node) => !isCut[node]);
  if (from !== undefined) return left.filter((node) => partOf[node] === partOf[from]);
  const size = new Int32Array(graph.nodeCount);
  for (const node of left) size[partOf[node]]++;
  const largest = size.reduce((best, each, part) => (each > size[best] ? part : best), 0);
  return left.filter((node) => partOf[node] !== largest);
}
