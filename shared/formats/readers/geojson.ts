import type { Json } from "../../network/model.ts";
import { countOf } from "../../wording.ts";
import { isObject, toJson } from "../draft/attributes.ts";
import type { Draft } from "../draft/draft.ts";
import { applyExtras, EXTRAS } from "../draft/extras.ts";
import { ReadError } from "../read-error.ts";
import type { JsonGraph } from "./json-records.ts";

/** Features that name a source and a target are links, and the points are their nodes. */
export function fromGeoJson(draft: Draft, root: { [key: string]: Json }): JsonGraph {
  const features = Array.isArray(root.features) ? root.features.filter(isObject) : [];
  const endKeys = [draft.options.sourceColumn ?? "source", "from"];
  const nodes: Json[] = [];
  const links: Json[] = [];
  for (const { id, geometry, properties } of features) {
    const fields = isObject(properties) ? properties : {};
    const point = pointOf(geometry);
    const isLink = endKeys.some((key) => Object.hasOwn(fields, key));
    if (isLink && point?.longitude === undefined) links.push(fields);
    else if (point) nodes.push({ id: id ?? fields.name, ...fields, ...point });
  }
  if (links.length === 0 && !(EXTRAS in root)) {
    throw new ReadError(
      'No GeoJSON feature has the properties "source" and "target". Cutplan does not join lines by where they end: name their ends, or set sourceColumn and targetColumn.',
      { option: "sourceColumn" },
    );
  }
  const others = features.length - nodes.length - links.length;
  if (others > 0) draft.leaveOut(`${countOf(others, "feature")} with neither a point nor two ends`);
  if (typeof root.name === "string") draft.name = root.name;
  applyExtras(draft, toJson(root[EXTRAS]));
  return { nodes: nodes.length > 0 ? nodes : undefined, links };
}

/** A feature without a geometry is a point whose place is not known. */
function pointOf(geometry: Json): { [axis: string]: Json } | undefined {
  if (!isObject(geometry)) return {};
  if (geometry.type !== "Point" || !Array.isArray(geometry.coordinates)) return undefined;
  const [longitude, latitude] = geometry.coordinates;
  return { longitude, latitude };
}
