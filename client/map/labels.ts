import { centreOf, type Point } from "../../shared/layout/geometry.ts";
import { formatAmount } from "../../shared/network/quantity.ts";
import { marksOfKind } from "../marks/mark.ts";
import type { Sheet } from "./canvas-layer.ts";
import { LabelSpace } from "./label-space.ts";
import { endPoints, symbolScale } from "./overlay-marks.ts";
import type { Scene } from "./scene.ts";
import { nodeRadius } from "./sizes.ts";
import { SYMBOL_RADIUS } from "./symbols.ts";

export interface Label {
  /** Absent for the capacity of a link. */
  node?: string;
  text: string;
  point: Point;
  /** Higher ranks are placed first. */
  rank: number;
}

const [PLAIN, IN_AREA, CAPACITY, SYMBOL, SELECTED] = [0, 1, 2, 3, 4];
const LONGEST_TEXT = 28;
const MOST_CAPACITIES = 8;
const HEIGHT = 14;
/** Square pixels of the map for each label. */
const ROOM = 9000;
/** With more marked nodes than this, their labels are no more urgent than others. */
const MOST_STRESSED = 40;

/** The result's nodes first, then the best connected. */
export function labelsOf({ drawing, marks, selected }: Scene): Label[] {
  const { network, points } = drawing;
  const ranks = new Map<string, number>();
  const rank = (nodes: readonly string[], value: number) => {
    if (nodes.length <= MOST_STRESSED) for (const node of nodes) ranks.set(node, value);
  };
  for (const { areas, shaded } of marksOfKind(marks, "areas"))
    rank(shaded ? areas.flat() : [], IN_AREA);
  for (const { links } of marksOfKind(marks, "new-links")) {
    rank(
      links.flatMap(({ source, target }) => [source, target]),
      IN_AREA,
    );
  }
  for (const { nodes, symbol } of marksOfKind(marks, "nodes")) {
    if (symbol !== "forbidden") rank(nodes, SYMBOL);
  }
  if (selected?.table === "nodes") rank([selected.id], SELECTED);

  const labels: Label[] = [...points]
    .sort(([a], [b]) => network.linksAt(b).length - network.linksAt(a).length)
    .map(([node, point]) => {
      const text = shorten(network.nodes.get(node)?.name || node);
      return { node, text, point, rank: ranks.get(node) ?? PLAIN };
    });
  for (const { style, links } of marksOfKind(marks, "links")) {
    if (style !== "cut" || links.length > MOST_CAPACITIES) continue;
    for (const link of links.map((id) => network.links.get(id))) {
      if (link?.capacity === undefined) continue;
      const text = formatAmount(link.capacity, network.document.unit);
      labels.push({ text, point: centreOf(endPoints(drawing, link)), rank: CAPACITY });
    }
  }
  return labels.sort((a, b) => b.rank - a.rank);
}

function shorten(text: string): string {
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT - 1)}…` : text;
}

export function paintLabels(sheet: Sheet, scene: Scene, labels: Label[], hovered?: string): void {
  const { context, width, height, toScreen, shows } = sheet;
  const { palette, drawing } = scene;
  const radius = nodeRadius(drawing.network.document) * sheet.growth;
  const symbolRadius = SYMBOL_RADIUS * symbolScale(sheet, scene);
  const space = new LabelSpace(width, height);
  const visible = labels.filter(({ point }) => shows(toScreen(point)));
  for (const { node, point } of visible) {
    if (node !== undefined) space.addNode(toScreen(point), radius);
  }
  context.textBaseline = "middle";
  context.strokeStyle = palette.paper;
  context.lineWidth = 3.5;

  function paint({ node, text, point, rank }: Label, anywhere = false): boolean {
    context.font = `${rank === PLAIN ? "450 11.5px" : "600 12px"} "Inter Variable", sans-serif`;
    const size = { width: context.measureText(text).width, height: HEIGHT };
    const gap = (rank >= SYMBOL ? symbolRadius : radius) + (rank === SELECTED ? 6 : 3);
    const free = anywhere ? new LabelSpace(width, height) : space;
    const corner = free.place(toScreen(point), size, gap, rank > PLAIN);
    if (!corner) return false;
    const color = rank === PLAIN ? palette.faintText : palette.text;
    context.fillStyle = node === undefined ? palette.links.cut : color;
    if (anywhere) backWith(sheet, corner, size.width, palette.paper);
    context.strokeText(text, corner.x, corner.y + HEIGHT / 2);
    context.fillText(text, corner.x, corner.y + HEIGHT / 2);
    return true;
  }

  const most = (width * height) / ROOM / (visible.length > 300 ? 2 : 1);
  const shown = new Set<Label>();
  for (const label of visible.slice(0, 4 * most)) {
    if ((shown.size < most || label.rank > PLAIN) && paint(label)) shown.add(label);
  }
  const pointedAt = visible.find(({ node }) => node !== undefined && node === hovered);
  if (pointedAt && !shown.has(pointedAt)) paint({ ...pointedAt, rank: IN_AREA }, true);
}

function backWith({ context }: Sheet, { x, y }: Point, width: number, color: string): void {
  context.save();
  context.fillStyle = color;
  context.fillRect(x - 2, y - 2, width + 4, HEIGHT + 4);
  context.restore();
}
