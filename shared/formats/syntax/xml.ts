import { quote } from "../../base/wording.ts";
import type { Json } from "../../network/model.ts";
import { checkLimit, LIMITS } from "../core/limits.ts";
import { errorAtLine } from "../core/read-error.ts";
import type { Draft } from "../draft/draft.ts";
import { numberOrText } from "../draft/number-text.ts";
import { scanXml } from "./scan-xml.ts";
import type { XmlAttributes } from "./xml-steps.ts";

export interface XmlElement {
  /** Without its namespace prefix. */
  readonly name: string;
  readonly attributes: XmlAttributes;
  readonly line: number;
  readonly parent?: XmlElement;
  /** Complete once the element closes. */
  text: string;
  readonly children: XmlElement[];
}

const NUMBER_TYPES = new Set(
  "int integer long short byte float double bigdecimal biginteger".split(" "),
);

/**
 * Parses XML, and offers each element to `take` as it closes. One that is taken is not kept, so a
 * large file never stands in memory as a tree.
 */
export function parseXml(text: string, take: (element: XmlElement) => boolean): XmlElement {
  const document: XmlElement = { name: "", attributes: {}, line: 0, text: "", children: [] };
  let [open, depth] = [document, 0];
  scanXml(text, {
    open(name, attributes, line) {
      if (++depth > LIMITS.nesting) checkLimit("nesting", depth);
      const local = name.slice(name.indexOf(":") + 1);
      open = { name: local, attributes, line, parent: open, text: "", children: [] };
    },
    addText(part) {
      if (open.children.length === 0 && (open.text !== "" || !isIndent(part))) open.text += part;
    },
    close() {
      const element = open;
      open = element.parent ?? document;
      depth--;
      const isTaken = take(element);
      if (!isTaken) open.children.push(element);
      return isTaken;
    },
  });
  return document.children[0];
}

function isIndent(text: string): boolean {
  return text[0] === "\n" && text.trim() === "";
}

export function childNamed(element: XmlElement | undefined, name: string): XmlElement | undefined {
  return element?.children.find((child) => child.name === name);
}

export function childrenNamed(element: XmlElement | undefined, name: string): XmlElement[] {
  return element?.children.filter((child) => child.name === name) ?? [];
}

export function requiredAttribute({ name, attributes, line }: XmlElement, key: string): string {
  const value = attributes[key];
  if (value === undefined) throw errorAtLine(line, `<${name}> has no ${quote(key)}.`);
  return value;
}

/** A value of a declared type. Text that does not fit stays text, for a later message to show. */
export function typedValue(text: string, type = "string"): Json {
  if (NUMBER_TYPES.has(type)) return numberOrText(text.trim());
  if (type !== "boolean") return text;
  const word = text.trim().toLowerCase();
  return /^(true|false|0|1)$/.test(word) ? word === "true" || word === "1" : text;
}

/** The link of an element whose "source" and "target" name its ends. */
export function addXmlLink(draft: Draft, edge: XmlElement): number {
  const source = requiredAttribute(edge, "source");
  return draft.addLinkByIds(source, requiredAttribute(edge, "target"), edge.line);
}

/** A node that holds other nodes is only a frame around them, unless a link ends at it. */
export function addXmlNode(
  draft: Draft,
  element: XmlElement,
  fields: ReadonlyMap<string, Json>,
  holdsNodes: boolean,
): void {
  const id = requiredAttribute(element, "id");
  const node = draft.declareNode(id, element.line);
  for (const [name, value] of fields) draft.nodes.set(node, name, value);
  if (holdsNodes) draft.frames.add(id);
}
