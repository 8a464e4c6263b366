import type { SetTree } from "../network/nested-sets.ts";

/** `left` and `width` are shares of the chart's width. */
export interface Cell {
  set: number;
  depth: number;
  left: number;
  width: number;
}

const MOST_ROWS = 24;
const NARROWEST = 0.012;

/** The roots side by side, each set under the one around it, as wide as it has nodes. */
export function icicleCells({ sets, children }: SetTree, roots: readonly number[]): Cell[] {
  const total = roots.reduce((sum, root) => sum + sets[root].size, 0);
  const cells: Cell[] = [];
  function addRow(row: readonly number[], depth: number, start: number): void {
    let left = start;
    for (const set of row) {
      const width = sets[set].size / total;
      if (width < NARROWEST) continue;
      cells.push({ set, depth, left, width });
      left += width;
    }
  }
  addRow(roots, 0, 0);
  for (const { set, depth, left } of cells) {
    const largestFirst = children[set].toSorted((a, b) => sets[b].size - sets[a].size);
    if (depth + 1 < MOST_ROWS) addRow(largestFirst, depth + 1, left);
  }
  return cells;
}
