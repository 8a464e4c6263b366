import { effect, type ReadonlySignal, signal } from "@preact/signals";
import { canvasLayer } from "./canvas-layer.ts";
import { type Country, loadCountries, paintLand } from "./land.ts";
import type { Renderer } from "./renderer.ts";
import type { Scene } from "./scene.ts";
import { paintShading } from "./shading.ts";

const countries = signal<Country[]>();

/** Paints what lies under the network: the land, and the shading of marked areas. */
export function controlBackdrop(renderer: Renderer, scene: ReadonlySignal<Scene>): () => void {
  const nextSheet = canvasLayer(renderer, "below");
  renderer.on("afterRender", () => {
    const sheet = nextSheet();
    const { drawing, palette } = scene.peek();
    const land = drawing.basis === "degrees" ? countries.peek() : undefined;
    sheet.context.fillStyle = land ? palette.sea : palette.paper;
    sheet.context.fillRect(0, 0, sheet.width, sheet.height);
    if (land) paintLand(sheet, land, palette);
    paintShading(sheet, scene.peek());
  });

  return effect(() => {
    if (scene.value.drawing.basis !== "degrees") return;
    if (countries.value) renderer.scheduleRender();
    else {
      loadCountries().then(
        (loaded) => {
          countries.value = loaded;
        },
        // The land is a nicety: without it the network is drawn on plain paper.
        () => {},
      );
    }
  });
}
