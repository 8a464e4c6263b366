import { quote } from "../../base/wording.ts";
import { rankColumns } from "./column-roles.ts";
import type { Draft } from "./draft.ts";
import { type DecimalMark, parseNumberText } from "./number-text.ts";
import type { Cells, Records } from "./records.ts";

/** "1,250" and "1.250" are each 1.25 to some and 1250 to others. */
const DOUBTFUL = /^\D{0,4}[1-9]\d{0,2}[.,]\d{3}(?![\d.,]|e[+-]?\d)/i;

/**
 * The decimal mark of a column. Undefined if each of its numbers can be read in only one way.
 * A doubt is settled by the column's other numbers, then by the table's, then by its delimiter.
 */
export function chooseDecimalMark(
  draft: Draft,
  records: Records,
  column: string,
): DecimalMark | undefined {
  if (draft.options.decimal) return draft.options.decimal;
  const cells = records.column(column);
  const isDoubtful = (cell: unknown) =>
    typeof cell === "string" && cell.length >= "1,250".length && DOUBTFUL.test(cell);
  const first = cells.findIndex(isDoubtful);
  if (first < 0) return undefined;
  const withComma = cells.findIndex((cell) => isDoubtful(cell) && String(cell).includes(","));
  const row = withComma >= 0 ? withComma : first;

  const delimiter = records.table?.delimiter;
  const own = shownMark([cells]);
  if (withComma < 0 && delimiter !== ";") return own ?? "point";
  const mark = own ?? shownMark(otherNumberColumns(records));
  if (mark) return mark;

  const text = String(cells[row]);
  const [point, comma] = (["point", "comma"] as const).map(
    (each) => parseNumberText(text.replace(/^\D+/, ""), each)?.value,
  );
  // Spreadsheets part cells by semicolons just where the decimal mark is a comma.
  const likely = delimiter === ";" ? "comma" : "point";
  if (withComma < 0 || (delimiter !== ";" && delimiter !== ",")) {
    const fault = `${quote(text)} could be ${point} or ${comma}. Set decimal to "point" or "comma".`;
    throw records.error(row, fault, { column, option: "decimal", choices: ["point", "comma"] });
  }
  const [taken, other, otherMark] =
    likely === "point" ? [point, comma, "comma"] : [comma, point, "point"];
  draft.warnings.push(
    `${records.place(row, column)}: ${quote(text)} was read as ${taken}. If it is ${other}, set decimal to "${otherMark}".`,
  );
  return likely;
}

/** Leaves out lists and labels, in which "1,2" or "1.2" is no number. */
function otherNumberColumns({ columns }: Records): Cells[] {
  const labels = (["groupsColumn", "linkIdColumn", "nameColumn"] as const).flatMap((role) =>
    rankColumns(role, columns.keys()).map(({ name }) => name),
  );
  return [...columns].filter(([name]) => !labels.includes(name)).map(([, cells]) => cells);
}

/** The mark that some of these cells need, unless others need the other. */
function shownMark(columns: readonly Cells[]): DecimalMark | undefined {
  const shown = new Set<DecimalMark>();
  for (const cell of columns.flat()) {
    if (typeof cell !== "string" || !/[.,]/.test(cell) || DOUBTFUL.test(cell)) continue;
    const [point, comma] = [parseNumberText(cell, "point"), parseNumberText(cell, "comma")];
    if (!point !== !comma) shown.add(point ? "point" : "comma");
  }
  return shown.size === 1 ? [...shown][0] : undefined;
}
