import { request } from "../../api/request.ts";
import { announce } from "../notices.ts";
import { navigate } from "../router.ts";
import { recordAnswer } from "./answer.ts";
import { panelRoute } from "./params.ts";
import { savedNetwork } from "./revision.ts";

/** Saves the plan on show, makes a revision of it, and shows the weakest cut that is left. */
export async function applyPlan(): Promise<void> {
  const id = await recordAnswer();
  if (id === undefined) return;
  try {
    const { revision } = await request("POST /api/solves/:id/apply", { path: { id }, body: {} });
    navigate({ ...panelRoute("min-cut"), revision });
    announce(`Applied as revision ${revision}.`);
  } finally {
    savedNetwork.reload();
  }
}
