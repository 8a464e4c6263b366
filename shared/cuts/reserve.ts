/**
 * Arrays whose elements must be written before they are read. The part that is never written takes
 * no memory, and fresh memory costs more than a pass over it.
 */

import type { Int } from "../base/int.ts";

export function reserveInts(length: Int): Int32Array {
  return new Int32Array(length);
}

export function reserveDoubles(length: Int): Float64Array {
  return new Float64Array(length);
}
