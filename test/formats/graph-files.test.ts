import { describe, expect, test } from "vitest";
import { read, refusal } from "../support/reading.ts";

const graphMl = (keys, body) =>
  `<graphml>${keys}<graph edgedefault="undirected">\n${body}</graph></graphml>`;
const TWO_NODES = '<node id="a"/><node id="b"/>\n';

describe("GML", () => {
  test("parallel links need no multigraph mark, and nodes no labels", async () => {
    const edge = "edge [ source 0 target 1 ]";
    const { links } = await read(`graph [ node [ id 0 ] node [ id 1 ] ${edge} ${edge} ]`);
    expect(links).toEqual(["0-1", "0-1"]);
  });

  test("labels may repeat, and hold brackets and entities", async () => {
    const label = 'label "K&#246;ln [old] &amp; new"';
    const { document } = await read(`graph [ node [ id 0 ${label} ] node [ id 1 ${label} ] ]`);
    expect(document.nodes.map(({ name }) => name)).toEqual(Array(2).fill("Köln [old] & new"));
  });
});

describe("GraphML", () => {
  test("edge ids may repeat, and a key's default is a capacity", async () => {
    const key = `<key id="k" for="edge" attr.name="capacity" attr.type="integer"><default>4</default></key>`;
    const edge = (data) => `<edge id="e0" source="a" target="b">${data}</edge>`;
    const { links, document } = await read(
      graphMl(key, TWO_NODES + edge("") + edge('<data key="k">9</data>')),
    );
    expect(links).toEqual(["a-b:4", "a-b:9"]);
    expect(new Set(document.links.map(({ id }) => id)).size).toBe(2);
  });

  test("a value that is no number is an error, not NaN", async () => {
    const key = '<key id="k" for="edge" attr.name="capacity" attr.type="double"/>';
    const edge = '<edge source="a" target="b"><data key="k">lots</data></edge>';
    expect((await refusal(graphMl(key, TWO_NODES + edge))).message).toMatch(/Line 3.*"lots"/);
  });

  test("yEd's labels and places come out of its drawing, and its groups are flattened", async () => {
    const drawn = `<data key="g"><y:ShapeNode><y:Geometry x="10" y="20" width="30" height="10"/>
      <y:NodeLabel>Depot</y:NodeLabel></y:ShapeNode></data>`;
    const body = `<node id="n0">${drawn}</node>
      <node id="group"><graph><node id="n1"/></graph></node><edge source="n0" target="n1"/>`;
    const { document } = await read(graphMl('<key id="g" for="node" yfiles.type="x"/>', body));
    expect(document.nodes).toEqual([{ id: "n0", name: "Depot", x: 25, y: -25 }, { id: "n1" }]);
  });
});

test("GEXF gives attributes, defaults and Gephi's unwritten weight of 1", async () => {
  const { links, document } = await read(`<gexf><graph>
    <attributes class="node"><attribute id="0" title="demand" type="float"><default>2</default></attribute></attributes>
    <nodes>
      <node id="a" label="A"><attvalues><attvalue for="0" value="3.5"/></attvalues></node>
      <node id="b"/>
    </nodes>
    <edges><edge source="a" target="b" weight="4"/><edge source="a" target="b"/></edges>
  </graph></gexf>`);
  expect(links).toEqual(["a-b:4", "a-b:1"]);
  expect(document.nodes).toEqual([
    { id: "a", name: "A", demand: 3.5 },
    { id: "b", demand: 2 },
  ]);
});

const link = { source: "constructor", target: "__proto__", weight: 2 };
const nodes = [{ id: link.source }, { id: link.target }];

test.each(
  Object.entries({
    "node-link with links": { nodes, links: [link] },
    "node-link with edges": { nodes, edges: [link] },
    "node-link with places as ends": { nodes, links: [{ ...link, source: 0, target: 1 }] },
    "a bare list of links": [link],
    Cytoscape: { elements: { nodes: nodes.map((data) => ({ data })), edges: [{ data: link }] } },
    "flat Cytoscape": [...nodes, link].map((data) => ({ data })),
    graphology: {
      options: { type: "undirected" },
      nodes: nodes.map(({ id }) => ({ key: id })),
      edges: [{ source: link.source, target: link.target, attributes: { weight: 2 } }],
    },
  }),
)("JSON as %s", async (_, json) => {
  expect((await read(JSON.stringify(json))).links).toEqual(["constructor-__proto__:2"]);
});

test.each([
  ["GML", "graph [\nnode [ id 1 ]\nedge [ source 1 target 99 ] ]"],
  ["GraphML", graphMl("", '<node id="1"/><edge source="1" target="99"/>')],
  ["GEXF", '<gexf><graph><node id="1"/><edge source="1" target="99"/></graph></gexf>'],
  ["JSON", '{"nodes": [{"id": "1"}], "links": [{"source": "1", "target": "99"}]}'],
])("in %s, a link to an undeclared node is named with that node", async (_, text) => {
  expect((await refusal(text)).message).toMatch(/"1".*"99".*does not declare/);
});
