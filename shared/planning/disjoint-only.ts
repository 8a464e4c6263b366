/** Each region that shares no node with one kept before it. */
export function disjointOnly<Region extends { readonly nodes: Int32Array }>(
  regions: Iterable<Region>,
): Region[] {
  const listed = new Set<number>();
  const kept: Region[] = [];
  for (const region of regions) {
    if (region.nodes.some((node) => listed.has(node))) continue;
    for (const node of region.nodes) listed.add(node);
    kept.push(region);
  }
  return kept;
}
