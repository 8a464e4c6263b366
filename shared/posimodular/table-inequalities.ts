/** Inequalities on a table of whole values, indexed by bit mask. Each takes O(n²·2ⁿ) steps. */

/**
 * Two masks that break posimodularity by more than `slack`, without trying all 4ⁿ pairs.
 *
 * It is enough to try pairs that share one element. For let X = A ∪ C and Y = B ∪ C. Add C's
 * elements to A in one order and to B in the reverse: when v's turn comes on each side, the two
 * sets so far are disjoint, so the inequality for C is a sum of inequalities for single elements.
 * So f is posimodular just if, for each v, its gains on two disjoint sets never sum to less than 0.
 */
export function findViolation(
  values: Float64Array,
  slack: number,
): [x: number, y: number] | undefined {
  const all = values.length - 1;
  const leastGainWithin = new Float64Array(values.length);
  for (let shared = 1; shared <= all; shared *= 2) {
    const gain = (set: number) => values[set | shared] - values[set];
    const others = all ^ shared;
    for (let set = 0; set <= all; set++) leastGainWithin[set] = gain(set);
    spreadMinimaToSupersets(leastGainWithin, others);

    for (let a = 0; a <= all; a++) {
      const least = leastGainWithin[others & ~a];
      if (a & shared || gain(a) + least >= -slack) continue;
      let b = others & ~a;
      while (gain(b) > least) b = (b - 1) & others & ~a;
      return [a | shared, b | shared];
    }
  }
  return undefined;
}

function spreadMinimaToSupersets(table: Float64Array, elements: number): void {
  for (let bit = 1; bit <= elements; bit *= 2) {
    if (!(elements & bit)) continue;
    for (let set = bit; set < table.length; set = (set + 1) | bit) {
      if (table[set ^ bit] < table[set]) table[set] = table[set ^ bit];
    }
  }
}

/** It is enough that no element gains more after one other has been added. */
export function isSubmodular(values: Float64Array): boolean {
  for (let a = 1; a < values.length; a *= 2) {
    for (let b = 1; b < a; b *= 2) {
      for (let both = a | b; both < values.length; both = (both + 1) | a | b) {
        const without = values[both ^ a ^ b];
        if (values[both] + without > values[both ^ a] + values[both ^ b]) return false;
      }
    }
  }
  return true;
}
