import type { VNode } from "preact";
import type { Result } from "../../shared/analyses/registry.ts";
import { outcomeOf } from "../state/workspace/answer.ts";
import { network } from "../state/workspace/network.ts";
import { explore, paramsOf } from "../state/workspace/params.ts";
import { Table } from "../ui/table.tsx";
import { AnswerCard } from "../workspace/answer-card.tsx";
import { NodePicker, unlessEmpty } from "../workspace/node-lists.tsx";
import { amountColumn, textColumn } from "./columns.ts";
import { NestedSets, WeakestNodes } from "./nested-sets.tsx";

type Pair = Result<"connectivity">["pairs"][number];

export function RegionsPanel(): VNode {
  const outcome = outcomeOf("extreme-sets");
  return (
    <>
      <AnswerCard />
      {outcome && <NestedSets outcome={outcome} />}
      {outcome && <WeakestNodes singles={outcome.result.singles} />}
    </>
  );
}

export function TiersPanel(): VNode {
  const outcome = outcomeOf("connectivity");
  const pairs = outcome?.result.pairs ?? [];
  return (
    <>
      <AnswerCard />
      {outcome && <NestedSets outcome={outcome} />}
      <NodePicker
        label="Connectivity between two or more nodes"
        nodes={paramsOf("connectivity").between}
        onChange={(nodes) => explore({ between: unlessEmpty(nodes) })}
      />
      {pairs.length > 0 && (
        <Table
          label="Pairs"
          columns={[
            textColumn<Pair>("Pair", network.value.endsName),
            amountColumn<Pair>("Connectivity", ({ value }) => value),
          ]}
          rows={pairs}
        />
      )}
    </>
  );
}
