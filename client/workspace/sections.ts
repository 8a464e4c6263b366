import { Cable, History, type IconNode, Layers, Pencil, Radar, Scissors, Zap } from "lucide";
import type { Panel } from "../state/routes.ts";

interface Section {
  label: string;
  icon: IconNode;
  /** Its panels, with their tabs' labels. */
  tabs: [Panel, string][];
}

export const SECTIONS: Section[] = [
  {
    label: "Cuts",
    icon: Scissors,
    tabs: [
      ["min-cut", "Weakest cut"],
      ["all-min-cuts", "All weakest cuts"],
      ["cut-tree", "Cut tree"],
    ],
  },
  {
    label: "Regions",
    icon: Layers,
    tabs: [
      ["extreme-sets", "Weak regions"],
      ["connectivity", "Tiers"],
      ["set-function", "Set functions"],
    ],
  },
  { label: "Failures", icon: Zap, tabs: [["failures", "Failures"]] },
  {
    label: "Sources",
    icon: Radar,
    tabs: [
      ["sources", "Plan"],
      ["check-sources", "Check my own"],
      ["source-curve", "Cost curve"],
    ],
  },
  { label: "New links", icon: Cable, tabs: [["augment", "New links"]] },
  { label: "Edit", icon: Pencil, tabs: [["edit", "Edit"]] },
  { label: "History", icon: History, tabs: [["history", "History"]] },
];

export function sectionOf(panel: Panel): Section {
  return SECTIONS.find(({ tabs }) => tabs.some(([name]) => name === panel)) ?? SECTIONS[0];
}
