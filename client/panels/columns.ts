/** Table columns and texts that the panels share. Amounts are in the unit of the answer on show. */
import { type Amount, formatAmount, fromAmount } from "../../shared/network/quantity.ts";
import { formatNumber, listOf } from "../../shared/wording.ts";
import { isTableOutcome, unitOf } from "../marks/result-marks.ts";
import { outcome } from "../state/workspace/answer.ts";
import { focus, toggleFocus } from "../state/workspace/attention.ts";
import { network } from "../state/workspace/network.ts";
import { networkUnit } from "../state/workspace/revision.ts";
import type { Column } from "../ui/table.tsx";

const NAMED = 2;

export function amountText(amount: Amount): string {
  return formatAmount(amount, outcome.value && unitOf(outcome.value, networkUnit.value));
}

export function memberName(id: string): string {
  return outcome.value && isTableOutcome(outcome.value) ? id : network.value.nodeName(id);
}

/** "Athens, Sofia and 3 more". `members` may be just the first few of `size`. */
export function membersText(members: readonly string[], size = members.length): string {
  if (size <= NAMED + 1) return listOf(members.map(memberName)) || "None";
  return `${members.slice(0, NAMED).map(memberName).join(", ")} and ${formatNumber(size - NAMED)} more`;
}

export function amountColumn<Row>(label: string, amountOf: (row: Row) => Amount): Column<Row> {
  return {
    label,
    numeric: true,
    cell: (row) => amountText(amountOf(row)),
    sortBy: (row) => fromAmount(amountOf(row)),
  };
}

export function numberColumn<Row>(label: string, numberOf: (row: Row) => number): Column<Row> {
  return { label, numeric: true, cell: (row) => formatNumber(numberOf(row)), sortBy: numberOf };
}

export function textColumn<Row>(label: string, textOf: (row: Row) => string): Column<Row> {
  return { label, cell: textOf, sortBy: textOf };
}

interface Focusing<Row> {
  onChoose(row: Row): void;
  isChosen(row: Row): boolean;
}

/** Makes a table's rows turn the map to their item in one of the result's lists. */
export function focusing<Row>(list: readonly Row[], initial?: number): Focusing<Row> {
  const chosen = list[typeof focus.value === "number" ? focus.value : (initial ?? -1)];
  return { onChoose: (row) => toggleFocus(list.indexOf(row)), isChosen: (row) => row === chosen };
}
