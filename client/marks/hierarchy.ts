import type { NestedSet } from "../../shared/analyses/nested-sets.ts";
import type { Outcome } from "../../shared/analyses/registry.ts";
import { type Amount, fromAmount } from "../../shared/network/quantity.ts";
import { SetTree } from "../network/nested-sets.ts";
import { isMinority, type Mark } from "./mark.ts";
import { type ToneBand, toneBands, toneOf } from "./tones.ts";

/** Weak regions and tiers in one form, for the map, the chart and the table. */
export interface Hierarchy {
  kind: "regions" | "tiers";
  tree: SetTree;
  /** Regions from the weakest, tiers from the strongest. The whole network is no region. */
  listed: NestedSet[];
  /** A region's cut, or a tier's connectivity. */
  strength(set: NestedSet): Amount;
  bands: ToneBand[];
}

/** Past this many members in all, each region shades only the nodes that it lists itself. */
const MOST_MEMBERS = 100_000;
/** Of more regions than this, only the weakest are shaded. */
const MOST_SHADED = 40;

export function hierarchyOf(outcome: Outcome, unit: string | undefined): Hierarchy | undefined {
  if (outcome.analysis === "connectivity") {
    const { sets } = outcome.result;
    return describe("tiers", sets, sets, ({ id }) => sets[id].connectivity, unit);
  }
  if (!("singles" in outcome.result)) return undefined;
  const { sets, singles } = outcome.result;
  const regions = sets.filter(({ size }) => size < singles.length);
  return describe("regions", sets, regions, ({ value }) => value, unit);
}

function describe(
  kind: Hierarchy["kind"],
  sets: NestedSet[],
  listed: NestedSet[],
  strength: Hierarchy["strength"],
  unit: string | undefined,
): Hierarchy {
  const sign = kind === "regions" ? 1 : -1;
  return {
    kind,
    tree: SetTree.of(sets),
    listed: listed.toSorted(
      (a, b) => sign * (fromAmount(strength(a)) - fromAmount(strength(b))) || a.size - b.size,
    ),
    strength,
    bands: toneBands(listed.map(strength), unit),
  };
}

export function hierarchyMarks(hierarchy: Hierarchy, nodeCount: number): Mark[] {
  const { kind, tree, strength, bands } = hierarchy;
  const isTiers = kind === "tiers";
  const shown = hierarchy.listed.filter(({ size }) => isTiers || isMinority(size, nodeCount));
  const whole = !isTiers && shown.reduce((sum, { size }) => sum + size, 0) <= MOST_MEMBERS;
  return bands.map(({ tone, text }, band) => ({
    kind: "areas",
    heading: isTiers ? "Held together by" : "Behind a cut of",
    label: text,
    tone,
    shaded: !isTiers && (shown.length <= MOST_SHADED || band === 0),
    areas: shown
      .filter((set) => toneOf(bands, strength(set)) === tone)
      .map((set) => (whole ? tree.members(set.id) : set.nodes)),
  }));
}
