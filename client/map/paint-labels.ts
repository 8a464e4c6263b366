import type { Sheet } from "./canvas-layer.ts";
import { LabelSpace } from "./label-space.ts";
import type { Label } from "./labels.ts";
import { endPoints, symbolScale } from "./overlay-marks.ts";
import type { Scene } from "./scene.ts";
import { nodeRadius } from "./sizes.ts";
import { SYMBOL_RADIUS } from "./symbols.ts";

const HEIGHT = 14;
const GAP = 3;
/** Square pixels of the map for each label, and twice that in a crowd. */
const ROOM = 8000;
/** Among more nodes than this, labels no longer try to keep off the links. */
const CROWD = 300;

export function paintLabels(sheet: Sheet, scene: Scene, labels: Label[], hovered?: string): void {
  const { context, width, height, toScreen, shows } = sheet;
  const { palette, drawing } = scene;
  const plainRadius = nodeRadius(drawing.network.document) * sheet.growth;
  const symbolRadius = SYMBOL_RADIUS * symbolScale(sheet, scene);
  const radiusOf = ({ hasSymbol }: Label) => (hasSymbol ? symbolRadius : plainRadius);
  const visible = labels.filter(({ point }) => shows(toScreen(point)));
  const isCrowded = visible.length > CROWD;

  const space = new LabelSpace(width, height);
  for (const label of visible) {
    if (label.node === undefined) continue;
    space.addNode(toScreen(label.point), radiusOf(label));
    for (const link of isCrowded ? [] : drawing.network.linksAt(label.node)) {
      const [from, to] = endPoints(drawing, link).map(toScreen);
      space.addLink(from, to);
    }
  }

  function paint(label: Label, within: LabelSpace, outline: number): boolean {
    const { node, text, point, rank } = label;
    context.font = `${rank === 0 ? "450 11.5px" : "600 12px"} "Inter Variable", sans-serif`;
    const size = { width: context.measureText(text).width, height: HEIGHT };
    const corner = within.place(toScreen(point), size, radiusOf(label) + GAP, rank > 0);
    if (!corner) return false;
    const color = rank === 0 ? palette.faintText : palette.text;
    context.fillStyle = node === undefined ? palette.links.cut : color;
    context.lineWidth = outline;
    context.strokeText(text, corner.x, corner.y + HEIGHT / 2);
    context.fillText(text, corner.x, corner.y + HEIGHT / 2);
    return true;
  }

  context.textBaseline = "middle";
  context.strokeStyle = palette.paper;
  const most = (width * height) / ROOM / (isCrowded ? 2 : 1);
  const shown = new Set<Label>();
  for (const label of visible.slice(0, 4 * most)) {
    if ((shown.size < most || label.rank > 0) && paint(label, space, 3)) shown.add(label);
  }
  // The node under the pointer is named in any case, with an outline that hides what is below.
  const pointedAt = visible.find(({ node }) => node !== undefined && node === hovered);
  if (pointedAt && !shown.has(pointedAt)) {
    paint({ ...pointedAt, rank: 1 }, new LabelSpace(width, height), 10);
  }
}
