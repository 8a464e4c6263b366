import { linkCount, linkId, type Network } from "../../network/model.ts";
import { EXTRAS } from "../draft/extras.ts";
import { forEachNodePair } from "../draft/node-pairs.ts";
import { type Dialect, type ExportColumn, exportColumns, type Scalar } from "./export-columns.ts";

const GML: Dialect = {
  nameKey: "name",
  types: "numbers and text",
  safeName: (name) => name.replace(/\W/g, "_").replace(/^(?![A-Za-z])|^(?=(inf|nan)$)/i, "a_"),
};

/** GML's ids are whole numbers. The true ids are the labels, which NetworkX takes as its nodes. */
export function* writeGml(network: Network): Generator<string> {
  const { source, target } = network.links;
  const { nodes, links, extras } = exportColumns(network, GML);
  yield `graph [\n  directed 0\n${mayRepeatLinks(network) ? "  multigraph 1\n" : ""}`;
  if (network.name !== undefined) yield `  name ${gmlValue(network.name)}\n`;
  yield `  ${EXTRAS} ${gmlValue(extras)}\n`;
  for (const [node, id] of network.nodes.id.entries()) {
    yield `  node [\n    id ${node}\n    label ${gmlValue(id)}\n${entries(nodes, node)}  ]\n`;
  }
  for (let link = 0; link < linkCount(network); link++) {
    const ends = `    source ${source[link]}\n    target ${target[link]}\n`;
    yield `  edge [\n${ends}    id ${gmlValue(linkId(network, link))}\n${entries(links, link)}  ]\n`;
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

function entries(columns: readonly ExportColumn[], row: number): string {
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
