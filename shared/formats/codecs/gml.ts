import { countOf } from "../../base/wording.ts";
import type { Json, Network } from "../../network/model.ts";
import { linkCount, linkId } from "../../network/model.ts";
import { errorAtLine, ReadError } from "../core/read-error.ts";
import { isObject } from "../draft/attributes.ts";
import type { Draft } from "../draft/draft.ts";
import { describeNetwork, EXTRAS } from "../draft/extras.ts";
import { forEachNodePair } from "../draft/node-pairs.ts";
import { numberOrText } from "../draft/number-text.ts";
import { type GmlEntry, GmlScanner } from "../syntax/gml-syntax.ts";
import type { Dialect, ExportColumn, Scalar } from "../writing/export-columns.ts";
import { exportColumns } from "../writing/export-columns.ts";

type Unescape = (text: string) => string;

/** NetworkX puts this first in a list of one item, to tell it from a single value. */
const LIST_START = "_networkx_list_start";

/** GML as Himsolt defined it, and as NetworkX, igraph, yEd and the Topology Zoo write it. */
export async function read(draft: Draft, text: string): Promise<void> {
  const unescapeText = await entityDecoder(text);
  const scanner = new GmlScanner(text);
  const own: GmlEntry[] = [];
  let graphs = 0;
  const visitPart = (entry: GmlEntry): void => {
    const { key, value, line } = entry;
    if (key === "node" && typeof value !== "string") addNode(draft, value, line, unescapeText);
    else if (key === "edge" && typeof value !== "string") addEdge(draft, value, line, unescapeText);
    else own.push(entry);
  };
  const enterGraph = (key: string): boolean => {
    if (key.toLowerCase() !== "graph") return false;
    scanner.readList(1, graphs++ === 0 ? visitPart : () => {});
    return true;
  };
  scanner.readList(0, () => {}, enterGraph);
  if (graphs === 0) throw new ReadError('The file has no "graph [ … ]", which GML needs.');
  if (graphs > 1) draft.leaveOut(`${countOf(graphs - 1, "graph")} after the first`);
  draft.requireDeclaredEnds();

  const attributes = toFields(own, unescapeText);
  draft.directed = attributes.get("directed") === 1;
  for (const key of ["directed", "multigraph"]) attributes.delete(key);
  describeNetwork(draft, attributes);
  // GML ids are whole numbers, so an export gives the true ids as labels.
  if (attributes.has(EXTRAS)) draft.renameNodes("label");
}

