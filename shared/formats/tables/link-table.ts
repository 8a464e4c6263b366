import { countOf, listOf, quote } from "../../wording.ts";
import { rankColumns } from "../draft/column-roles.ts";
import type { Draft } from "../draft/draft.ts";
import { applyExtras, EXTRAS } from "../draft/extras.ts";
import { parseHeading } from "../draft/headings.ts";
import type { Cells } from "../draft/records.ts";
import { findEndPairs } from "./end-columns.ts";
import { findLinkHeader, type LinkHeader } from "./link-header.ts";
import { type Cell, isComment, rowError, type Table } from "./table.ts";

/** Where a column's cells go: to the link, or to one of its end nodes. */
interface Route {
  readonly cells: Cells;
  readonly owner: "link" | "source" | "target";
}

const TOTAL = /^((grand |sub)?totals?|sum|summe|gesamt)\b/i;
/** A sentence or a "label: value", which no one would take as a node's id. */
const NOTE = /:\s|^\S+\s+\S+\s+\S|^[*(]/;

/** Reads a table with one row for each link. */
export function readLinkTable(draft: Draft, table: Table): void {
  const header = findLinkHeader(draft, table);
  const { source, target, names } = header;
  const nameAt = (at: number) => names?.[at] ?? `column ${at + 1}`;
  draft.directed = undefined;
  draft.links.table = draft.nodes.table = table;
  Object.assign(draft.report.used, { sourceColumn: nameAt(source), targetColumn: nameAt(target) });
  draft.report.linkColumns = [...(names ?? [nameAt(source), nameAt(target)])];
  if (!names && source + target === 1) draft.defaults.capacityColumn = nameAt(2);

  const isExport = names?.includes(EXTRAS) ?? false;
  const routes = names ? routeColumns(draft, header, names, isExport) : [];
  const passedOver: number[] = [];
  const fail = (line: number, fault: string) => rowError(table.rowWord, line, fault);

  const addRow = (cells: readonly Cell[], line: number, from: number, to: number): void => {
    const link = to < 0 ? -1 : draft.addLink(from, to, line);
    for (let at = 0; at < cells.length; at++) {
      if (at === source || at === target || cells[at] === "") continue;
      if (names && at >= names.length) throw fail(line, tooManyCells(cells, names, table));
      routes[at] ??= { cells: draft.links.column(nameAt(at)), owner: "link" };
      const { cells: column, owner } = routes[at];
      const row = owner === "link" ? link : owner === "source" ? from : to;
      if (row >= 0) column[row] = cells[at];
      else if (nameAt(at) === EXTRAS) applyExtras(draft, cells[at]);
      if (row >= 0 && owner !== "link") draft.nodes.lines.set(row, line);
    }
  };

  table.scan((cells, line) => {
    if (line <= header.line || isComment(cells)) return;
    const [from, to] = [String(cells[source] ?? ""), String(cells[target] ?? "")];
    if (from === names?.[source] && to === names[target] && !isExport) return;
    if (from !== "" && to !== "") addRow(cells, line, draft.node(from), draft.node(to));
    else if (from !== "" && isExport) addRow(cells, line, draft.node(from), -1);
    else if (isRemark(cells, from + to)) passedOver.push(line);
    else throw fail(line, missingEnd(from + to, nameAt(from === "" ? source : target)));
  });

  if (passedOver.length > 0) {
    const lines = listOf(passedOver.map(String));
    draft.leaveOut(`${countOf(passedOver.length, "row")} with no link, on line ${lines}`);
  }
  readSpecialColumns(draft);
}

function isRemark(cells: readonly Cell[], onlyEnd: string): boolean {
  return onlyEnd === "" || TOTAL.test(onlyEnd) || (cells.length === 1 && NOTE.test(onlyEnd));
}

function missingEnd(onlyEnd: string, column: string): string {
  return `the link at ${quote(onlyEnd)} has no other end in ${quote(column)}. A node without links goes in a node table.`;
}

function tooManyCells(cells: readonly Cell[], names: readonly string[], table: Table): string {
  const advice = table.delimiter
    ? `Put quotes around a cell that holds ${quote(table.delimiter)}.`
    : "Give each column a heading.";
  return `there are ${cells.length} cells under ${names.length} headings, the last ${quote(String(cells.at(-1)))}. ${advice}`;
}

/** A pair such as "from lat" and "to lat" describes the end nodes; other columns, the link. */
function routeColumns(
  draft: Draft,
  header: LinkHeader,
  names: readonly string[],
  isExport: boolean,
): Route[] {
  const routes: Route[] = [];
  const isEnd = (at: number) => at === header.source || at === header.target;
  const route = (source: number, target: number, column: string): void => {
    if (isEnd(source) || isEnd(target) || routes[source] || routes[target]) return;
    routes[source] = { cells: draft.nodes.column(column), owner: "source" };
    routes[target] = { cells: draft.nodes.column(column), owner: "target" };
  };
  names.forEach((name, at) => {
    const twin =
      isExport && name.startsWith("source ") ? names.indexOf(`target ${name.slice(7)}`) : -1;
    if (twin >= 0) route(at, twin, name.slice(7));
  });
  for (const { source, target, stem } of isExport ? [] : findEndPairs(names)) {
    const roles = ["nameColumn", "xColumn", "yColumn"] as const;
    if (roles.some((role) => rankColumns(role, [stem]).length > 0)) route(source, target, stem);
  }
  names.forEach((name, at) => {
    if (!isEnd(at)) routes[at] ??= { cells: draft.links.column(name), owner: "link" };
  });
  return routes;
}

/** An export's extras, and the column in which Gephi says whether each link is directed. */
function readSpecialColumns(draft: Draft): void {
  const { columns, kept } = draft.links;
  if (columns.has(EXTRAS) && columns.get(EXTRAS)?.every((cell) => applyExtras(draft, cell))) {
    columns.delete(EXTRAS);
    draft.directed = false;
  }
  for (const [name, cells] of columns) {
    if (parseHeading(name).key !== "type" || kept.has(name) || cells.length === 0) continue;
    if (!cells.every((cell) => /^(un)?directed$/i.test(String(cell)))) continue;
    cells.forEach((cell, link) => {
      draft.isArc[link] = /^d/i.test(String(cell));
    });
    columns.delete(name);
    draft.directed = false;
  }
}
