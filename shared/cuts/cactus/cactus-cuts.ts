/** Counts, lists and chooses among the minimum cuts that a cactus holds. */
import { bucket } from "../buckets.ts";
import type { Cactus } from "./cactus.ts";

/** The nodes in a cactus's `order` from `start` up to `end`: one side of a minimum cut. */
interface Stretch {
  readonly start: number;
  readonly end: number;
}

export function countCuts(cactus: Cactus): number {
  let count = cactus.parent.length - 1;
  for (const { length } of cyclesOf(cactus)) count += ((length + 1) * (length - 2)) / 2;
  return count;
}

/** Each cut once, lazily: subtrees by rising size, then ever longer runs round the cycles. */
export function* listCuts(cactus: Cactus): Generator<Stretch> {
  const { order, start, end } = cactus;
  const smaller = (member: number) =>
    Math.min(end[member] - start[member], order.length - end[member] + start[member]);
  const members = cactus.parent.map((_, member) => member).subarray(1);
  for (const member of members.sort((a, b) => smaller(a) - smaller(b))) {
    yield { start: start[member], end: end[member] };
  }
  let cycles = cyclesOf(cactus);
  for (let length = 2; cycles.length > 0; length++) {
    for (const children of cycles) {
      for (let last = length - 1; last < children.length; last++) {
        yield { start: start[children[last + 1 - length]], end: end[children[last]] };
      }
    }
    cycles = cycles.filter((children) => children.length > length + 1);
  }
}

/** The cut whose sides are nearest in size, in linear time. */
export function mostBalancedCut(cactus: Cactus): Stretch {
  const { order, start, end } = cactus;
  let best = { start: 0, end: 0 };
  const excess = (from: number, to: number) => 2 * (to - from) - order.length;
  const consider = (from: number, to: number): void => {
    if (Math.abs(excess(from, to)) >= Math.abs(excess(best.start, best.end))) return;
    best = { start: from, end: to };
  };
  for (let member = 1; member < end.length; member++) consider(start[member], end[member]);
  for (const children of cyclesOf(cactus)) {
    for (let first = 0, last = 0; last < children.length; ) {
      const [from, to] = [start[children[first]], end[children[last]]];
      consider(from, to);
      if (excess(from, to) > 0 && first < last) first++;
      else last++;
    }
  }
  return best;
}

/** The nodes on a cut's smaller side, ascending. */
export function smallerSideOf({ order }: Cactus, { start, end }: Stretch): Int32Array {
  if (2 * (end - start) <= order.length) return order.slice(start, end).sort();
  const side = new Int32Array(order.length - (end - start));
  side.set(order.subarray(0, start));
  side.set(order.subarray(end), start);
  return side.sort();
}

/** The smallest side of a minimum cut that holds a node, or that avoids it, as a 1 for each node. */
export function smallestSide(cactus: Cactus, node: number, holdsNode: boolean): Uint8Array {
  const { order, start, end } = cactus;
  const position = order.indexOf(node);
  // A longer run round a cycle holds a single subtree that serves as well, and so does its rest.
  let best = { member: 0, isInside: true, size: order.length };
  for (let member = 1; member < end.length; member++) {
    const isInside = holdsNode === (start[member] <= position && position < end[member]);
    const inside = end[member] - start[member];
    const size = isInside ? inside : order.length - inside;
    if (size < best.size) best = { member, isInside, size };
  }
  const side = new Uint8Array(order.length).fill(Number(!best.isInside));
  for (const each of order.subarray(start[best.member], end[best.member])) side[each] ^= 1;
  return side;
}

/** The children of each cycle. */
function cyclesOf({ children, isCycle }: Cactus): Int32Array[] {
  const cycles: Int32Array[] = [];
  isCycle.forEach((flag, member) => {
    if (flag) cycles.push(bucket(children, member));
  });
  return cycles;
}
