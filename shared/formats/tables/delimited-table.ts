import { quote } from "../../base/wording.ts";
import { ReadError } from "../core/read-error.ts";
import type { ReaderOptions } from "../core/reader-options.ts";
import { findEnds } from "../draft/end-columns.ts";
import { isWkt } from "../draft/geometry.ts";
import { DelimitedRows, type Dialect } from "./delimited-rows.ts";
import type { Cell } from "./table.ts";
import {
  HEAD_ROWS,
  Head,
  headerCandidates,
  isComment,
  type Row,
  rowError,
  type Table,
  usualWidth,
} from "./table.ts";

/** On a tie the first wins: a comma is the likeliest to stand inside a cell. */
const DELIMITERS = ["\t", ";", "|", ","];
const DELIMITER_NAMES = new Map([
  ["tab", "\t"],
  ["\\t", "\t"],
  ["space", " "],
]);
const HEAD_CHARACTERS = 1_000_000;
/** Excel's way to name the delimiter. */
const SEP_LINE = /^"?sep=(.)"?[,;\t]*(?=\n)/i;

/** CSV as in RFC 4180, with any delimiter and with spaces allowed around cells. */
export function delimitedTable(
  whole: string,
  { delimiter: given, quote: marks }: Pick<ReaderOptions, "delimiter" | "quote">,
  rowWord = "Line",
): Table {
  const sepLine = SEP_LINE.exec(whole);
  const text = sepLine ? whole.slice(sepLine[0].length) : whole;
  const start = text.slice(0, HEAD_CHARACTERS);
  const delimiter = given ? parseDelimiter(given) : (sepLine?.[1] ?? likeliestDelimiter(start));
  const isSingle = marks ? marks === "single" : hasSingleQuotes(start, delimiter);
  const dialect = { delimiter, quoteChar: isSingle ? "'" : '"' };
  return {
    head: readHead(start, dialect),
    delimiter,
    rowWord,
    scan(visit, takePlain) {
      const rows = rowsOf(text, dialect);
      while (rows.next()) {
        if (rows.isBroken) throw rowError(rowWord, rows.line, unmatched(dialect.quoteChar));
        if (!(rows.isPlain && takePlain?.(rows))) visit(rows.cells(), rows.line);
      }
    },
  };
}

function parseDelimiter(given: string): string {
  const delimiter = DELIMITER_NAMES.get(given.toLowerCase()) ?? given;
  if (delimiter.length === 1 && !/["\r\n\w\uFEFF]/.test(delimiter)) return delimiter;
  throw new ReadError(`delimiter: expected one mark such as ";", or "tab", not ${quote(given)}.`, {
    option: "delimiter",
  });
}

/** The one that shows a header with two ends, or else splits most rows alike. */
function likeliestDelimiter(start: string): string {
  const scored = DELIMITERS.filter((each) => start.includes(each)).map((delimiter) => {
    const head = readHead(start, { delimiter, quoteChar: '"' });
    const { width, rows } = usualWidth(head.filter(({ cells }) => !isComment(cells)));
    const hasHeader = headerCandidates(head).some(
      ({ cells }) => findEnds(cells.map(String)) || cells.some(isWholeWkt),
    );
    return { delimiter, score: (hasHeader ? HEAD_ROWS : 0) + rows + 1 - 1 / width };
  });
  return scored.sort((a, b) => b.score - a.score)[0]?.delimiter ?? ",";
}

/** The commas inside a line's shape part no cells. */
function isWholeWkt(cell: Cell): boolean {
  return isWkt(cell) && /,.*\)$/s.test(String(cell));
}

/** Whether every cell that opens with an apostrophe ends with one, and none opens with ". */
function hasSingleQuotes(start: string, delimiter: string): boolean {
  if (!start.includes("'") || /^[^\n]*\bcutplan\n/.test(start)) return false;
  const mark = escapeMark(delimiter);
  const lines = start.slice(0, start.lastIndexOf("\n") + 1 || undefined).replace(/^#.*/gm, "");
  const rest = lines.replace(
    new RegExp(`(?<=^|${mark}) *'(?:[^'\\n]|'')*' *(?=${mark}|$)`, "gm"),
    "",
  );
  return rest.length < lines.length && !new RegExp(`(^|${mark}) *['"]`, "m").test(rest);
}

function escapeMark(mark: string): string {
  return `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

function readHead(start: string, dialect: Dialect): Row[] {
  const head = new Head();
  const rows = rowsOf(start, dialect);
  while (!head.isFull && rows.next()) head.add(rows.cells(), rows.line);
  return head.rows;
}

function rowsOf(text: string, dialect: Dialect): DelimitedRows {
  return new DelimitedRows(dropSpacesBeforeQuotes(text, dialect), dialect);
}

function unmatched(mark: string): string {
  return `a cell that opens with ${mark} does not end with one. Inside such a cell, write ${mark}${mark} for each ${mark}.`;
}

/** People type `a, "b, c"`, in which a strict reader sees three cells. */
function dropSpacesBeforeQuotes(text: string, { delimiter, quoteChar: mark }: Dialect): string {
  const mayHaveSome =
    text.includes(mark) && text.includes(` ${mark}`) && text.includes(`${delimiter} `);
  if (delimiter === " " || !mayHaveSome) return text;
  return text.replace(
    new RegExp(`(^|${escapeMark(delimiter)}) *((?:${mark}[^${mark}]*${mark})+)`, "gm"),
    "$1$2",
  );
}
