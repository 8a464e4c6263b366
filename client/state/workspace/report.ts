import { signal } from "@preact/signals";
import { request } from "../../api/request.ts";
import { resource } from "../resource.ts";
import { answer, outcome } from "./answer.ts";

export const isProofOpen = signal(false);

/** The server's sentences on the answer. They are fetched only while they are looked at. */
export const report = resource({
  key: () => (isProofOpen.value && outcome.value ? answer.data.value?.id : undefined),
  load: (id, signal) =>
    request("GET /api/solves/:id/report", { path: { id }, query: { maxRows: 0 }, signal }),
});
