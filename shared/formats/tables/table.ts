import type { Spans } from "../../base/spans.ts";
import { formatNumber } from "../../base/wording.ts";
import { checkLimit } from "../core/limits.ts";
import { ReadError } from "../core/read-error.ts";
import type { JsonObject } from "../draft/attributes.ts";
import { isWkt } from "../draft/geometry.ts";

export type Cell = string | number | boolean;

/** Cells are trimmed, "" is an empty one, and the last one is never empty. */
export interface Row {
  readonly cells: readonly Cell[];
  readonly line: number;
}

/** A row by where its cells lie in a text. */
export interface PlainRow extends Spans {
  readonly line: number;
  readonly width: number;
  /** Whether the cell is not empty. */
  has(column: number): boolean;
  is(column: number, word: string): boolean;
}

/** Rows of cells, from delimited text, an edge list or a sheet. Empty rows are passed over. */
export interface Table {
  /** The first rows, in which the header is looked for. */
  readonly head: readonly Row[];
  readonly delimiter?: string;
  /** How a message begins that points at a row: "Line", or `Sheet "Links", row`. */
  readonly rowWord: string;
  /**
   * Visits every row, without holding them all. Where it is cheaper, a row is first offered to
   * `takePlain`, and is not visited if that takes it.
   */
  scan(
    visit: (cells: readonly Cell[], line: number) => void,
    takePlain?: (row: PlainRow) => boolean,
  ): void;
}

export interface NamedTable {
  readonly name: string;
  readonly table: Table;
  readonly isHidden?: boolean;
}

export const HEAD_ROWS = 100;
const MAX_HEAD_ROWS = 5_000;

/** Collects rows until it has `HEAD_ROWS` past any preamble of comments and lone sentences. */
export class Head {
  readonly rows: Row[] = [];
  private bodyRows = 0;

  get isFull(): boolean {
    return this.bodyRows >= HEAD_ROWS || this.rows.length >= MAX_HEAD_ROWS;
  }

  add(cells: readonly Cell[], line: number): void {
    this.rows.push({ cells, line });
    // A remark with a comma in it has two cells, of which one is a sentence.
    const isProse =
      cells.length < 4 &&
      cells.some((cell) => /^\S+(\s+\S+){4}|:\s/.test(String(cell).slice(0, 200)) && !isWkt(cell));
    if (cells.length > 1 && !isComment(cells) && !isProse) this.bodyRows++;
  }
}

/** A table of rows that are all at hand. */
export function tableOfRows(rows: readonly Row[], rowWord: string): Table {
  const head = new Head();
  for (const { cells, line } of rows) if (!head.isFull) head.add(cells, line);
  return {
    head: head.rows,
    rowWord,
    scan(visit) {
      for (const { cells, line } of rows) visit(cells, line);
    },
  };
}

/** The rows among which a header would be: the first few past any preamble. */
export function headerCandidates(head: readonly Row[]): Row[] {
  const { width } = usualWidth(head.filter(({ cells }) => !isComment(cells)));
  const body = head.findIndex(({ cells }) => cells.length >= width && !isComment(cells));
  return [...head.slice(0, 20), ...head.slice(Math.max(20, body - 2), body + 3)];
}

/** The cells of a column in the head, below a given line. */
export function sampleBelow({ head }: Table, line: number): (column: number) => Cell[] {
  const rows = head.filter((row) => row.line > line && !isComment(row.cells));
  return (column) => rows.map(({ cells }) => cells[column] ?? "");
}

/** Visits the rows below a header as records. Their empty cells are absent. */
export function forEachRecord(
  table: Table,
  header: Row,
  visit: (fields: JsonObject, line: number) => void,
): void {
  checkLimit("columns", header.cells.length);
  const names = columnNames(header.cells);
  table.scan((cells, line) => {
    if (line <= header.line || isComment(cells)) return;
    if (cells.length > names.length) {
      throw rowError(
        table.rowWord,
        line,
        `there are ${cells.length} cells under ${names.length} headings.`,
      );
    }
    visit(
      Object.fromEntries(cells.flatMap((cell, at) => (cell === "" ? [] : [[names[at], cell]]))),
      line,
    );
  });
}

export function dropEmptyEnd<Cells extends Cell[]>(cells: Cells): Cells {
  while (cells.length > 0 && cells[cells.length - 1] === "") cells.pop();
  return cells;
}

/** The commonest number of cells above 1, and how many rows have it. */
export function usualWidth(rows: readonly Row[]): { width: number; rows: number } {
  const counts = new Map<number, number>();
  let usual = { width: 1, rows: 0 };
  for (const { cells } of rows) {
    const count = (counts.get(cells.length) ?? 0) + 1;
    counts.set(cells.length, count);
    if (cells.length > 1 && count > usual.rows) usual = { width: cells.length, rows: count };
  }
  return usual;
}

/** Names for a header's cells that are neither empty nor repeated. */
export function columnNames(cells: readonly Cell[]): string[] {
  const seen = new Set<string>();
  return cells.map((cell, index) => {
    let name = cell === "" ? `column ${index + 1}` : String(cell);
    while (seen.has(name)) name = `${name} (column ${index + 1})`;
    seen.add(name);
    return name;
  });
}

/** A line that a person added between the rows. */
export function isComment(cells: readonly Cell[]): boolean {
  const [first] = cells;
  if (typeof first !== "string" || !first.startsWith("#")) return false;
  return cells.length === 1 || /^#+(\s|$)/.test(first);
}

export function rowError(rowWord: string, line: number, fault: string): ReadError {
  return new ReadError(`${rowWord} ${formatNumber(line)}: ${fault}`, { line });
}

export function isNumeric(cell: Cell | undefined): boolean {
  return /^([+-]?[.,]?\d|inf$|unlimited$)/i.test(String(cell));
}
