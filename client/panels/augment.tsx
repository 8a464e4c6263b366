import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import type { Outcome, Result } from "../../shared/analyses/registry.ts";
import { formatAmount } from "../../shared/network/quantity.ts";
import { formatNumber } from "../../shared/wording.ts";
import { CurveSlider } from "../charts/curve-slider.tsx";
import { answer, outcomeOf } from "../state/workspace/answer.ts";
import { presentCut } from "../state/workspace/baselines.ts";
import { network } from "../state/workspace/network.ts";
import { explore, measureUnit } from "../state/workspace/params.ts";
import { question } from "../state/workspace/question.ts";
import { type Column, Table } from "../ui/table.tsx";
import { AnswerCard } from "../workspace/answer-card.tsx";
import { AmountForm } from "./amount-field.tsx";
import { CandidateControls } from "./candidate-controls.tsx";
import {
  amountColumn,
  amountText,
  focusing,
  membersText,
  numberColumn,
  textColumn,
} from "./columns.ts";
import { ApplyButton, PlanFigures } from "./plan-figures.tsx";

type NewLink = Result<"augment">["links"][number];
type Region = Result<"augment">["regions"][number];

export function AugmentPanel(): VNode {
  const outcome = outcomeOf("augment");
  const {
    links = [],
    regions = [],
    cost = null,
    lowerBound = null,
    candidateCount,
  } = outcome?.result ?? {};
  const curve = useSteadyCurve(outcome);
  const target = question.value?.params.target;
  const today = presentCut.data.value?.value;
  const format = (value: number | "unlimited") => formatAmount(value, measureUnit.value);
  const costText = candidateCount === undefined ? amountText : formatNumber;
  return (
    <>
      <AmountForm
        label={`The least that any cut must have${today === undefined ? "" : ` (today ${format(today)})`}`}
        param="target"
        value={target}
        action="Plan links"
      />
      {curve && curve.length > 1 && (
        <CurveSlider
          label="Target"
          costLabel="Least to add for each target"
          points={curve.map(({ target, cost }) => ({ value: target, cost }))}
          value={typeof target === "number" ? target : outcome?.params.target}
          formatValue={format}
          formatCost={(cost) => `add ${format(cost)}`}
          busy={answer.loading.value}
          onChange={(target) => explore({ target })}
        />
      )}
      <CandidateControls />
      <AnswerCard>
        {cost !== null && lowerBound !== null && links.length > 0 && (
          <PlanFigures
            figures={[
              ["New links", formatNumber(links.length)],
              [candidateCount === undefined ? "Added" : "Cost", costText(cost)],
              ["Lower bound", costText(lowerBound)],
            ]}
          />
        )}
      </AnswerCard>
      {links.length > 0 && (
        <ProposedLinks links={links} byCapacity={outcome?.params.measure === "capacity"} />
      )}
      {links.length > 0 && <ApplyButton />}
      {outcome?.status === "infeasible" && (
        <Table
          label="Regions that stay below the target"
          columns={[
            { label: "Region", cell: ({ nodes }) => membersText(nodes) },
            amountColumn<Region>("Short by", ({ shortBy }) => shortBy),
          ]}
          rows={regions}
        />
      )}
    </>
  );
}

/** A curve's range follows its target. Under the slider it must stay, or it would run away. */
function useSteadyCurve(outcome: Outcome<"augment"> | undefined): Result<"augment">["curve"] {
  const kept = useRef<{ setting?: string; curve?: Result<"augment">["curve"] }>({});
  const { target, ...others } = outcome?.params ?? { target: undefined };
  const setting = JSON.stringify(others);
  const isOnIt = kept.current.curve?.some((point) => point.target === target);
  if (setting !== kept.current.setting || !isOnIt)
    kept.current = { setting, curve: outcome?.result.curve };
  return kept.current.curve;
}

function ProposedLinks({ links, byCapacity }: { links: NewLink[]; byCapacity: boolean }): VNode {
  const columns: Column<NewLink>[] = [textColumn("Link", network.value.endsName)];
  if (byCapacity) columns.push(amountColumn("Capacity", ({ capacity }) => capacity));
  if (links.some(({ cost }) => cost !== undefined))
    columns.push(numberColumn("Cost", ({ cost = 0 }) => cost));
  else if (network.value.document.geographic && links.every(({ length }) => length !== undefined)) {
    columns.push(numberColumn("km", ({ length = 0 }) => Math.round(length)));
  }
  return (
    <section>
      <h3>Proposed links</h3>
      <Table label="Proposed links" columns={columns} rows={links} {...focusing(links)} />
    </section>
  );
}
