import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { countOf } from "../../shared/wording.ts";
import { type LegendEntry, legendLines } from "./legend-entries.ts";
import type { Drawing, Scene } from "./scene.ts";

export function Legend({ scene }: { scene: Scene }): VNode {
  const [ofResult, ofCapacities] = useMemo(() => legendLines(scene), [scene]);
  return (
    <section class="legend" aria-label="Legend">
      <ul>{ofResult.map(entry)}</ul>
      <ul class="muted">
        {ofCapacities.map(entry)}
        <li class="position-note">{positionNote(scene.drawing)}</li>
      </ul>
    </section>
  );
}

function entry({ text, heading, path, color, width, dashes }: LegendEntry): VNode {
  return (
    <li key={text}>
      {heading}
      <svg viewBox="-12 -10 24 20" aria-hidden="true">
        <path
          d={path}
          fill={width ? "none" : color}
          stroke={width ? color : "none"}
          stroke-width={width}
          stroke-dasharray={dashes?.join(" ")}
        />
      </svg>
      {text}
    </li>
  );
}

function positionNote({ basis, guessed }: Drawing): string | undefined {
  if (basis === "layout") return "Positions are schematic";
  return guessed > 0
    ? `${countOf(guessed, "node")} without coordinates, placed by neighbours`
    : undefined;
}
