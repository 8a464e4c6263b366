import { displayWidth, harmless } from "./terminal.ts";

const GAP = "  ";

export interface Column {
  readonly label: string;
  readonly align?: "left" | "right";
}

/** A header and rows, as lines with the columns aligned. */
export function alignTable(columns: readonly Column[], rows: readonly string[][]): string[] {
  const cells = [columns.map(({ label }) => label), ...rows].map((row) => row.map(harmless));
  const widths = columns.map((_, column) =>
    cells.reduce((widest, row) => Math.max(widest, displayWidth(row[column])), 0),
  );
  const pad = (cell: string, column: number): string => {
    const space = " ".repeat(widths[column] - displayWidth(cell));
    return columns[column].align === "right" ? space + cell : cell + space;
  };
  return cells.map((row) => row.map(pad).join(GAP).trimEnd());
}

/** Labels and their values, one pair a line. Pairs without a value are left out. */
export function alignFacts(facts: readonly [string, string | undefined][]): string[] {
  const known = facts.filter(([, value]) => value);
  const width = Math.max(...known.map(([label]) => label.length));
  return known.map(([label, value]) => label.padEnd(width) + GAP + value);
}

/** Breaks at spaces. A word longer than the width gets a line of its own. */
export function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const joined = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && displayWidth(joined) <= width) lines[lines.length - 1] = joined;
    else lines.push(word);
  }
  return lines;
}

/** At most `width` characters, the last an ellipsis if any were dropped. */
export function shorten(text: string, width: number): string {
  if (text.length <= width) return text;
  const characters = [...text.slice(0, 2 * width + 1)];
  return characters.length <= width ? text : `${characters.slice(0, width - 1).join("")}…`;
}
