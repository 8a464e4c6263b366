import type { Candidate } from "../network/model.ts";
import { Draft } from "./draft/draft.ts";
import { finishDraft } from "./draft/finish-draft.ts";
import { fillDraft } from "./fill-draft.ts";

export interface ReadCandidatesOptions {
  filename?: string;
  /** The network's unit, to which capacities are converted. */
  unit?: string;
}

/**
 * Reads links that could be bought, from a table of source, target, capacity and cost. A table
 * without one of the last two gives each link 1. The ends are as written: ids or names.
 */
export async function readCandidates(
  data: Uint8Array | string,
  { filename, unit }: ReadCandidatesOptions = {},
): Promise<{ candidates: Candidate[]; warnings: string[] }> {
  const draft = new Draft({ unit, arcs: "separate", nodeSheet: "none" });
  await fillDraft(draft, { data, filename });
  if (draft.defaults.capacityColumn === "column 3") draft.defaults.costColumn = "column 4";
  const { nodes, links } = finishDraft(draft);

  const [capacity, cost] = (["capacity", "cost"] as const).map((field) => {
    const column = draft.report.used[`${field}Column`];
    if (column === undefined) {
      draft.warnings.push(`The candidates have no ${field} column, so each has a ${field} of 1.`);
      return links[field].map(() => 1);
    }
    const row = links[field].findIndex((value) => !Number.isFinite(value));
    if (row < 0) return links[field];
    throw draft.links.error(row, `a candidate needs a finite ${field}.`, { column });
  });
  const candidates = Array.from(links.source, (source, link) => ({
    source: nodes.id[source],
    target: nodes.id[links.target[link]],
    capacity: capacity[link],
    cost: cost[link],
  }));
  return { candidates, warnings: draft.warnings };
}
