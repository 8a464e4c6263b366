import { shiftDecimal } from "../../base/decimal.ts";
import { countOf } from "../../base/wording.ts";
import { convertQuantity, parseUnit, type Unit } from "../../network/quantity.ts";
import type { ChosenColumn } from "./column-roles.ts";
import type { Draft } from "./draft.ts";
import { knownUnit, parseHeading } from "./headings.ts";
import { cellError, forEachNumber } from "./number-cells.ts";
import type { Cells } from "./records.ts";
import { remembering } from "./remembering.ts";

/** Takes numbers in one written unit to the network's. */
interface Converter {
  convert(value: number): number | undefined;
  readonly isPrefixed: boolean;
}

const POWER_UNITS = ["W", "VA"];

/**
 * Reads capacities, demands and supplies into one unit. That is the unit given or stated first;
 * failing that, the base unit of the first cell that has one.
 */
export class AmountReader {
  unit: string | undefined;
  private readonly draft: Draft;
  /** Whether the unit of bare numbers is known, rather than taken from other cells. */
  private isStated: boolean;
  private firstBare?: string;
  private firstPrefixed?: string;
  private mixesPower = false;

  constructor(draft: Draft) {
    const { unit } = draft.options;
    this.draft = draft;
    this.unit = unit === undefined ? draft.unit : (knownUnit(unit) ?? unit);
    this.isStated = this.unit !== undefined;
  }

  read(chosen: ChosenColumn, rows: number): Float64Array {
    const { records, column, role } = chosen;
    const stated = column === "LinkSpeedRaw" ? "bit/s" : parseHeading(column).unit;
    if (stated !== undefined && this.unit === undefined && this.firstPrefixed === undefined) {
      [this.unit, this.isStated] = [stated, true];
    }
    if (column === "LinkSpeed" && records.columns.has("LinkSpeedUnits")) this.unit ??= "bit/s";
    const unitCells = findUnitCells(chosen);
    const values = new Float64Array(rows).fill(Number.NaN);
    const converterOf = remembering((text: string) => this.converter(text));
    let negatives = 0;
    forEachNumber(this.draft, chosen, (row, value, suffix) => {
      if (value === Infinity && role === "demandColumn")
        throw cellError(chosen, row, "is no demand");
      if (value < 0 && role !== "demandColumn") throw cellError(chosen, row, "is negative");
      const unit = suffix || (unitCells && String(unitCells[row] ?? "")) || stated;
      if (value < 0) negatives++;
      else if (value === Infinity || unit === undefined || unit === this.unit) values[row] = value;
      else values[row] = this.convert(chosen, row, value, converterOf(unit));
      if (unit === undefined && value > 0 && value < Infinity)
        this.firstBare ??= records.place(row, column);
    });
    if (negatives > 0) this.draft.leaveOut(`${countOf(negatives, "negative demand")}`);
    return values;
  }

  /** Call once all columns are read. */
  warnOfMixedUnits(): void {
    const { firstBare, firstPrefixed, unit, draft } = this;
    if (!this.isStated && firstBare && firstPrefixed) {
      draft.warnings.push(
        `${firstBare} has no unit, while ${firstPrefixed} has. Bare numbers are taken as ${unit ?? "they stand"}; set unit to change that.`,
      );
    }
    if (this.mixesPower) draft.warnings.push("Watts and volt-amperes are taken to be the same.");
  }

  private convert(chosen: ChosenColumn, row: number, value: number, converter?: Converter): number {
    if (!converter) throw cellError(chosen, row, "has no unit that Cutplan knows");
    const converted = converter.convert(value);
    if (converted === undefined)
      throw cellError(chosen, row, `cannot be converted to ${this.unit}`);
    if (converted === Infinity) throw cellError(chosen, row, "is too large");
    if (converter.isPrefixed)
      this.firstPrefixed ??= lowerFirst(chosen.records.place(row, chosen.column));
    return converted;
  }

  private converter(text: string): Converter | undefined {
    const symbol = knownUnit(text.replace(/\s/g, ""));
    if (!symbol) return undefined;
    const unit = parseUnit(symbol) ?? { power: 0, base: symbol };
    this.unit ??= unit.base;
    const convert = (value: number) =>
      convertQuantity({ value, unit }, this.unit) ?? this.asPower(value, unit);
    return { convert: remembering(convert), isPrefixed: unit.power > 0 };
  }

  /** Lines are rated in MVA and loads in MW, and planners compare the two. */
  private asPower(value: number, { base = "", power }: Unit): number | undefined {
    const own = parseUnit(this.unit ?? "");
    if (!own || !POWER_UNITS.includes(base) || !POWER_UNITS.includes(own.base ?? "")) {
      return undefined;
    }
    this.mixesPower = true;
    return shiftDecimal(value, power - own.power);
  }
}

/** A column beside the amounts that gives each one's unit: "unit", or "LinkSpeedUnits". */
function findUnitCells({ records, column, role }: ChosenColumn): Cells | undefined {
  const { key } = parseHeading(column);
  for (const [name, cells] of records.columns) {
    const owner = /^(.*)units?$/.exec(parseHeading(name).key)?.[1];
    if (records.kept.has(name)) continue;
    if (owner === key) return cells;
    const holdsUnits = () => cells.every((cell) => !cell || knownUnit(String(cell)));
    if (owner === "" && role !== "supplyColumn" && holdsUnits()) return cells;
  }
  return undefined;
}

function lowerFirst(text: string): string {
  return text[0].toLowerCase() + text.slice(1);
}
