/** Seeded families of graphs, for benchmarks and for tests on larger inputs. */
import { randomBelow, seededRandom, shuffle } from "../../shared/base/random.ts";
import { edgeList } from "./graphs.ts";

const range = (count) => Array.from({ length: count }, (_, index) => index);

function lattice({ link }, sizes, weight, { wraps = false } = {}) {
  const nodeCount = sizes.reduce((product, size) => product * size);
  for (const node of range(nodeCount)) {
    let stride = 1;
    for (const size of sizes) {
      const isLast = Math.floor(node / stride) % size === size - 1;
      if (!isLast) link(node, node + stride, weight(node));
      else if (wraps) link(node, node - stride * (size - 1), weight(node));
      stride *= size;
    }
  }
}

function cliques({ link }, nodes, size, joins) {
  const count = Math.floor(nodes / size);
  for (const clique of range(count)) {
    const first = clique * size;
    for (const a of range(size)) for (const b of range(a)) link(first + a, first + b);
    joins(clique, count);
  }
}

function chordedRing({ link, between }, nodes, weight) {
  for (const node of range(nodes)) {
    link(node, (node + 1) % nodes, weight());
    for (const _ of range(2)) link(node, between(0, nodes - 1), weight());
  }
}

/** A ring in which each node links to the next two, but one link in twenty goes anywhere. */
function smallWorld({ link, between }, nodes, weight) {
  for (const node of range(nodes)) {
    for (const step of [1, 2]) {
      link(node, between(1, 20) > 1 ? (node + step) % nodes : between(0, nodes - 1), weight());
    }
  }
}

/** Another family's links, with weights of its own. */
const reweighed = (family, weight) => (draw, nodes) =>
  builders[family]({ ...draw, link: (a, b) => draw.link(a, b, weight(draw)) }, nodes);

/** Spread evenly over six orders of magnitude. */
const wide = ({ random }) => Math.ceil(10 ** (6 * random()));
const oneOf = (weights) => (draw) => weights[draw.between(0, weights.length - 1)];
/** The line rates of a carrier, in Mbit/s. */
const lineRate = oneOf([2, 34, 155, 622, 1000, 2500, 10_000, 40_000, 100_000, 400_000]);

const square = (nodes) => new Array(2).fill(Math.round(Math.sqrt(nodes)));
const one = () => 1;

