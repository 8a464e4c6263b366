import { type Spans, standsAt } from "../../base/spans.ts";
import { indexOrEnd } from "../core/text-search.ts";

/**
 * Steps through delimited text that has no quotes. It finds where each cell lies, and makes no
 * string unless asked to. Cells and rows are as `Row` and `Table` describe them.
 */
export class BareRows implements Spans {
  readonly text: string;
  line = 0;
  width = 0;
  /** By cell of the row in hand. */
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  private readonly delimiter: string;
  private at = 0;
  /** It may lie many lines ahead, and is then not looked for again. */
  private nextDelimiter = -1;

  constructor(text: string, delimiter: string) {
    this.text = text;
    this.delimiter = delimiter;
  }

  /** False past the last row. */
  next(): boolean {
    this.width = 0;
    while (this.width === 0 && this.at < this.text.length) this.readLine();
    return this.width > 0;
  }

  has(column: number): boolean {
    return column < this.width && this.starts[column] < this.ends[column];
  }

  is(column: number, word: string): boolean {
    return standsAt(word, this.text, this.starts[column], this.ends[column]);
  }

  cells(): string[] {
    const { text, starts, ends } = this;
    const cells = new Array<string>(this.width);
    for (let at = 0; at < cells.length; at++) cells[at] = text.slice(starts[at], ends[at]);
    return cells;
  }

  private readLine(): void {
    const { text } = this;
    const lineEnd = indexOrEnd(text, "\n", this.at);
    this.line++;
    for (let column = 0; this.at <= lineEnd; column++) {
      if (this.nextDelimiter < this.at)
        this.nextDelimiter = indexOrEnd(text, this.delimiter, this.at);
      const end = Math.min(this.nextDelimiter, lineEnd);
      this.setCell(column, this.at, end);
      if (this.starts[column] < this.ends[column]) this.width = column + 1;
      this.at = end + 1;
    }
  }

  private setCell(column: number, start: number, end: number): void {
    const { text, starts, ends } = this;
    starts[column] = start;
    ends[column] = end;
    if (start === end || (isVisible(text.charCodeAt(start)) && isVisible(text.charCodeAt(end - 1))))
      return;
    const cell = text.slice(start, end).trimStart();
    starts[column] = end - cell.length;
    ends[column] = starts[column] + cell.trimEnd().length;
  }
}

/** True only of characters that `trim` keeps, and of most of those. */
function isVisible(code: number): boolean {
  return code > 0x20 && code < 0xa0;
}
