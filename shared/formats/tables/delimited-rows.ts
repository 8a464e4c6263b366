import Papa from "papaparse";
import { standsAt } from "../../base/spans.ts";
import { indexOrEnd } from "../core/text-search.ts";
import { unguardText } from "./spreadsheet-text.ts";
import { dropEmptyEnd, type PlainRow } from "./table.ts";

export interface Dialect {
  readonly delimiter: string;
  readonly quoteChar: string;
}

const APOSTROPHE = 39;

/**
 * Steps through delimited text. Of a plain row it finds where each cell lies, and makes no string
 * unless asked to. A row is plain unless a cell has quotes around a quote or a line end, or an
 * apostrophe at one end; then the parser reads it. Cells and rows are as `Row` and `Table` have them.
 */
export class DelimitedRows implements PlainRow {
  readonly text: string;
  /** Where the row in hand starts. */
  line = 0;
  isPlain = true;
  /** Whether its quotes are unmatched. Its cells are then a guess. */
  isBroken = false;
  width = 0;
  /** By cell of a plain row. */
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  private readonly dialect: Dialect;
  private readonly quoteCode: number;
  private readonly parser: Papa.Parser;
  private parsed: string[] = [];
  private at = 0;
  private nextLine = 1;
  /** It may lie many lines ahead, and is then not looked for again. */
  private nextDelimiter = -1;

  constructor(text: string, dialect: Dialect) {
    this.text = text;
    this.dialect = dialect;
    this.quoteCode = dialect.quoteChar.charCodeAt(0);
    this.parser = new Papa.Parser({ ...dialect, newline: "\n", preview: 1, fastMode: false });
  }

  /** False past the last row. */
  next(): boolean {
    this.width = 0;
    while (this.width === 0 && this.at < this.text.length) {
      this.line = this.nextLine;
      this.isBroken = false;
      this.isPlain = this.findCells();
      if (!this.isPlain) this.parseRow();
    }
    return this.width > 0;
  }

  has(column: number): boolean {
    return column < this.width && this.starts[column] < this.ends[column];
  }

  is(column: number, word: string): boolean {
    return standsAt(word, this.text, this.starts[column], this.ends[column]);
  }

  cells(): string[] {
    if (!this.isPlain) return this.parsed;
    const { text, starts, ends } = this;
    const cells = new Array<string>(this.width);
    for (let at = 0; at < cells.length; at++) cells[at] = text.slice(starts[at], ends[at]);
    return cells;
  }

  /** Moves past the line only if it is a plain row. */
  private findCells(): boolean {
    const { text, dialect } = this;
    const lineEnd = indexOrEnd(text, "\n", this.at);
    for (let column = 0, start = this.at; start <= lineEnd; column++) {
      const quotes = start < lineEnd && text.charCodeAt(start) === this.quoteCode ? 1 : 0;
      const closing = quotes ? indexOrEnd(text, dialect.quoteChar, start + 1) : start;
      if (closing > lineEnd) return false;
      if (this.nextDelimiter < closing) {
        this.nextDelimiter = indexOrEnd(text, dialect.delimiter, closing);
      }
      const end = Math.min(this.nextDelimiter, lineEnd);
      if (quotes && end !== closing + 1) return false;
      if (!this.setCell(column, start + quotes, end - quotes)) return false;
      start = end + 1;
    }
    this.at = lineEnd + 1;
    this.nextLine++;
    return true;
  }

  /** False if the cell may be guarded. */
  private setCell(column: number, start: number, end: number): boolean {
    const { text, starts, ends } = this;
    starts[column] = start;
    ends[column] = end;
    if (start === end) return true;
    if (!isPlainEdge(text.charCodeAt(start)) || !isPlainEdge(text.charCodeAt(end - 1))) {
      const rest = text.slice(start, end).trimStart();
      const cell = rest.trimEnd();
      if (cell.startsWith("'") || cell.endsWith("'")) return false;
      starts[column] = end - rest.length;
      ends[column] = starts[column] + cell.length;
    }
    if (starts[column] < ends[column]) this.width = column + 1;
    return true;
  }

  private parseRow(): void {
    const { text } = this;
    const { data, errors, meta } = this.parseLines();
    this.parsed = dropEmptyEnd(data[0].map((cell) => unguardText(cell.trim())));
    this.width = this.parsed.length;
    this.isBroken = errors.length > 0;
    const end = meta.truncated ? this.at + meta.cursor : text.length;
    for (; this.at < end; this.nextLine++) this.at = indexOrEnd(text, "\n", this.at) + 1;
  }

  /** The parser searches all that it gets, so it gets more lines only until a row ends in them. */
  private parseLines(): Papa.ParseResult<string[]> {
    const { text, at } = this;
    for (let end = indexOrEnd(text, "\n", at); ; end = indexOrEnd(text, "\n", 2 * end - at + 1)) {
      const result = this.parser.parse(`${text.slice(at, end)}\n`, 0, false);
      if (result.meta.truncated || end === text.length) return result;
    }
  }
}

/** True only of characters that `trim` and `unguardText` keep at a cell's end, and of most of those. */
function isPlainEdge(code: number): boolean {
  return code > APOSTROPHE && code < 0xa0;
}
