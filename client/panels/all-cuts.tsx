import { ChevronLeft, ChevronRight, Scale } from "lucide";
import type { VNode } from "preact";
import type { Result } from "../../shared/analyses/registry.ts";
import { countOf, formatNumber } from "../../shared/wording.ts";
import { chosenCut } from "../marks/cut-marks.ts";
import { outcomeOf } from "../state/workspace/answer.ts";
import { focus, focusOn } from "../state/workspace/attention.ts";
import { explore } from "../state/workspace/params.ts";
import { Button } from "../ui/button.tsx";
import { Table } from "../ui/table.tsx";
import { AnswerCard } from "../workspace/answer-card.tsx";
import { NodeList } from "../workspace/node-lists.tsx";
import { focusing, membersText, numberColumn } from "./columns.ts";
import { CutLinks } from "./cut-links.tsx";

type Cut = Result<"all-min-cuts">["cuts"][number];

export function AllCutsPanel(): VNode {
  const result = outcomeOf("all-min-cuts")?.result;
  return (
    <>
      <AnswerCard />
      {result && <Cuts result={result} />}
    </>
  );
}

function Cuts({ result }: { result: Result<"all-min-cuts"> }): VNode {
  const { cuts, count, value } = result;
  const isBalanced = focus.value === "most-balanced";
  const position = typeof focus.value === "number" ? focus.value : 0;
  const cut = chosenCut(result, focus.value);
  const own = new Set(cut.links);
  const step = (by: number) => focusOn((position + by + cuts.length) % cuts.length);
  const hasMore = Number(count) > cuts.length && value !== 0 && value !== "unlimited";
  return (
    <>
      {cuts.length > 1 && (
        <div class="row stepper">
          <Button icon={ChevronLeft} label="Previous cut" onClick={() => step(-1)} />
          <strong class="grow" role="status">
            {isBalanced
              ? "Most even cut"
              : `Cut ${position + 1} of ${formatNumber(cuts.length)}${hasMore ? " listed" : ""}`}
          </strong>
          <Button icon={ChevronRight} label="Next cut" onClick={() => step(1)} />
          <Button
            icon={Scale}
            pressed={isBalanced}
            onClick={() => focusOn(isBalanced ? 0 : "most-balanced")}
          >
            Most even
          </Button>
        </div>
      )}
      <NodeList title={`It cuts off ${countOf(cut.side.length, "node")}`} nodes={cut.side} />
      <CutLinks title="Links in this cut" links={result.links.filter(({ id }) => own.has(id))} />
      {cuts.length > 1 && (
        <section>
          <h3>The cuts, smallest side first</h3>
          <Table
            label="The cuts"
            columns={[
              { label: "Cuts off", cell: ({ side }) => membersText(side) },
              numberColumn<Cut>("Nodes", ({ side }) => side.length),
              numberColumn<Cut>("Links", ({ links }) => links.length),
            ]}
            rows={cuts}
            {...focusing(cuts, isBalanced ? undefined : 0)}
          />
        </section>
      )}
      {hasMore && (
        <Button onClick={() => explore({ limit: 5 * Math.max(cuts.length, 20) })}>
          List more of them
        </Button>
      )}
    </>
  );
}
