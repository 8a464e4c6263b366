import { formatAmount } from "../../shared/network/quantity.ts";
import { formatNumber } from "../../shared/wording.ts";
import { type Mark, sizeOf } from "../marks/mark.ts";
import type { Palette } from "./palette.ts";
import type { Scene } from "./scene.ts";
import { linkWidths } from "./sizes.ts";
import { SYMBOLS } from "./symbols.ts";

/** A swatch is an SVG path around 0,0, so the page and the picture draw the same legend. */
interface Swatch {
  path: string;
  color: string;
  /** Without it the path is filled. */
  width?: number;
  dashes?: number[];
}

export interface LegendEntry extends Swatch {
  text: string;
  heading?: string;
}

const LINE = "M-11 0H11";
const DISC = "M-6 0A6 6 0 1 1 6 0 6 6 0 1 1-6 0";

/** The result's line and the capacities' line. Only the first entry of a run has its heading. */
export function legendLines({ drawing: { network }, marks, palette }: Scene): LegendEntry[][] {
  const widths = linkWidths(network.document);
  const ofResult = marks
    .filter((mark) => sizeOf(mark) > 0)
    .map((mark, position, shown) => ({
      text: mark.heading ? mark.label : `${mark.label} (${formatNumber(sizeOf(mark))})`,
      heading: mark.heading === shown[position - 1]?.heading ? undefined : mark.heading,
      ...swatchOf(mark, palette),
    }));
  const ofCapacities = widths.samples.map((capacity, position) => ({
    text: formatAmount(capacity, network.document.unit),
    heading: position === 0 ? "Capacity" : undefined,
    path: LINE,
    color: palette.link,
    width: widths.of(capacity),
  }));
  return [ofResult, ofCapacities];
}

function swatchOf(mark: Mark, palette: Palette): Swatch {
  switch (mark.kind) {
    case "areas":
      return { path: DISC, color: palette.tones[mark.tone] };
    case "nodes": {
      const { path, filled } = SYMBOLS[mark.symbol];
      return { path, color: palette.symbols[mark.symbol], width: filled ? undefined : 2.2 };
    }
    case "links":
      return mark.style === "off"
        ? { path: `${LINE}M-4-4 4 4M4-4-4 4`, color: palette.symbols.off, width: 1.5 }
        : { path: LINE, color: palette.links[mark.style], width: 3.5 };
    case "new-links":
      return { path: LINE, color: palette.newLink, width: 3, dashes: [6, 2] };
  }
}
