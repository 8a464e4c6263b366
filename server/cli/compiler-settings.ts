import { linkCount, type Network } from "../../shared/network/model.ts";

/** A smaller network is solved before the optimizing compiler starts. */
const FEWEST_LINKS = 2000;

/**
 * Makes V8 optimize hot functions sooner, by inlining and unrolling less. A solve of 10,000 nodes
 * otherwise spends a third of its time waiting for the compiler. The settings hold for the whole
 * process, so only a command that ends after one solve sets them.
 */
export async function compileSoonerFor(network: Network): Promise<void> {
  if (linkCount(network) < FEWEST_LINKS) return;
  const { setFlagsFromString } = await import("node:v8");
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=100 --no-turbo-loop-peeling");
}
