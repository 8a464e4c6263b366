import { linkCount, linkId, type Network } from "../../network/model.ts";
import { EXTRAS } from "../draft/extras.ts";
import { type ExportColumn, exportColumns } from "./export-columns.ts";
import { XML_DECLARATION, XML_TYPES, xmlDialect, xmlText } from "./xml-text.ts";

export function* writeGraphMl(network: Network): Generator<string> {
  const { source, target } = network.links;
  // Gephi shows the attribute that is called "label".
  const { nodes, links, extras } = exportColumns(network, xmlDialect("label"));
  const graph: ExportColumn[] = [
    { name: "name", type: "text", at: () => network.name },
    { name: EXTRAS, type: "text", at: () => extras },
  ];
  const ids = network.nodes.id.map(xmlText);
  yield `${XML_DECLARATION}<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n`;
  yield keys("graph", graph) + keys("node", nodes) + keys("edge", links);
  yield `  <graph edgedefault="undirected">\n    ${data("graph", graph, 0)}\n`;
  for (const [node, id] of ids.entries()) {
    yield `    <node id="${id}">${data("node", nodes, node)}</node>\n`;
  }
  for (let link = 0; link < linkCount(network); link++) {
    const ends = `source="${ids[source[link]]}" target="${ids[target[link]]}"`;
    yield `    <edge id="${xmlText(linkId(network, link))}" ${ends}>${data("edge", links, link)}</edge>\n`;
  }
  yield "  </graph>\n</graphml>\n";
}

function keys(domain: string, columns: readonly ExportColumn[]): string {
  const key = ({ name, type }: ExportColumn, index: number) =>
    `  <key id="${domain[0]}${index}" for="${domain}" attr.name="${xmlText(name)}" attr.type="${XML_TYPES[type]}"/>\n`;
  return columns.map(key).join("");
}

function data(domain: string, columns: readonly ExportColumn[], row: number): string {
  const element = ({ at }: ExportColumn, index: number) => {
    const value = at(row);
    return value === undefined ? "" : `<data key="${domain[0]}${index}">${xmlText(value)}</data>`;
  };
  return columns.map(element).join("");
}
