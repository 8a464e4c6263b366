import { shortDecimal } from "../../base/spans.ts";
import { countOf, quote } from "../../base/wording.ts";
import type { Json } from "../../network/model.ts";
import type { ReadError } from "../core/read-error.ts";
import type { ChosenColumn, Role } from "./column-roles.ts";
import { chooseDecimalMark } from "./decimal-mark.ts";
import type { Draft } from "./draft.ts";
import { type DecimalMark, parseNumberText, type WrittenNumber } from "./number-text.ts";
import { remembering } from "./remembering.ts";

const POINTED = /^\d{1,30}\.\d{1,30}$/;
const UNLIMITED = /^\+?(inf|infinity|infinite|unlimited|∞)$/i;
const PLACEHOLDER = /^(-+|–|—|\?|#?n\/?a|n\.a\.|nan|null|none|unknown|tbd|\\N)$/i;
const CURRENCY = /^(?:[A-Z]{0,2}\p{Sc}|[A-Z]{3}\s)\s?/u;

export function cellError(chosen: ChosenColumn, row: number, fault: string): ReadError {
  const { records, column, role } = chosen;
  return records.error(
    row,
    `${showCell(records.column(column)[row])} ${fault}. Correct it, or set ${role} to another column or "none".`,
    { column, option: role, choices: [...records.columns.keys()] },
  );
}

function showCell(cell: Json | undefined): string {
  return quote(typeof cell === "object" ? JSON.stringify(cell) : String(cell));
}

/** Visits each number of a column with the text that follows it. Empty cells are passed over. */
export function forEachNumber(
  draft: Draft,
  chosen: ChosenColumn,
  visit: (row: number, value: number, suffix: string) => void,
  mark: DecimalMark | undefined = chooseDecimalMark(draft, chosen.records, chosen.column),
): void {
  const { records, column } = chosen;
  const cells = records.column(column);
  const placeholders: number[] = [];
  const read = remembering((text: string) => readText(draft, chosen.role, text, mark));
  const readCell = (row: number, cell: Json): void => {
    const plain = plainValue(cell, mark);
    if (!Number.isNaN(plain)) {
      visit(row, plain, "");
      return;
    }
    const text = typeof cell === "object" ? "{}" : String(cell).trim();
    const number = read(text);
    if (number) visit(row, number.value, number.suffix);
    else if (PLACEHOLDER.test(text)) placeholders.push(row);
    else if (text !== "") throw cellError(chosen, row, notANumber(draft, text));
  };
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row];
    try {
      if (cell !== undefined && cell !== null) readCell(row, cell);
    } catch (error) {
      draft.faults.add(error);
    }
  }
  if (placeholders.length > 0) {
    const [row] = placeholders;
    const others = placeholders.length - 1;
    const more = others > 0 ? `, as with ${countOf(others, "more cell")}` : "";
    draft.warnings.push(
      `${records.place(row, column)}: ${showCell(cells[row])} is taken as no value${more}.`,
    );
  }
}

/** NaN for a cell that needs a closer look. */
function plainValue(cell: Json, mark: DecimalMark | undefined): number {
  if (typeof cell !== "string") return typeof cell === "number" ? cell + 0 : Number.NaN;
  if (mark === "comma" && cell.includes(".")) return Number.NaN;
  const short = shortDecimal(cell);
  if (short >= 0) return short;
  return POINTED.test(cell) ? Number(cell) : Number.NaN;
}

function notANumber({ options: { decimal } }: Draft, text: string): string {
  if (text.startsWith("=")) return "is a formula that was saved without its value";
  return decimal ? `is not a number with a decimal ${decimal}` : "is not a number";
}

function readText(
  draft: Draft,
  role: Role,
  text: string,
  mark: DecimalMark | undefined,
): WrittenNumber | undefined {
  if (UNLIMITED.test(text)) return { value: Infinity, suffix: "" };
  const bare =
    role === "costColumn" || role === "siteCostColumn" ? text.replace(CURRENCY, "") : text;
  const marks = draft.options.decimal ? [] : (["point", "comma"] as const);
  for (const each of mark ? [mark, ...marks] : marks) {
    const number = parseNumberText(bare, each);
    if (!number) continue;
    if (bare.includes(",") || (each === "comma" && bare.includes("."))) draft.report.decimal = each;
    return number;
  }
  return undefined;
}
