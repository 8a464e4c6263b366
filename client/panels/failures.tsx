import type { VNode } from "preact";
import type { Result } from "../../shared/analyses/registry.ts";
import { countOf } from "../../shared/wording.ts";
import { cutOffBy } from "../marks/plan-marks.ts";
import { outcomeOf } from "../state/workspace/answer.ts";
import { focus } from "../state/workspace/attention.ts";
import { network } from "../state/workspace/network.ts";
import { explore, paramsOf } from "../state/workspace/params.ts";
import { flagged } from "../state/workspace/sites.ts";
import { Checkbox } from "../ui/fields.tsx";
import { type Column, Table } from "../ui/table.tsx";
import { AnswerCard } from "../workspace/answer-card.tsx";
import { NodeList, NodePicker } from "../workspace/node-lists.tsx";
import { AmountField } from "./amount-field.tsx";
import { ChosenCard } from "./chosen-card.tsx";
import { amountColumn, amountText, focusing, numberColumn } from "./columns.ts";

type Failure = Result<"failures">["failures"][number];

const KINDS = [
  ["links", "Links"],
  ["nodes", "Nodes"],
  ["groups", "Shared risks"],
] as const;

function nameOf({ kind, id, ends }: Failure): string {
  if (ends) return network.value.endsName({ source: ends[0], target: ends[1] });
  return kind === "node" ? network.value.nodeName(id) : id;
}

export function FailuresPanel(): VNode {
  const {
    kinds = KINDS.map(([kind]) => kind),
    sources = flagged("existing"),
    demand,
  } = paramsOf("failures");
  const result = outcomeOf("failures")?.result;
  function setKind(kind: (typeof kinds)[number], checked: boolean): void {
    const next = checked ? [...kinds, kind] : kinds.filter((other) => other !== kind);
    explore({ kinds: next.length === 0 || next.length === KINDS.length ? undefined : next });
  }
  return (
    <>
      <div class="row spaced">
        {KINDS.map(([kind, text]) => (
          <Checkbox
            key={kind}
            checked={kinds.includes(kind)}
            onChange={(checked) => setKind(kind, checked)}
          >
            {text}
          </Checkbox>
        ))}
      </div>
      <details>
        <summary>
          {sources.length === 0
            ? "No sources: the largest part counts as served"
            : `Served from ${countOf(sources.length, "source")}`}
        </summary>
        <div class="stack">
          <NodePicker
            label="Sources"
            nodes={sources}
            onChange={(nodes) => explore({ sources: nodes })}
          />
          <AmountField
            label="Demand at every node"
            param="demand"
            value={demand}
            placeholder="Each node's own"
          />
        </div>
      </details>
      <AnswerCard />
      {result && result.failures.length > 0 && <Ranking result={result} />}
    </>
  );
}

function Ranking({ result }: { result: Result<"failures"> }): VNode {
  const { failures, baseline } = result;
  const chosen = failures[typeof focus.value === "number" ? focus.value : 0];
  const lost = chosen.demandLost ? `, and ${amountText(chosen.demandLost)} of demand is lost` : "";
  const cutOff =
    chosen.cutOff === 0 ? "no other node is" : countOf(chosen.cutOff, "node is", "nodes are");
  const columns: Column<Failure>[] = [
    {
      label: "Failure",
      cell: (failure) => (
        <>
          {nameOf(failure)} <small>{failure.kind}</small>
        </>
      ),
    },
    numberColumn("Cut off", ({ cutOff }) => cutOff),
    ...(baseline.delivered
      ? [amountColumn<Failure>("Demand lost", ({ demandLost }) => demandLost)]
      : []),
  ];
  return (
    <section>
      <h3>Failures, worst first</h3>
      <Table
        label="Failures"
        columns={columns}
        rows={failures}
        firstRows={12}
        {...focusing(failures, 0)}
        detail={
          <ChosenCard sentence={`If ${nameOf(chosen)} fails, ${cutOff} cut off${lost}.`}>
            <NodeList title="Cut off" nodes={cutOffBy(chosen, result)} />
          </ChosenCard>
        }
      />
    </section>
  );
}
