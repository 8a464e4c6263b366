/** An outcome as it is stored: gzipped JSON. */
import { promisify } from "node:util";
import { gunzip, gunzipSync, gzipSync } from "node:zlib";
import type { Outcome } from "../../shared/analyses/registry.ts";

export function encodeOutcome(outcome: Outcome): Uint8Array {
  return gzipSync(JSON.stringify(outcome), { level: 1 });
}

export function decodeOutcome(stored: Uint8Array): Outcome {
  return JSON.parse(gunzipSync(stored).toString());
}

/** The JSON text, unpacked off the main thread and never parsed. */
export function outcomeJson(stored: Uint8Array): Promise<Uint8Array> {
  return promisify(gunzip)(stored, { chunkSize: 2 ** 18 });
}
