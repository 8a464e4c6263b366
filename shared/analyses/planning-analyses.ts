import { augment } from "./planning/augment.ts";
import { checkSources } from "./planning/check-sources.ts";
import { failures } from "./planning/failures.ts";
import { sourceCurve } from "./planning/source-curve.ts";
import { sources } from "./planning/sources.ts";

/** The analyses that plan sources and links, by the name of their command. */
export const planningAnalyses = {
  sources,
  "source-curve": sourceCurve,
  "check-sources": checkSources,
  augment,
  failures,
};
