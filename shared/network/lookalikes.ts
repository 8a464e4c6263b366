import { TextIndex } from "./text-index.ts";

/** Alike for ids that differ only in letter case, in spacing, or by the ".0" of a spreadsheet. */
export function looseName(id: string): string {
  return id
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\s+|\.0$(?<=^\d+\.0)/g, "");
}

/** Each id that is loosely the same as an earlier one, after the first such, by their positions. */
export function looseTwins(ids: readonly string[]): [first: number, later: number][] {
  // An id of only these characters is its own loose name.
  if (!/[^a-z\d_-]/.test(ids.join(""))) return [];
  const names = new TextIndex();
  const firstOf: number[] = [];
  const twins: [number, number][] = [];
  ids.forEach((id, node) => {
    const name = names.add(looseName(id));
    if (name < firstOf.length) twins.push([firstOf[name], node]);
    else firstOf.push(node);
  });
  return twins;
}

/** Pairs of ids that may be one node, typed in two ways. Ids of one or two letters often differ so on purpose. */
export function lookalikes(ids: readonly string[]): [string, string][] {
  return looseTwins(ids)
    .filter(([first]) => !/^\D{1,2}$/.test(looseName(ids[first])))
    .map(([first, later]) => [ids[first], ids[later]]);
}
