/** One triangle, 1–2:5 2–3:2.5 1–3:7, in each text format. */
export const TRIANGLE = ["1-2:5", "1-3:7", "2-3:2.5"];

const LINKS = [
  [1, 2, 5],
  [1, 3, 7],
  [2, 3, 2.5],
];
const NODES = [1, 2, 3];
const each = (items, write) => items.map(write).join("\n");

export const SAMPLES = {
  csv: `from,to,capacity\n${each(LINKS, (link) => link.join(","))}\n`,

  "edge-list": `# a triangle\n${each(LINKS, (link) => link.join(" "))}\n`,

  gml: `graph [
${each(NODES, (id) => `  node [ id ${id} label "Site [${id}]" Longitude ${id}.5 Latitude 4${id} ]`)}
${each(LINKS, ([from, to, size]) => `  edge [ source ${from} target ${to} capacity ${size} ]`)}
]
`,

  graphml: `<?xml version="1.0"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="d0" for="edge" attr.name="capacity" attr.type="double"/>
<graph edgedefault="undirected">
${each(NODES, (id) => `<node id="${id}"/>`)}
${each(LINKS, ([from, to, size]) => `<edge source="${from}" target="${to}"><data key="d0">${size}</data></edge>`)}
</graph>
</graphml>
`,

  gexf: `<?xml version="1.0"?>
<gexf xmlns="http://gexf.net/1.3" version="1.3">
<graph defaultedgetype="undirected">
<nodes>${each(NODES, (id) => `<node id="${id}" label="Site ${id}"/>`)}</nodes>
<edges>${each(LINKS, ([from, to, size]) => `<edge source="${from}" target="${to}" weight="${size}"/>`)}</edges>
</graph>
</gexf>
`,

  json: JSON.stringify(
    {
      nodes: NODES.map((id) => ({ id })),
      links: LINKS.map(([source, target, capacity]) => ({ source, target, capacity })),
    },
    null,
    1,
  ),

  metis: "% a triangle\n3 3 001\n2 5 3 7\n1 5 3 2.5\n1 7 2 2.5\n",

  dimacs: `c a triangle\np edge 3 3\n${each(LINKS, (link) => `e ${link.join(" ")}`)}\n`,

  matpower: `function mpc = triangle
mpc.version = '2';
mpc.bus = [
${each(NODES, (id) => `\t${id}\t1\t${id}0\t0\t0\t0\t1\t1\t0\t135/sqrt(3)\t1\t1.1\t0.9;`)}
];
mpc.gen = [1 0 0 0 0 1 100 1 80 0];
mpc.branch = [
${each(LINKS, ([from, to, size]) => `\t${from}\t${to}\t0.01\t0.1\t0\t${size}\t0\t0\t0\t0\t1\t-30\t30;`)}
];
`,

  sndlib: `?SNDlib native format; type: network; version: 1.0
NODES (
${each(NODES, (id) => `  ${id} ( ${id}.5 4${id}.5 )`)}
)
LINKS (
${each(LINKS, ([from, to, size], at) => `  L${at} ( ${from} ${to} ) ${size} 0 0 0 ( 10 3 40 9 )`)}
)
`,
};

/** The same triangle in the formats that have no capacities. */
export const BARE_SAMPLES = {
  pace: `p tw 3 3\n${each(LINKS, ([from, to]) => `${from} ${to}`)}\n`,

  epanet: `[JUNCTIONS]
;ID Elevation Demand
1 10 1.5
2 12 2
[RESERVOIRS]
3 50
[PIPES]
${each(LINKS, ([from, to], at) => `${at + 1} ${from} ${to} 100 12 100 0 Open`)}
[OPTIONS]
Units LPS
[END]
`,
};
