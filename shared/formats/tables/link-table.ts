import { countOf, listOf, quote } from "../../base/wording.ts";
import { readConventions } from "../draft/conventions.ts";
import type { Draft } from "../draft/draft.ts";
import { applyExtras, EXTRAS } from "../draft/extras.ts";
import { addLinkPart } from "../draft/link-parts.ts";
import { type Route, routeColumns } from "./column-routes.ts";
import { findLinkHeader, type LinkHeader } from "./link-header.ts";
import { findMatrix, readMatrix } from "./matrix.ts";
import { RecentCells } from "./recent-cells.ts";
import { type Cell, isComment, type PlainRow, rowError, type Table } from "./table.ts";
import { addTableLayer, findLines } from "./table-layer.ts";

const TOTAL = /^((grand |sub)?totals?|sum|summe|gesamt)\b/i;
/** A sentence or a "label: value", which no one would take as a node's id. */
const NOTE = /:\s|^\S+\s+\S+\s+\S|^[*(]/;
const ABSENT = -1;

/** Reads a table with one row for each link or line, or else an adjacency matrix. */
export function readLinkTable(draft: Draft, table: Table, name = "links"): void {
  const lines = findLines(draft, table);
  const { headerLine, sourceColumn } = draft.options;
  const mayBeMatrix =
    !lines && headerLine === undefined && !sourceColumn && draft.nodeIds.length === 0;
  const matrix = mayBeMatrix ? findMatrix(table) : undefined;
  if (lines) addTableLayer(draft, { name, table }, lines);
  else if (matrix) readMatrix(draft, table, matrix);
  else addLinkPart(draft, () => readRows(draft, table));
  if (!matrix || matrix.names) return;
  draft.warnings.push(
    "The file is a square of numbers, and is read as an adjacency matrix. If each line is a link, set headerLine to 0.",
  );
}

function readRows(draft: Draft, table: Table): void {
  const first = draft.linkCount;
  const reader = new RowReader(draft, table, findLinkHeader(draft, table));
  const read = (cells: readonly Cell[], line: number): void => {
    try {
      reader.read(cells, line);
    } catch (error) {
      draft.faults.add(error);
    }
  };
  table.scan(read, (row) => reader.readOrdinary(row));
  if (first > 0) draft.links.setRowWord(first, draft.linkCount, table.rowWord);
  const { remarks } = reader;
  if (remarks.length > 0) {
    draft.leaveOut(
      `${countOf(remarks.length, "row")} with no link, on line ${listOf(remarks.map(String))}`,
    );
  }
  const { columns } = draft.links;
  if (columns.get(EXTRAS)?.every((cell) => applyExtras(draft, cell))) {
    columns.delete(EXTRAS);
    draft.directed = false;
  }
  readConventions(draft);
}

class RowReader {
  /** The lines of totals and notes. */
  readonly remarks: number[] = [];
  private readonly draft: Draft;
  private readonly table: Table;
  private readonly header: LinkHeader;
  private readonly routes: Route[];
  private readonly recent = new RecentCells();
  /** In Cutplan's own export, a row with one end is a node without links. */
  private readonly isExport: boolean;

  constructor(draft: Draft, table: Table, header: LinkHeader) {
    this.draft = draft;
    this.table = table;
    this.header = header;
    this.routes = routeColumns(draft, header);
    this.isExport = header.names?.includes(EXTRAS) ?? false;
    const [sourceColumn, targetColumn] = [this.nameAt(header.source), this.nameAt(header.target)];
    Object.assign(draft.report.used, { sourceColumn, targetColumn });
    draft.report.linkColumns.push(...(header.names ?? [sourceColumn, targetColumn]));
    if (draft.linkCount > 0) return;
    draft.directed = undefined;
    draft.links.table = draft.nodes.table = table;
  }

  read(cells: readonly Cell[], line: number): void {
    const { draft, header, isExport } = this;
    if (line <= header.line || (!isExport && isComment(cells))) return;
    const from = String(cells[header.source] ?? "");
    const to = String(cells[header.target] ?? "");
    const repeatsHeader =
      from === header.names?.[header.source] && to === header.names[header.target];
    if (repeatsHeader && !isExport) return;
    if (from !== "" && to !== "") this.add(cells, line, draft.addLinkByIds(from, to, line));
    else if (from !== "" && isExport) this.add(cells, line, ABSENT, draft.node(from));
    else if (isRemark(cells, from + to)) this.remarks.push(line);
    else {
      const column = this.nameAt(from === "" ? header.source : header.target);
      const fault = `the link at ${quote(from + to)} has no other end in ${quote(column)}. A node without links goes in a node table.`;
      throw rowError(this.table.rowWord, line, fault);
    }
  }

  /** Does what `read` would, if the row is just a link and its values. False for any other. */
  readOrdinary(row: PlainRow): boolean {
    const { routes, recent } = this;
    const { source, target, names, line } = this.header;
    const { text, starts, ends, width } = row;
    if (row.line <= line || !row.has(source) || !row.has(target)) return false;
    if (text[starts[0]] === "#" || (names && row.is(source, names[source]))) return false;
    for (let at = 0; at < width; at++) {
      if (at !== source && at !== target && routes[at]?.owner !== "link") return false;
    }
    const link = this.draft.addLinkBySpans(row, source, target, row.line);
    for (let at = 0; at < width; at++) {
      if (at === source || at === target || !row.has(at)) continue;
      routes[at].cells[link] = recent.cellAt(text, starts[at], ends[at]);
    }
    return true;
  }

  private shared(cell: Cell): Cell {
    return typeof cell === "string" ? this.recent.cellAt(cell, 0, cell.length) : cell;
  }

  /** The row is a link, or else a lone node. */
  private add(cells: readonly Cell[], line: number, link: number, lone = ABSENT): void {
    const { draft, header } = this;
    for (let at = 0; at < cells.length; at++) {
      if (at === header.source || at === header.target || cells[at] === "") continue;
      const { cells: column, owner } = this.routes[at] ?? this.addRoute(cells, line, at);
      if (link !== ABSENT) {
        if (owner === "link") column[link] = this.shared(cells[at]);
        else this.describeEnd(column, draft[owner][link], cells[at], line);
      } else if (owner === "source") this.describeEnd(column, lone, cells[at], line);
      else if (owner === "link" && this.nameAt(at) === EXTRAS) applyExtras(draft, cells[at]);
    }
  }

  private describeEnd(column: Route["cells"], node: number, cell: Cell, line: number): void {
    column[node] = cell;
    this.draft.nodes.lines.set(node, line);
  }

  /** A table without a header has as many columns as its rows do. */
  private addRoute(cells: readonly Cell[], line: number, at: number): Route {
    const { delimiter, rowWord } = this.table;
    if (this.header.names) {
      const advice = delimiter
        ? `Put quotes around a cell that holds ${quote(delimiter)}.`
        : "Give each column a heading.";
      const fault = `there are ${cells.length} cells under ${this.header.names.length} headings, the last ${quote(String(cells.at(-1)))}. ${advice}`;
      throw rowError(rowWord, line, fault);
    }
    const followsEnds = at === 2 && this.header.source + this.header.target === 1;
    if (followsEnds) this.draft.defaults.capacityColumn = this.nameAt(at);
    this.routes[at] = { cells: this.draft.links.column(this.nameAt(at)), owner: "link" };
    return this.routes[at];
  }

  private nameAt(at: number): string {
    return this.header.names?.[at] ?? `column ${at + 1}`;
  }
}

function isRemark(cells: readonly Cell[], onlyEnd: string): boolean {
  return onlyEnd === "" || TOTAL.test(onlyEnd) || (cells.length === 1 && NOTE.test(onlyEnd));
}
