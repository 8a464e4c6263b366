import type { VNode } from "preact";
import type { Result } from "../../shared/analyses/registry.ts";
import { formatNumber } from "../../shared/wording.ts";
import { outcomeOf } from "../state/workspace/answer.ts";
import { panelRoute, params } from "../state/workspace/params.ts";
import { Link } from "../ui/link.tsx";
import { type Column, Table } from "../ui/table.tsx";
import { AnswerCard } from "../workspace/answer-card.tsx";
import { amountText } from "./columns.ts";

type Step = Result<"source-curve">["steps"][number];

const COLUMNS: Column<Step>[] = [
  {
    label: "Demand",
    cell: ({ upTo }) =>
      upTo === "unlimited" ? (
        "Any more"
      ) : (
        <Link to={panelRoute("sources", { ...params.value, demand: upTo })} class="row-button">
          Up to {amountText(upTo)}
        </Link>
      ),
  },
  {
    label: "New sources",
    numeric: true,
    cell: ({ count }) => count !== null && formatNumber(count),
  },
  {
    label: "Least cost",
    numeric: true,
    cell: ({ cost }) => (cost === null ? "no plan" : formatNumber(cost)),
  },
];

export function SourceCurvePanel(): VNode {
  const steps = outcomeOf("source-curve")?.result.steps;
  return (
    <>
      <AnswerCard />
      {steps && (
        <section>
          <h3>The steps of the curve</h3>
          <p class="hint">Choose one to see its plan.</p>
          <Table label="Steps" columns={COLUMNS} rows={steps} firstRows={20} />
        </section>
      )}
    </>
  );
}
