export { AnalysisCache } from "./analyses/analysis-cache.ts";
export { type AnalyzeOptions, analyze } from "./analyses/analyze.ts";
export type { Status } from "./analyses/definition.ts";
export type { AnalysisName, Outcome, Params, Result } from "./analyses/registry.ts";
export { CheckError, InputError } from "./errors.ts";
export { createNetwork, type NetworkInput } from "./network/create-network.ts";
export {
  type LinkRecord,
  type NetworkDocument,
  type NodeRecord,
  toDocument,
} from "./network/document.ts";
export { fromGraphology } from "./network/from-graphology.ts";
export type { Network } from "./network/model.ts";
export type { Amount } from "./network/quantity.ts";
