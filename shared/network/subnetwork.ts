import { type Json, linkId, type Network, type SparseColumn } from "./model.ts";

/** The given nodes and links, by ascending position, with their ids. Links need both their ends. */
export function subnetwork(
  network: Network,
  keptNodes: readonly number[],
  keptLinks: readonly number[],
): Network {
  const { nodes, links } = network;
  const newPosition = new Int32Array(nodes.id.length);
  keptNodes.forEach((node, position) => {
    newPosition[node] = position;
  });
  const id = keptNodes.map((node) => nodes.id[node]);
  const keptIds = new Set(network.candidates.length > 0 ? id : []);
  return {
    ...network,
    nodes: {
      id,
      name: pickSparse(nodes.name, keptNodes),
      x: pickNumbers(nodes.x, keptNodes),
      y: pickNumbers(nodes.y, keptNodes),
      demand: pickNumbers(nodes.demand, keptNodes),
      cost: pickNumbers(nodes.cost, keptNodes),
      supply: pickNumbers(nodes.supply, keptNodes),
      existing: new Uint8Array(pickNumbers(nodes.existing, keptNodes)),
      forbidden: new Uint8Array(pickNumbers(nodes.forbidden, keptNodes)),
      attributes: pickAttributes(nodes.attributes, keptNodes),
    },
    links: {
      id: keptLinks.map((link) => linkId(network, link)),
      source: new Int32Array(keptLinks.map((link) => newPosition[links.source[link]])),
      target: new Int32Array(keptLinks.map((link) => newPosition[links.target[link]])),
      capacity: pickNumbers(links.capacity, keptLinks),
      cost: pickNumbers(links.cost, keptLinks),
      groups: pickSparse(links.groups, keptLinks),
      attributes: pickAttributes(links.attributes, keptLinks),
    },
    candidates: network.candidates.filter(
      ({ source, target }) => keptIds.has(source) && keptIds.has(target),
    ),
  };
}

function pickNumbers(column: ArrayLike<number>, rows: readonly number[]): Float64Array {
  return new Float64Array(rows.map((row) => column[row]));
}

function pickSparse<Value>(
  column: SparseColumn<Value>,
  rows: readonly number[],
): SparseColumn<Value> {
  return column.length === 0 ? column : rows.map((row) => column[row]);
}

function pickAttributes(
  columns: ReadonlyMap<string, SparseColumn<Json>>,
  rows: readonly number[],
): Map<string, SparseColumn<Json>> {
  return new Map([...columns].map(([name, column]) => [name, pickSparse(column, rows)]));
}
