import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { countOf } from "../../shared/wording.ts";
import { legendEntries } from "./legend-entries.ts";
import type { Drawing, Scene } from "./scene.ts";

export function Legend({ scene }: { scene: Scene }): VNode | null {
  const entries = useMemo(() => legendEntries(scene), [scene]);
  const note = positionNote(scene.drawing);
  if (entries.length === 0 && !note) return null;
  return (
    <div class="legend">
      <ul aria-label="Legend">
        {entries.map(({ text, path, color, width, dashes }) => (
          <li key={text}>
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
        ))}
      </ul>
      {note && <small>{note}</small>}
    </div>
  );
}

function positionNote({ basis, guessed }: Drawing): string | undefined {
  if (basis === "layout") return "Positions are schematic";
  return guessed > 0
    ? `${countOf(guessed, "node")} without coordinates, placed by neighbours`
    : undefined;
}
