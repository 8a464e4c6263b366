/** Parameters and other named values in words. Any analysis's will do. */
import { type Amount, formatAmount } from "../../shared/network/quantity.ts";
import { countOf, formatNumber, listOf } from "../../shared/wording.ts";
import type { Params } from "../api/solving.ts";

export interface ValueContext {
  unit?: string;
  nodeName?(id: string): string;
}

const AMOUNTS = /^(demand|target|step|value|supply|(missing|candidate)?capacity)$/i;
const NODE_LISTS = /^(from|to|existing|forbidden|sources|between|nodes)$/;

/** "missingCapacity" as "missing capacity". */
export function spellOut(name: string): string {
  return name.replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

export function describeValue(name: string, value: unknown, context: ValueContext = {}): string {
  if (value === null || value === undefined) return "none";
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value === "number") {
    return AMOUNTS.test(name) ? formatAmount(value as Amount, context.unit) : formatNumber(value);
  }
  if (typeof value !== "object") return String(value);
  if (Array.isArray(value)) {
    if (value.some((item) => typeof item === "object"))
      return countOf(value.length, "entry", "entries");
    const nameOf = (NODE_LISTS.test(name) && context.nodeName) || String;
    return (
      listOf(
        value.map((item) => nameOf(String(item))),
        4,
      ) || "none"
    );
  }
  const parts = Object.entries(value).map(([key, part]) =>
    name === "without"
      ? `${key} ${describeValue(key, part, context)}`
      : `${context.nodeName?.(key) ?? key}: ${describeValue("", part)}`,
  );
  return listOf(parts, 4) || "none";
}

export function describeParams(params: Params, context?: ValueContext): string[] {
  return Object.entries(params).map(
    ([name, value]) => `${spellOut(name)}: ${describeValue(name, value, context)}`,
  );
}
