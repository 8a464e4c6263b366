/** Each analysis as a function of its own: `minCut(network)` is `analyze(network, "min-cut")`. */
import type { AbstractGraph } from "graphology-types";
import type { Network } from "../network/model.ts";
import { type AnalyzeOptions, analyze } from "./analyze.ts";
import type { AnalysisName, Outcome, Params } from "./registry.ts";

type AnalysisFunction<Name extends AnalysisName> = (
  network: Network | AbstractGraph,
  params?: Params<Name>,
  options?: AnalyzeOptions,
) => Promise<Outcome<Name>>;

function named<Name extends AnalysisName>(name: Name): AnalysisFunction<Name> {
  return (network, params, options) => analyze(network, name, params, options);
}

/** The weakest cut, overall or between given nodes. */
export const minCut: AnalysisFunction<"min-cut"> = named("min-cut");
/** Every minimum cut: their cactus, their count and the most balanced. */
export const allMinCuts: AnalysisFunction<"all-min-cuts"> = named("all-min-cuts");
/** The regions that are easier to cut off than any part of them. */
export const extremeSets: AnalysisFunction<"extreme-sets"> = named("extreme-sets");
/** The k-edge-connected components for every k, and the connectivity of given pairs. */
export const connectivity: AnalysisFunction<"connectivity"> = named("connectivity");
/** The Gomory–Hu tree. */
export const cutTree: AnalysisFunction<"cut-tree"> = named("cut-tree");
/** The cheapest sources from which every node can draw its demand. */
export const sources: AnalysisFunction<"sources"> = named("sources");
/** The least cost of sources for every uniform demand. */
export const sourceCurve: AnalysisFunction<"source-curve"> = named("source-curve");
/** The nodes that given sources leave short. */
export const checkSources: AnalysisFunction<"check-sources"> = named("check-sources");
/** The least capacity, or the cheapest candidate links, that bring every cut to a target. */
export const augment: AnalysisFunction<"augment"> = named("augment");
/** Every single failure of a link, node or shared-risk group, worst first. */
export const failures: AnalysisFunction<"failures"> = named("failures");
/** Optimizes a posimodular function derived from the network, or given as a table. */
export const setFunction: AnalysisFunction<"set-function"> = named("set-function");
