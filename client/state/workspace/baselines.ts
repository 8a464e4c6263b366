/** Solves that a panel needs in order to offer a sensible question. None is recorded. */
import type { AnalysisName, Result } from "../../../shared/analyses/registry.ts";
import { followSolve, startSolve } from "../../api/solving.ts";
import { type Resource, resource } from "../resource.ts";
import type { Panel } from "../routes.ts";
import { COMMON_PARAMS, someParams } from "./params.ts";
import { networkId, panel } from "./place.ts";
import { revisionNumber } from "./revision.ts";

function baseline<Name extends AnalysisName>(
  analysis: Name,
  panels: Panel[],
  paramNames: string[],
): Resource<Result<Name>> {
  return resource({
    key() {
      const [id, revision] = [networkId.value, revisionNumber.value];
      if (!id || !revision || !panels.some((name) => name === panel.value)) return undefined;
      return { networkId: id, revision, analysis, params: someParams(paramNames) };
    },
    async load(question, signal) {
      const { outcome, error } = await followSolve(await startSolve(question, false), signal);
      if (!outcome) throw new Error(error ?? "The solve was cancelled.");
      return outcome.result as Result<Name>;
    },
    keep: (before, after) =>
      before.networkId === after.networkId &&
      before.params.measure === after.params.measure &&
      before.params.missingCapacity === after.params.missingCapacity,
  });
}

export const sourceCurve = baseline(
  "source-curve",
  ["sources", "check-sources"],
  [...COMMON_PARAMS, "costs", "existing", "forbidden"],
);

export const presentCut = baseline("min-cut", ["augment"], COMMON_PARAMS);
