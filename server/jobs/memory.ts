import { getHeapStatistics } from "node:v8";
import { formatNumber } from "../../shared/wording.ts";
import { ServiceError } from "../service-error.ts";

/** V8 bounds a thread's objects but not its typed arrays, which are most of a solve's memory. */
export function isOverLimit(megabytes: number): boolean {
  return getHeapStatistics().external_memory > megabytes * 2 ** 20;
}

export function outOfMemory(megabytes: number): ServiceError {
  return new ServiceError(
    "out-of-memory",
    `The work ran out of memory: a worker may use ${formatNumber(megabytes)} MB. Start the server with more --worker-megabytes, or try a smaller network.`,
  );
}
