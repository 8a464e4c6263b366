import { linkCount, type Network } from "../../shared/network/model.ts";

/** A smaller network is solved before these settings could matter. */
const FEWEST_LINKS = 2000;

const SETTINGS = [
  // With less to compile, hot functions are optimized sooner. A solve of 10,000 nodes otherwise
  // spends a third of its time waiting for that.
  "--max-inlined-bytecode-size-cumulative=100",
  "--no-turbo-loop-peeling",
  // Collecting garbage in small steps keeps pauses short, which a command has no use for.
  "--no-incremental-marking",
];

/** Tunes V8 for one solve. That holds for the whole process, so the library never does it. */
export async function tuneEngineFor(network: Network): Promise<void> {
  if (linkCount(network) < FEWEST_LINKS) return;
  const { setFlagsFromString } = await import("node:v8");
  setFlagsFromString(SETTINGS.join(" "));
}
