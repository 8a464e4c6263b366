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
