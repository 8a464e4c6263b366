import { SaxesParser } from "saxes";
import { errorAtLine, lineAt, type ReadError } from "../core/read-error.ts";
import { PlainXml } from "./plain-xml.ts";
import type { XmlListener } from "./xml-steps.ts";

/**
 * Reports the tags and text of a document. The parser gets all that `PlainXml` does not take, a tag
 * at a time, and alone says what is ill-formed. Declared entities are neither expanded nor fetched.
 */
export function scanXml(text: string, listener: XmlListener): void {
  const parser = new SaxesParser();
  const plain = new PlainXml(text, listener);
  let at = Math.max(0, text.search(/\S/));
  let unseenLines = lineAt(text, at) - 1;
  let [depth, tags, isCatchingUp] = [0, 0, false];
  const line = (): number => parser.line + unseenLines;

  parser.on("opentag", ({ name, attributes }) => {
    depth++;
    tags++;
    if (!isCatchingUp) listener.open(name, attributes, line());
  });
  parser.on("text", (part) => listener.addText(part));
  parser.on("cdata", (part) => listener.addText(part));
  parser.on("closetag", () => {
    depth--;
    tags++;
    listener.close();
  });
  parser.on("error", ({ message }) => {
    throw illFormed(message, line());
  });

  while (at < text.length) {
    const [end, tagsBefore] = [text.indexOf(">", at) + 1 || text.length, tags];
    parser.write(text.slice(at, end));
    at = end;
    if (tags === tagsBefore || depth === 0) continue;
    plain.read(at, line());
    at = plain.at;
    unseenLines = plain.line - parser.line;
    isCatchingUp = true;
    for (const name of plain.opened) parser.write(`<${name}>`);
    isCatchingUp = false;
  }
  parser.close();
}

function illFormed(message: string, line: number): ReadError {
  const fault = message
    .replace(/^\d+:\d+: /, "")
    .replace(/\.$/, "")
    .slice(0, 100);
  const advice = fault.includes("entity")
    ? ' Entities are not expanded; write "&" as "&amp;".'
    : "";
  return errorAtLine(line, `the XML is not well formed (${fault}).${advice}`);
}
