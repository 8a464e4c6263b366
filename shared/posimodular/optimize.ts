import type { Method } from "./method-names.ts";
import { type MinimumOptions, Run, type RunOptions } from "./run.ts";
import { spellOut } from "./set-forest.ts";
import type { SetFunction, ValuedSet } from "./set-function.ts";

/** How an answer was found. */
export interface Effort {
  readonly method: Method;
  /** Calls to `evaluate`. On a network, flows. */
  readonly calls: number;
}

export interface Optimum extends ValuedSet, Effort {}

/** A nonempty set of least value. */
export function minimize(f: SetFunction, options: MinimumOptions = {}): Optimum {
  const run = new Run(f, "minimum", options);
  return { ...run.minimum(), method: run.method, calls: run.budget.calls };
}

/** A nonempty set of greatest value. */
export function maximize(f: SetFunction, options: RunOptions = {}): Optimum {
  const run = new Run(f, "maximum", options);
  return { ...run.maximum(), method: run.method, calls: run.budget.calls };
}

/**
 * Every nonempty set of least value, once. The work is done as they are asked for, with fewer than
 * n calls between two, and `calls` counts it so far. One budget covers the whole listing.
 */
export function minimizers(
  f: SetFunction,
  options: MinimumOptions = {},
): IterableIterator<number[]> & Effort {
  const run = new Run(f, "minimizers", options);
  return withEffort(run.minimizers(), run);
}

/**
 * The sets whose every nonempty proper subset has a larger value. No two cross. The single
 * elements come first, and each other set after those inside it.
 */
export function extremeSets(f: SetFunction, options: RunOptions = {}): ValuedSet[] & Effort {
  const run = new Run(f, "extreme-sets", options);
  return withEffort(spellOut(run.extremeForest(), run.budget), run);
}

/** Not enumerable, so that a list still equals a plain one. */
function withEffort<Answer extends object>(answer: Answer, run: Run): Answer & Effort {
  return Object.defineProperties(answer, {
    method: { value: run.method },
    calls: { get: () => run.budget.calls },
  }) as Answer & Effort;
}
