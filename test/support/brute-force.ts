/** Answers straight from the definitions. A set of nodes is a bit mask. */

export const maskOf = (nodes) => [...nodes].reduce((mask, node) => mask | (1 << Number(node)), 0);

export const maskOfSide = (side) => side.reduce((mask, inside, node) => mask | (inside << node), 0);

export const membersOf = (mask) =>
  Array.from({ length: 32 - Math.clz32(mask) }, (_, node) => node).filter((n) => (mask >> n) & 1);

/** The cut of every set of nodes, indexed by mask. */
export function allCuts({ nodeCount, source, target, weight }) {
  return Array.from({ length: 2 ** nodeCount }, (_, mask) =>
    weight.reduce(
      (sum, value, edge) =>
        ((mask >> source[edge]) ^ (mask >> target[edge])) & 1 ? sum + value : sum,
      0,
    ),
  );
}

/** The least cut that holds all of `from` and none of `to`, and every side that has it. */
export function lightestCuts(cuts, from = 0, to = 0) {
  const sides = [...cuts.keys()]
    .slice(1, -1)
    .filter((mask) => (mask & from) === from && (mask & to) === 0);
  const value = Math.min(...sides.map((mask) => cuts[mask]));
  return { value, sides: sides.filter((mask) => cuts[mask] === value) };
}

/** The masks of all extreme sets of a function given as a table, ascending. */
export function extremeMasks(values) {
  return [...values.keys()].slice(1).filter((mask) => {
    for (let part = (mask - 1) & mask; part > 0; part = (part - 1) & mask) {
      if (values[part] <= values[mask]) return false;
    }
    return true;
  });
}
