import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { Result } from "../../shared/analyses/registry.ts";
import { fromAmount } from "../../shared/network/quantity.ts";
import { outcomeOf } from "../state/workspace/answer.ts";
import { network } from "../state/workspace/network.ts";
import { Table } from "../ui/table.tsx";
import { AnswerCard } from "../workspace/answer-card.tsx";
import { amountColumn, focusing, textColumn } from "./columns.ts";

type Edge = Result<"cut-tree">["edges"][number];

export function CutTreePanel(): VNode {
  const edges = outcomeOf("cut-tree")?.result.edges;
  const rows = useMemo(
    () => edges?.toSorted((a, b) => fromAmount(a.value) - fromAmount(b.value) || 0),
    [edges],
  );
  return (
    <>
      <AnswerCard />
      {edges && rows && (
        <section>
          <h3>Tree edges, weakest first</h3>
          <p class="hint">
            Each stands for a cut between its two nodes. Choose one to see that cut.
          </p>
          <Table
            label="Tree edges"
            columns={[
              textColumn<Edge>("Between", network.value.endsName),
              amountColumn<Edge>("Cut", ({ value }) => value),
            ]}
            rows={rows}
            firstRows={15}
            {...focusing(edges)}
          />
        </section>
      )}
    </>
  );
}
