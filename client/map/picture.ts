import { legendLines } from "./legend-entries.ts";
import type { Renderer } from "./renderer.ts";
import type { Scene } from "./scene.ts";

const ROW = 22;
const SWATCH = 32;
const MARGIN = 14;
const FONT = '12px "Inter Variable", sans-serif';

/** The map's canvases as one, with the legend in a strip below. */
export function takePicture(renderer: Renderer, scene: Scene): HTMLCanvasElement {
  const { width, height } = renderer.getDimensions();
  const canvas = document.createElement("canvas");
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  context.font = FONT;
  let [x, y] = [MARGIN, height + ROW];
  const entries = legendLines(scene)
    .flat()
    .map((entry) => {
      const indent = entry.heading ? context.measureText(entry.heading).width + 6 : 0;
      const room = indent + SWATCH + context.measureText(entry.text).width + MARGIN;
      if (x + room > width) [x, y] = [MARGIN, y + ROW];
      x += room;
      return { ...entry, x: x - room + indent, y, indent };
    });

  const fullHeight = entries.length > 0 ? y + ROW : height;
  canvas.width = width * devicePixelRatio;
  canvas.height = fullHeight * devicePixelRatio;
  context.scale(devicePixelRatio, devicePixelRatio);
  context.fillStyle = scene.palette.paper;
  context.fillRect(0, 0, width, fullHeight);
  // WebGL keeps its pixels only until the frame is shown, so it draws one more.
  renderer.refresh();
  for (const layer of renderer.getContainer().querySelectorAll("canvas")) {
    context.drawImage(layer, 0, 0, width, height);
  }

  context.font = FONT;
  context.textBaseline = "middle";
  for (const { text, path, color, width, dashes, heading = "", indent, x, y } of entries) {
    context.fillStyle = scene.palette.text;
    context.fillText(heading, x - indent, y);
    context.fillText(text, x + SWATCH, y);
    context.save();
    context.translate(x + SWATCH / 2 - 2, y);
    context.fillStyle = context.strokeStyle = color;
    context.lineWidth = width ?? 1;
    context.setLineDash(dashes ?? []);
    if (width) context.stroke(new Path2D(path));
    else context.fill(new Path2D(path));
    context.restore();
  }
  return canvas;
}
