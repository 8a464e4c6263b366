import type * as z from "zod";

/** A parameter's JSON Schema, which decides how its flag is written. */
export type Shape = z.core.JSONSchema.JSONSchema;

/** The plain shapes that a shape stands for: itself, or the members of its union. */
export function alternatives(shape: Shape): Shape[] {
  const members = shape.anyOf ?? shape.oneOf;
  if (members) return members.flatMap(alternatives);
  const types: Shape["type"][] = [shape.type].flat();
  return types.map((type) => ({ ...shape, type }));
}

/** Whether some alternative has one of these types. A shape without a type takes anything. */
export function admits(shape: Shape, ...types: string[]): boolean {
  return alternatives(shape).some(({ type }) => !type || types.includes(String(type)));
}

/** The words that the shape names, as an enum or as constants in a union. */
export function wordsOf(shape: Shape): string[] {
  return alternatives(shape)
    .flatMap((each) => each.enum ?? [each.const])
    .filter((word) => typeof word === "string");
}

export function admitsAnyText(shape: Shape): boolean {
  return alternatives(shape).some((each) => each.type === "string" && wordsOf(each).length === 0);
}

export function fieldsOf(shape: Shape): [string, Shape][] {
  return Object.entries(shape.properties ?? {}).map(([key, field]) => [key, asShape(field)]);
}

/** The shape of a list's items, if some alternative is a list. */
export function itemsOf(shape: Shape): Shape | undefined {
  const list = alternatives(shape).find(({ type }) => type === "array");
  return list && asShape(list.items);
}

/** The alternative that is an object with named fields. */
export function recordOf(shape: Shape): Shape | undefined {
  return alternatives(shape).find(({ properties }) => properties);
}

/** Whether a list's items can only be records, never ids. */
export function holdsRecords(items: Shape): boolean {
  return recordOf(items) !== undefined && !admitsAnyText(items);
}

/** Whether it can be a record with two ends. */
export function isLink(shape: Shape): boolean {
  const fields = recordOf(shape)?.properties ?? {};
  return "source" in fields && "target" in fields;
}

/** An object keyed by users' text, such as demands by node. */
export function isDictionary(shape: Shape): boolean {
  return shape.type === "object" && !shape.properties;
}

function asShape(member: unknown): Shape {
  return typeof member === "object" && member !== null && !Array.isArray(member)
    ? { ...member }
    : {};
}
