import { linkCount, linkId, type Network, nodeLabel } from "../../network/model.ts";
import { EXTRAS } from "../draft/extras.ts";
import { type ExportColumn, exportColumns } from "./export-columns.ts";
import { XML_DECLARATION, XML_TYPES, xmlDialect, xmlText } from "./xml-text.ts";

/** Version 1.2, the newest that both Gephi and NetworkX read. */
const NAMESPACE = "http://www.gexf.net/1.2draft";

export function* writeGexf(network: Network): Generator<string> {
  const { x, y } = network.nodes;
  const { source, target } = network.links;
  const dialect = xmlDialect("name");
  // GEXF gives an edge's "weight" a meaning and a default.
  const safeName = (name: string) => (name === "weight" ? "weight_" : dialect.safeName(name));
  const { nodes, links, extras } = exportColumns(network, { ...dialect, safeName });
  const ids = network.nodes.id.map(xmlText);
  yield `${XML_DECLARATION}<gexf xmlns="${NAMESPACE}" xmlns:viz="${NAMESPACE}/viz" version="1.2">\n`;
  yield `  <meta><creator>Cutplan</creator><keywords>${EXTRAS} ${xmlText(extras)}</keywords></meta>\n`;
  yield '  <graph defaultedgetype="undirected" mode="static">\n';
  yield `${declarations("node", nodes)}${declarations("edge", links)}    <nodes>\n`;
  for (const [node, id] of ids.entries()) {
    const place = Number.isNaN(x[node])
      ? ""
      : `<viz:position x="${x[node]}" y="${y[node]}" z="0"/>`;
    const label = xmlText(nodeLabel(network, node));
    yield `      <node id="${id}" label="${label}">${values(nodes, node)}${place}</node>\n`;
  }
  yield "    </nodes>\n    <edges>\n";
  for (let link = 0; link < linkCount(network); link++) {
    const ends = `source="${ids[source[link]]}" target="${ids[target[link]]}"`;
    yield `      <edge id="${xmlText(linkId(network, link))}" ${ends}>${values(links, link)}</edge>\n`;
  }
  yield "    </edges>\n  </graph>\n</gexf>\n";
}

function declarations(kind: string, columns: readonly ExportColumn[]): string {
  const lines = columns.map(
    ({ name, type }, index) =>
      `      <attribute id="${index}" title="${xmlText(name)}" type="${XML_TYPES[type]}"/>\n`,
  );
  return lines.length > 0
    ? `    <attributes class="${kind}">\n${lines.join("")}    </attributes>\n`
    : "";
}

function values(columns: readonly ExportColumn[], row: number): string {
  const element = ({ at }: ExportColumn, index: number) => {
    const value = at(row);
    return value === undefined ? "" : `<attvalue for="${index}" value="${xmlText(value)}"/>`;
  };
  const elements = columns.map(element).join("");
  return elements && `<attvalues>${elements}</attvalues>`;
}
