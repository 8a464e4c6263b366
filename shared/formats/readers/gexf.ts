import type { Json } from "../../network/model.ts";
import type { Draft } from "../draft/draft.ts";
import { applyExtras, EXTRAS } from "../draft/extras.ts";
import { checkLimit } from "../limits.ts";
import { ReadError } from "../read-error.ts";
import { addLinkedGroups, addXmlNode, type XmlNode } from "./nested-nodes.ts";
import {
  childNamed,
  childrenNamed,
  parseXml,
  requiredAttribute,
  typedValue,
  type XmlElement,
} from "./xml.ts";

interface Declared {
  readonly attributes: Map<string, { readonly title: string; readonly type?: string }>;
  readonly defaults: Map<string, Json>;
}

/** GEXF 1.1 to 1.3, as Gephi and NetworkX write it. */
export function readGexf(draft: Draft, text: string): void {
  const [ofNodes, ofEdges]: Declared[] = [0, 1].map(() => ({
    attributes: new Map(),
    defaults: new Map(),
  }));
  const groups: XmlNode[] = [];
  const root = parseXml(text, (element) => {
    const { name, parent } = element;
    if (name === "attribute")
      declare(element, parent?.attributes.class === "edge" ? ofEdges : ofNodes);
    else if (name === "edge") addEdge(draft, element, ofEdges);
    else if (name !== "node") return false;
    else if (childNamed(element, "nodes")) groups.push(toNode(element, ofNodes));
    else addXmlNode(draft, toNode(element, ofNodes));
    return true;
  });
  const graph = childNamed(root, "graph");
  if (!graph) throw new ReadError("The file has no <graph>, which GEXF needs.");
  addLinkedGroups(draft, groups);
  draft.requireDeclaredEnds();
  draft.directed = graph.attributes.defaultedgetype === "directed";
  draft.name = graph.attributes.name || undefined;
  if (graph.attributes.mode === "dynamic") {
    draft.leaveOut("times: every node and link counts, each value as last given");
  }
  // Gephi leaves out a weight of 1, which is GEXF's default.
  const weights = draft.links.columns.get("weight");
  for (let link = 0; weights && link < draft.linkCount; link++) weights[link] ??= 1;
  const keywords = childNamed(childNamed(root, "meta"), "keywords")?.text ?? "";
  if (keywords.startsWith(`${EXTRAS} `)) applyExtras(draft, keywords.slice(EXTRAS.length));
}

function declare(element: XmlElement, { attributes, defaults }: Declared): void {
  const id = requiredAttribute(element, "id");
  const { title = id, type } = element.attributes;
  const fallback = childNamed(element, "default")?.text;
  attributes.set(id, { title, type });
  if (fallback) defaults.set(title, typedValue(fallback, type));
  checkLimit("columns", attributes.size);
}

function fieldsOf(element: XmlElement, { attributes, defaults }: Declared): Map<string, Json> {
  const fields = new Map(defaults);
  for (const value of childrenNamed(childNamed(element, "attvalues"), "attvalue")) {
    const id = value.attributes.id ?? requiredAttribute(value, "for");
    const { title, type } = attributes.get(id) ?? { title: id };
    if (title !== "networkx_key")
      fields.set(title, typedValue(requiredAttribute(value, "value"), type));
  }
  return fields;
}

function toNode(element: XmlElement, declared: Declared): XmlNode {
  const id = requiredAttribute(element, "id");
  const { label = id } = element.attributes;
  const fields = fieldsOf(element, declared);
  if (label !== id && !fields.has("label") && label !== fields.get("name"))
    fields.set("label", label);
  const { x, y } = childNamed(element, "position")?.attributes ?? {};
  if (x !== undefined && y !== undefined && !fields.has("x") && !fields.has("longitude")) {
    fields.set("x", typedValue(x, "double")).set("y", typedValue(y, "double"));
  }
  return { id, line: element.line, fields };
}

function addEdge(draft: Draft, element: XmlElement, declared: Declared): void {
  const { id, label, kind, type, weight } = element.attributes;
  const source = draft.node(requiredAttribute(element, "source"));
  const link = draft.addLink(
    source,
    draft.node(requiredAttribute(element, "target")),
    element.line,
  );
  if (type !== undefined) draft.isArc[link] = type === "directed";
  const own = { id, label, kind, weight: weight && typedValue(weight, "double") };
  for (const [name, value] of [...Object.entries(own), ...fieldsOf(element, declared)]) {
    draft.links.set(link, name, value);
  }
}