const builders = {
  torus: (draw, nodes) => lattice(draw, square(nodes), one, { wraps: true }),

  "weighted-grid": (draw, nodes) => lattice(draw, square(nodes), () => draw.between(1, 100)),

  /** Each new node links to the ends of 2 to 7 earlier links, so the well-linked gain most. */
  "power-law"({ link, between, edges }, nodes) {
    link(0, 1);
    for (let node = 2; node < nodes; node++) {
      const last = edges.length - 1;
      for (const _ of range(between(2, 7))) link(node, edges[between(0, last)][between(0, 1)]);
    }
  },

  /** Strong groups of 20, in weaker groups of 400, with a few weak links between those. */
  clusters({ link, between }, nodes) {
    const inGroup = (node, size) => {
      const first = node - (node % size);
      return between(first, Math.min(nodes, first + size) - 1);
    };
    for (const node of range(nodes)) {
      for (const _ of range(4)) link(node, inGroup(node, 20), between(5, 24));
      if (node % 5 === 0) link(node, inGroup(node, 400), between(1, 8));
      if (node % 100 === 0) link(node, inGroup(node, nodes), between(1, 4));
    }
  },

  /** A fast core, and ever slower chains that each hang on two neighbouring earlier nodes. */
  "access-rings"({ link, between }, nodes) {
    const core = 20;
    for (const node of range(core))
      for (const step of [1, 7]) link(node, (node + step) % core, 400);
    for (let first = core; first < nodes; ) {
      const chain = range(Math.min(between(3, 14), nodes - first)).map((step) => first + step);
      const speed = [100, 40, 10][Number(first >= nodes / 100) + Number(first >= nodes / 10)];
      const anchor = between(0, Math.max(core - 1, first >> 3) - 1);
      const stops = [anchor, ...chain, anchor + 1];
      for (const step of range(chain.length + 1)) link(stops[step], stops[step + 1], speed);
      first += chain.length;
    }
  },

  /** Four random rings through all nodes. */
  regular({ link, random }, nodes) {
    for (const _ of range(4)) {
      const tour = shuffle(range(nodes), random);
      for (const stop of range(nodes)) link(tour.at(stop - 1), tour[stop]);
    }
  },

  ring: (draw, nodes) => lattice(draw, [nodes], one, { wraps: true }),

  "weighted-ring": (draw, nodes) =>
    lattice(draw, [nodes], () => draw.between(1, 1000), { wraps: true }),

  ramp: (draw, nodes) => lattice(draw, [nodes], (node) => node + 1),

  ladder: (draw, nodes) => lattice(draw, [2, nodes >> 1], one),

  /** A ladder bent into a ring, which leaves no node with two neighbours. */
  prism({ link }, nodes) {
    const even = nodes - (nodes % 2);
    for (const node of range(even)) {
      link(node, (node + 2) % even);
      if (node % 2 === 0) link(node, node + 1);
    }
  },

  /** A tube four nodes round: every cross-section is as weak as a single node. */
  tube: (draw, nodes) => lattice(draw, [4, nodes >> 2], one, { wraps: true }),

  "weighted-strip": (draw, nodes) =>
    lattice(draw, [5, Math.floor(nodes / 5)], () => draw.between(1, 100)),

  "rising-ladder": (draw, nodes) => lattice(draw, [2, nodes >> 1], (node) => node + 1),

  "rising-strip": (draw, nodes) => lattice(draw, [4, nodes >> 2], (node) => node + 1),

  "rising-grid": (draw, nodes) => lattice(draw, square(nodes), (node) => node + 1),

  "clique-ring": (draw, nodes) =>
    cliques(draw, nodes, 8, (clique, count) =>
      draw.link(8 * clique, (8 * clique + 9) % (8 * count)),
    ),

  "clique-tree": (draw, nodes) =>
    cliques(draw, nodes, 6, (clique) => {
      const parent = clique > 0 ? draw.between(0, clique - 1) : 0;
      for (const end of range(2)) draw.link(6 * clique + end, 6 * parent + 2 + end);
    }),

  /** Each clique and each bridge is heavier than the last, so that the first cuts are lopsided. */
  "rising-cliques"({ link }, nodes) {
    for (const node of range(nodes - (nodes % 4))) {
      for (const step of range(node % 4)) link(node, node - step - 1, node);
      if (node % 4 === 0 && node > 0) link(node, node - 1, node);
    }
  },

  mesh: (draw, nodes) => lattice(draw, new Array(3).fill(Math.round(Math.cbrt(nodes))), one),

  "random-weights": (draw, nodes) => chordedRing(draw, nodes, () => draw.between(1, 1000)),

  wheel({ link, between }, nodes) {
    for (let node = 1; node < nodes; node++) {
      link(0, node, between(1, 10));
      link(node, (node % (nodes - 1)) + 1, between(1, 100));
    }
  },

  "small-world": (draw, nodes) => smallWorld(draw, nodes, () => oneOf([1, 10, 40, 100])(draw)),

  "wide-weights": (draw, nodes) => chordedRing(draw, nodes, () => wide(draw)),
  "wide-grid": reweighed("weighted-grid", wide),
  "wide-strip": reweighed("weighted-strip", wide),
  "wide-mesh": reweighed("mesh", wide),
  "wide-clusters": reweighed("clusters", wide),
  "wide-power-law": reweighed("power-law", wide),
  "wide-small-world": reweighed("small-world", wide),
  "line-rate-grid": reweighed("weighted-grid", lineRate),
  "line-rate-regular": reweighed("regular", lineRate),

  /** Capacities that rise and fall over six orders of magnitude, as from town to country. */
  hills(draw, nodes) {
    const [side] = square(nodes);
    const height = (node) => Math.sin((node % side) / 17) + Math.sin(Math.floor(node / side) / 23);
    const weight = (node) => Math.ceil(10 ** (3 + 1.4 * height(node) + 0.2 * draw.random()));
    lattice(draw, [side, side], weight);
  },

  /** Computed capacities, once rounded, use most of the range and never tie. */
  "computed-grid": (draw, nodes) =>
    lattice(draw, square(nodes), () => Math.ceil((2 ** 50 / nodes) * draw.random())),
};

export const familyNames = Object.keys(builders);

/** A graph of the family with about this many nodes, without loops. */
export function familyGraph(family, nodes, seed = 1) {
  const random = seededRandom(seed);
  const edges = [];
  let nodeCount = 0;
  const link = (a, b, weight = 1) => {
    if (a !== b) edges.push([a, b, weight]);
    nodeCount = Math.max(nodeCount, a + 1, b + 1);
  };
  const between = (least, most) => least + randomBelow(random, most - least + 1);
  builders[family]({ link, between, random, edges }, nodes);
  return edgeList(nodeCount, edges);
}
