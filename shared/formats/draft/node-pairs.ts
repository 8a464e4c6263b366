import { accumulate } from "../../cuts/buckets.ts";

interface Ends {
  readonly source: Int32Array;
  readonly target: Int32Array;
}

/**
 * Visits the included links between each two nodes, in linear time. `along` are those that run as
 * the first of them does, and `against` the others. Each list is in the order of the file.
 */
export function forEachNodePair(
  { source, target }: Ends,
  nodeCount: number,
  includes: (link: number) => boolean,
  visit: (along: readonly number[], against: readonly number[]) => void,
): void {
  // Linked lists through `next`: first of the links by lower end, then of each list by higher end.
  const next = new Int32Array(source.length);
  const byLower = new Int32Array(nodeCount).fill(-1);
  const byHigher = new Int32Array(nodeCount).fill(-1);
  for (let link = 0; link < source.length; link++) {
    if (source[link] === target[link] || !includes(link)) continue;
    const lower = Math.min(source[link], target[link]);
    next[link] = byLower[lower];
    byLower[lower] = link;
  }

  const visitList = (first: number): void => {
    const along: number[] = [];
    const against: number[] = [];
    for (let link = first; link >= 0; link = next[link]) {
      (source[link] === source[first] ? along : against).push(link);
    }
    visit(along, against);
  };

  for (let lower = 0; lower < nodeCount; lower++) {
    const neighbours: number[] = [];
    for (let link = byLower[lower]; link >= 0; ) {
      const following = next[link];
      const higher = Math.max(source[link], target[link]);
      if (byHigher[higher] < 0) neighbours.push(higher);
      next[link] = byHigher[higher];
      byHigher[higher] = link;
      link = following;
    }
    for (const higher of neighbours) {
      visitList(byHigher[higher]);
      byHigher[higher] = -1;
    }
  }
}

/** How the links fall on the pairs of nodes that they join. */
export interface PairCounts {
  pairs: number;
  /** Pairs with more than one link. */
  repeated: number;
  /** Pairs with as many links in one direction as in the other. */
  mirrored: number;
}

/** Every file is looked at in this way, so it makes no list for any pair. */
export function countPairs(ends: Ends, nodeCount: number): PairCounts {
  const { start, higher } = byLowerEnd(ends, nodeCount);
  const counts = { pairs: 0, repeated: 0, mirrored: 0 };
  // Two numbers for each higher end: its links, and their balance of directions.
  const tally = new Int32Array(2 * nodeCount);
  for (let node = 0; node < nodeCount; node++) {
    for (let at = start[node]; at < start[node + 1]; at++) {
      tally[higher[at] & ~1]++;
      tally[higher[at] | 1] += 1 - 2 * (higher[at] & 1);
    }
    tally[2 * node] = 0;
    for (let at = start[node]; at < start[node + 1]; at++) {
      const size = tally[higher[at] & ~1];
      if (size > 0) counts.pairs++;
      if (size > 1) counts.repeated++;
      if (size > 1 && tally[higher[at] | 1] === 0) counts.mirrored++;
      tally[higher[at] & ~1] = tally[higher[at] | 1] = 0;
    }
  }
  return counts;
}

/** Each link as twice its higher end, plus 1 if it runs downwards. */
function byLowerEnd({ source, target }: Ends, nodeCount: number) {
  const start = new Int32Array(nodeCount + 1);
  for (let link = 0; link < source.length; link++) start[Math.min(source[link], target[link])]++;
  accumulate(start, nodeCount);
  const higher = new Int32Array(source.length);
  for (let link = 0; link < source.length; link++) {
    const from = source[link];
    const to = target[link];
    higher[--start[Math.min(from, to)]] = 2 * Math.max(from, to) + ((to - from) >>> 31);
  }
  return { start, higher };
}
