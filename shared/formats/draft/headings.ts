import { parseUnit, unitSymbol } from "../../network/quantity.ts";

/** A column's name taken apart: "Max. Capacity (MW)" has the words max, capacity and the unit MW. */
interface Heading {
  readonly words: readonly string[];
  /** The words run together, so that "node_id", "NodeID" and "node id" are alike. */
  readonly key: string;
  readonly unit?: string;
}

const LONGEST_HEADING = 200;
const FLOW_UNIT =
  /^(gpm|cfs|mgd|imgd|afd|lps|lpm|mld|cm[hds]|(m3|m³|[km]?l|gal|kg|t)\/(s|min|h|d|day))$/i;
const BRACKETED = /^(.*)[([]([^()[\]]*)[)\]]$/s;
const SUFFIXED = /^(?:(.*?)(?:[\s_]in)?[\s_,.-]+|(.*[a-z])(?=[A-Z]))?([A-Za-z/³3]{2,})$/s;

/** The usual spelling of a unit of data, power or flow. Undefined for any other text. */
export function knownUnit(text: string): string | undefined {
  // Column names are often in small letters, and no grid is rated in milliwatts.
  const unit = parseUnit(/^m(w|va)$/.test(text) ? text.toUpperCase() : text);
  if (unit) return unitSymbol(unit);
  return FLOW_UNIT.test(text) ? text : undefined;
}

export function parseHeading(name: string): Heading {
  const text = name.slice(0, LONGEST_HEADING).trim();
  const bracketed = BRACKETED.exec(text);
  if (bracketed) {
    const remark = bracketed[2].trim().replace(/^in /, "");
    return heading(bracketed[1], knownUnit(remark) ?? (remark.includes("/") ? remark : undefined));
  }
  const [, spaced, joined, suffix] = SUFFIXED.exec(text) ?? [];
  const unit = suffix && suffix.length > 2 - Number(/w$/i.test(suffix)) && knownUnit(suffix);
  return unit ? heading(spaced ?? joined ?? "", unit) : heading(text);
}

function heading(text: string, unit?: string): Heading {
  const spaced = text.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2").toLowerCase();
  const words = spaced.normalize("NFC").match(/\p{L}+|\d+/gu) ?? [];
  return { words, key: words.join(""), unit };
}
