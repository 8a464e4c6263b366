import * as z from "zod";
import {
  admits,
  admitsAnyText,
  fieldsOf,
  holdsRecords,
  isDictionary,
  isLink,
  itemsOf,
  type Shape,
  wordsOf,
} from "./shape.ts";

/** One parameter, or one field of a parameter, as the command line takes it. */
export interface Flag {
  /** "--without-nodes" */
  readonly name: string;
  /** ["without", "nodes"] */
  readonly path: readonly string[];
  readonly shape: Shape;
}

/** A flag for each parameter and, after a parameter that is an object, for each of its fields. */
export function flagsOf(schema: z.ZodObject): Flag[] {
  return flagsWithin(z.toJSONSchema(schema, { io: "input", unrepresentable: "any" }), []);
}

function flagsWithin(parent: Shape, parentPath: readonly string[]): Flag[] {
  return fieldsOf(parent).flatMap(([key, shape]) => {
    const path = [...parentPath, key];
    return [{ name: flagName(path), path, shape }, ...flagsWithin(shape, path)];
  });
}

export function flagName(path: readonly string[]): string {
  return `--${path.join("-").replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** What stands for the value in the help: "list", "number", "word". */
export function placeholderOf({ shape }: Flag): string {
  const items = itemsOf(shape);
  if (items) return holdsRecords(items) ? (isLink(items) ? "file|list" : "json") : "list";
  if (isDictionary(shape)) return "node=value";
  if (admits(shape, "object")) return admits(shape, "string") ? "name|json" : "json";
  if (admitsAnyText(shape)) return admits(shape, "number") ? "value" : "text";
  return admits(shape, "number", "integer") ? "number" : "word";
}

/** The schema's description, with the words to choose from and the default. */
export function descriptionOf({ shape }: Flag): string {
  const words = wordsOf(itemsOf(shape) ?? shape);
  const hasDefault = shape.default !== undefined && String(shape.default) !== "";
  const details = [
    words.length > 0 && words.join(", "),
    hasDefault && !admits(shape, "object", "boolean") && `default: ${shape.default}`,
  ].filter(Boolean);
  const description = shape.description ?? "";
  return details.length > 0 ? `${description} (${details.join("; ")})` : description;
}
