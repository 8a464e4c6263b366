/**
 * `cutplan/posimodular`. Sections and theorems named in this folder are those of Toshimasa Ishii
 * and Kazuhisa Makino, "Posimodular Function Optimization".
 */
export { InputError } from "../errors.ts";
export { maximumLowerBound, minimumLowerBound } from "./bounds.ts";
export { BudgetError, type BudgetOptions } from "./budget.ts";
export {
  type CheckOptions,
  checkPosimodular,
  type PosimodularityCheck,
  type Violation,
} from "./check.ts";
export {
  boundedHiddenMaximum,
  boundedHiddenMinimum,
  hiddenMaximum,
  hiddenMinimum,
  largeSemiExtreme,
} from "./families.ts";
export type { Method } from "./method-names.ts";
export {
  type CutOptions,
  cutFunction,
  type QuorumGroup,
  quorumFunction,
  type SupplyOptions,
  supplyFunction,
} from "./network/constructors.ts";
export type { NetworkFunction } from "./network/network-function.ts";
export {
  type Effort,
  extremeSets,
  maximize,
  minimize,
  minimizers,
  type Optimum,
} from "./optimize.ts";
export type { MinimumOptions, RunOptions } from "./run.ts";
export type { SetFunction, ValuedSet } from "./set-function.ts";
