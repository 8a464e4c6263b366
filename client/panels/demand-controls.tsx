import type { VNode } from "preact";
import { formatAmount } from "../../shared/network/quantity.ts";
import { formatNumber } from "../../shared/wording.ts";
import { CurveSlider } from "../charts/curve-slider.tsx";
import { answer, outcome } from "../state/workspace/answer.ts";
import { sourceCurve } from "../state/workspace/baselines.ts";
import { explore, measure, measureUnit, params } from "../state/workspace/params.ts";
import { question, suggestedDemand } from "../state/workspace/question.ts";
import { hasOwnDemands } from "../state/workspace/sites.ts";
import { Segments } from "../ui/fields.tsx";
import { AmountForm } from "./amount-field.tsx";

function chooseDemands(own: boolean): void {
  explore({
    demand: own ? undefined : suggestedDemand.value,
    demands: params.value.demands ?? (own ? {} : undefined),
  });
}

export function DemandControls({
  action,
  withCurve,
}: {
  action: string;
  withCurve?: boolean;
}): VNode {
  const asked = question.value?.params;
  const isOwn = asked !== undefined && asked.demand === undefined;
  const points = sourceCurve.data.value?.steps.flatMap(({ upTo, cost }) =>
    upTo === "unlimited" ? [] : { value: upTo, cost },
  );
  const solved =
    outcome.value && "demand" in outcome.value.params ? outcome.value.params.demand : undefined;
  return (
    <>
      {(isOwn || (hasOwnDemands.value && measure.value === "capacity")) && (
        <Segments
          label="Demand"
          value={isOwn}
          choices={[
            [false, "The same everywhere"],
            [true, "Each node's own"],
          ]}
          onChange={chooseDemands}
        />
      )}
      {!isOwn && (
        <AmountForm
          label={
            measure.value === "links"
              ? "Separate routes for every node"
              : "What every node must be able to draw"
          }
          param="demand"
          value={asked?.demand ?? suggestedDemand.value}
          action={action}
        />
      )}
      {withCurve && !isOwn && points && points.length > 1 && (
        <CurveSlider
          label="Demand"
          costLabel="Least cost for each demand"
          points={points}
          value={typeof asked?.demand === "number" ? asked.demand : solved}
          formatValue={(value) => formatAmount(value, measureUnit.value)}
          formatCost={(cost) => `cost ${formatNumber(cost)}`}
          busy={answer.loading.value}
          onChange={(demand) => explore({ demand })}
        />
      )}
    </>
  );
}
