import { InputError } from "../../errors.ts";
import { linkCount, linkId, type Network, nodeCount } from "../../network/model.ts";
import { EXTRAS } from "../draft/extras.ts";
import { type Dialect, type ExportColumn, exportColumns } from "./export-columns.ts";
import { jsonList } from "./json.ts";

type Position = [longitude: number, latitude: number];

const GEOJSON: Dialect = {
  nameKey: "name",
  types: "all",
  // These would make a node look like a link, or a link like one of graphology's.
  safeName: (name) => name.replace(/^(source|from|attributes|undirected)$/, "$&_"),
};

/** RFC 7946: a point for each node, then a line for each link. What has no place has no geometry. */
export function* writeGeoJson(network: Network): Generator<string> {
  const { id, x, y } = network.nodes;
  const { source, target } = network.links;
  if (!network.geographic || x.every(Number.isNaN)) {
    throw new InputError(
      "GeoJSON needs longitudes and latitudes, and this network has none. Export it in another format.",
    );
  }
  const columns = exportColumns(network, GEOJSON);
  const placeOf = (node: number): Position | undefined =>
    Number.isNaN(x[node]) ? undefined : [x[node], y[node]];

  const nodeFeature = (node: number) => {
    const coordinates = placeOf(node);
    return feature(
      coordinates && { type: "Point", coordinates },
      { id: id[node] },
      columns.nodes,
      node,
    );
  };
  const linkFeature = (link: number) => {
    const [from, to] = [placeOf(source[link]), placeOf(target[link])];
    const names = { id: linkId(network, link), source: id[source[link]], target: id[target[link]] };
    return feature(from && to && line(from, to), names, columns.links, link);
  };
  const nodes = nodeCount(network);
  yield `{\n  "type": "FeatureCollection",\n  "${EXTRAS}": ${columns.extras},\n`;
  yield* jsonList("features", nodes + linkCount(network), (index) =>
    index < nodes ? nodeFeature(index) : linkFeature(index - nodes),
  );
  yield "\n}\n";
}

function feature(
  geometry: object | undefined,
  names: object,
  columns: ExportColumn[],
  row: number,
): object {
  const values = columns.map(({ name, at }) => [
    name,
    at(row) === Infinity ? "unlimited" : at(row),
  ]);
  return {
    type: "Feature",
    geometry: geometry ?? null,
    properties: { ...names, ...Object.fromEntries(values) },
  };
}

/** A line over the antimeridian is cut there, or a map would draw it the long way round. */
function line(from: Position, to: Position): object {
  const span = Math.abs(to[0] - from[0]);
  if (span <= 180 || span === 360) return { type: "LineString", coordinates: [from, to] };
  const edge = Math.sign(from[0]) * 180;
  const latitude = from[1] + ((to[1] - from[1]) * Math.abs(edge - from[0])) / (360 - span);
  const halves = [
    [from, [edge, latitude]],
    [[-edge, latitude], to],
  ];
  return { type: "MultiLineString", coordinates: halves };
}