/** The table of HTML's named entities is large, and most files need none of it. */
async function entityDecoder(text: string): Promise<Unescape> {
  if (!text.includes("&")) return (value) => value;
  if (!/&(?!amp;)[#\w]+;/.test(text)) return (value) => value.replaceAll("&amp;", "&");
  const { decodeHTMLStrict } = await import("entities/decode");
  return (value) => (value.includes("&") ? decodeHTMLStrict(value) : value);
}

function addNode(draft: Draft, entries: GmlEntry[], line: number, unescapeText: Unescape): void {
  const id = idOf(entries, "id", unescapeText) ?? idOf(entries, "label", unescapeText);
  if (id === undefined) throw errorAtLine(line, "the node has no id.");
  const node = draft.declareNode(plainId(draft, id, entries, "id"), line);
  const fields = toFields(entries, unescapeText);
  const graphics = fields.get("graphics");
  if (isObject(graphics) && !fields.has("x") && "x" in graphics && "y" in graphics) {
    // On a drawing, y grows downwards.
    fields
      .set("x", graphics.x)
      .set("y", typeof graphics.y === "number" ? 0 - graphics.y : graphics.y);
  }
  fields.delete("id");
  // yEd's mark of a group.
  if (fields.get("isGroup") === 1) draft.frames.add(draft.nodeIds[node]);
  for (const [key, value] of fields) draft.nodes.set(node, key, value);
}

function addEdge(draft: Draft, entries: GmlEntry[], line: number, unescapeText: Unescape): void {
  const endAt = (end: string): string => {
    const id = idOf(entries, end, unescapeText);
    if (id === undefined) throw errorAtLine(line, `the edge has no ${end}.`);
    return plainId(draft, id, entries, end);
  };
  const link = draft.addLinkByIds(endAt("source"), endAt("target"), line);
  for (const entry of entries) {
    if (entry.key === "source" || entry.key === "target" || entry.key === "key") continue;
    const cells = draft.links.column(entry.key);
    cells[link] = withItem(cells[link], entry, unescapeText);
  }
}

function idOf(entries: GmlEntry[], key: string, unescapeText: Unescape): string | undefined {
  for (const entry of entries) {
    if (entry.key === key)
      return typeof entry.value === "string" ? unescapeText(entry.value) : undefined;
  }
  return undefined;
}

/** Without quotes an id is a number, so 01 is 1. */
function plainId(draft: Draft, id: string, entries: GmlEntry[], key: string): string {
  if (id.length < 2 || id[0] !== "0" || !draft.follows("leading-zeros")) return id;
  return entries.find((entry) => entry.key === key)?.isQuoted === false
    ? id.replace(/^0+(?=\d+$)/, "")
    : id;
}

function toFields(entries: readonly GmlEntry[], unescapeText: Unescape): Map<string, Json> {
  const fields = new Map<string, Json>();
  for (const entry of entries)
    fields.set(entry.key, withItem(fields.get(entry.key), entry, unescapeText));
  return fields;
}

/** A key that repeats makes a list. */
function withItem(
  earlier: Json | undefined,
  { value, isQuoted }: GmlEntry,
  unescapeText: Unescape,
): Json {
  let item: Json;
  if (typeof value !== "string") item = Object.fromEntries(toFields(value, unescapeText));
  else item = isQuoted ? unescapeText(value) : numberOrText(value);
  if (earlier === undefined) return item === LIST_START ? [] : item;
  if (!Array.isArray(earlier)) return [earlier, item];
  earlier.push(item);
  return earlier;
}

const GML: Dialect = {
  nameKey: "name",
  types: "numbers and text",
  safeName: (name) => name.replace(/\W/g, "_").replace(/^(?![A-Za-z])|^(?=(inf|nan)$)/i, "a_"),
};

/** GML's ids are whole numbers. The true ids are the labels, which NetworkX takes as its nodes. */
export function* write(network: Network): Generator<string> {
  const { source, target } = network.links;
  const { nodes, links, extras } = exportColumns(network, GML);
  yield `graph [\n  directed 0\n${mayRepeatLinks(network) ? "  multigraph 1\n" : ""}`;
  if (network.name !== undefined) yield `  name ${gmlValue(network.name)}\n`;
  yield `  ${EXTRAS} ${gmlValue(extras)}\n`;
  for (const [node, id] of network.nodes.id.entries()) {
    yield `  node [\n    id ${node}\n    label ${gmlValue(id)}\n${gmlEntries(nodes, node)}  ]\n`;
  }
  for (let link = 0; link < linkCount(network); link++) {
    const ends = `    source ${source[link]}\n    target ${target[link]}\n`;
    yield `  edge [\n${ends}    id ${gmlValue(linkId(network, link))}\n${gmlEntries(links, link)}  ]\n`;
  }
  yield "]\n";
}

function mayRepeatLinks({ nodes, links }: Network): boolean {
  let repeats = links.source.some((node, link) => node === links.target[link]);
  forEachNodePair(
    links,
    nodes.id.length,
    () => true,
    (along, against) => {
      repeats ||= along.length + against.length > 1;
    },
  );
  return repeats;
}

function gmlEntries(columns: readonly ExportColumn[], row: number): string {
  const entry = ({ name, at }: ExportColumn) => {
    const value = at(row);
    return value === undefined ? "" : `    ${name} ${gmlValue(value)}\n`;
  };
  return columns.map(entry).join("");
}

/** GML is ASCII, its whole numbers have 32 bits, and its reals need a point. */
function gmlValue(value: Scalar): string {
  if (typeof value === "string") {
    const escaped = value.replaceAll("&", "&amp;").replaceAll('"', "&quot;");
    return `"${escaped.replace(/[^ -~]/gu, (character) => `&#${character.codePointAt(0)};`)}"`;
  }
  const number = Number(value);
  if (number === Infinity) return "+INF";
  return number === (number | 0) ? String(number) : String(number).replace(/^-?\d+(?=e|$)/, "$&.0");
}
