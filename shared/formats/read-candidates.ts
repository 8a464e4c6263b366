import { Draft } from "./draft/draft.ts";
import { finishDraft } from "./draft/finish-draft.ts";
import { fillDraft } from "./fill-draft.ts";

export interface ReadCandidatesOptions {
  filename?: string;
  /** The network's unit, to which capacities are converted. */
  unit?: string;
}

/** As `augment` takes it. The ends are as written: ids or names. */
export interface CandidateRow {
  source: string;
  target: string;
  capacity?: number;
  cost: number;
}

/** Reads links that could be bought, from a table of source, target, capacity and cost. */
export async function readCandidates(
  data: Uint8Array | string,
  { filename, unit }: ReadCandidatesOptions = {},
): Promise<{ candidates: CandidateRow[]; warnings: string[] }> {
  const draft = new Draft({ unit, arcs: "separate", nodeSheet: "none" });
  await fillDraft(draft, { data, filename });
  if (draft.defaults.capacityColumn === "column 3") draft.defaults.costColumn = "column 4";
  const { nodes, links } = finishDraft(draft);

  const { capacityColumn, costColumn } = draft.report.used;
  if (!costColumn) draft.warnings.push("The candidates have no cost column, so each costs 1.");
  const candidates = Array.from(links.source, (source, link): CandidateRow => {
    const [capacity, cost] = [links.capacity[link], costColumn ? links.cost[link] : 1];
    if (Number.isNaN(cost)) {
      throw draft.links.error(link, "a candidate needs a cost.", { column: costColumn });
    }
    if (capacity === Infinity) {
      throw draft.links.error(link, "a candidate cannot be unlimited.", { column: capacityColumn });
    }
    const ends = { source: nodes.id[source], target: nodes.id[links.target[link]] };
    return Number.isNaN(capacity) ? { ...ends, cost } : { ...ends, capacity, cost };
  });
  return { candidates, warnings: draft.warnings };
}
