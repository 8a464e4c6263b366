import { computed } from "@preact/signals";
import type { Params, Question } from "../../api/solving.ts";
import { isAnalysis } from "../../wording/analyses.ts";
import { presentCut, sourceCurve } from "./baselines.ts";
import { measure, params } from "./params.ts";
import { place } from "./place.ts";
import { revision, revisionNumber } from "./revision.ts";

/** The demand at which planning begins to matter: the first that takes more than one source. */
export const suggestedDemand = computed(() => {
  const steps = sourceCurve.data.value?.steps.filter(({ upTo }) => upTo !== "unlimited");
  if (!steps) return undefined;
  const step = steps.find(({ count }) => (count ?? 0) > 1) ?? steps.find(({ count }) => count);
  return (step ?? steps[0])?.upTo ?? 1;
});

/** One link more than today, or twice today's capacity. */
const suggestedTarget = computed(() => {
  const value = presentCut.data.value?.value;
  if (value === undefined) return undefined;
  if (value === "unlimited") return 1;
  return measure.value === "links" ? value + 1 : 2 * value || 1;
});

/** `demands`, even an empty one, asks for the nodes' own demands. */
function completed(analysis: string, given: Params): Params | undefined {
  const fill = (name: string, value: unknown) =>
    value === undefined ? undefined : { ...given, [name]: value };
  const lacksDemand = given.demand === undefined && given.demands === undefined;
  // The network may have no sources of its own, so there may be nothing to check yet.
  if (analysis === "check-sources" && lacksDemand && !given.sources) return undefined;
  if (analysis === "sources" || analysis === "check-sources") {
    return lacksDemand ? fill("demand", suggestedDemand.value) : given;
  }
  if (analysis === "augment" && given.target === undefined) {
    return fill("target", suggestedTarget.value);
  }
  if (analysis === "set-function") {
    // The whole network has no cut, which makes it a dull minimum.
    const isPlainMinimum =
      (given.function ?? "cut") === "cut" && String(given.task ?? "minimum").startsWith("minim");
    if (given.function === "quorum" && !given.quorums) return { ...given, function: "supply" };
    return isPlainMinimum ? { ...given, proper: given.proper ?? true } : given;
  }
  return given;
}

/** What the open panel asks, once all is known that it takes to ask it. */
export const question = computed((): Question | undefined => {
  if (!place.value || !revisionNumber.value || !revision.data.value) return undefined;
  const { networkId, panel: analysis, solveId } = place.value;
  if (!isAnalysis(analysis)) return undefined;
  const asked = solveId === undefined ? completed(analysis, params.value) : params.value;
  return asked && { networkId, revision: revisionNumber.value, analysis, params: asked };
});
