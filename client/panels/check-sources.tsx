import type { VNode } from "preact";
import type { Result } from "../../shared/analyses/registry.ts";
import { countOf } from "../../shared/wording.ts";
import { outcomeOf } from "../state/workspace/answer.ts";
import { focus } from "../state/workspace/attention.ts";
import { network } from "../state/workspace/network.ts";
import { explore, paramsOf } from "../state/workspace/params.ts";
import { question } from "../state/workspace/question.ts";
import { Table } from "../ui/table.tsx";
import { AnswerCard } from "../workspace/answer-card.tsx";
import { NodePicker, unlessEmpty } from "../workspace/node-lists.tsx";
import { ChosenCard } from "./chosen-card.tsx";
import { amountColumn, amountText, focusing, textColumn } from "./columns.ts";
import { DemandControls } from "./demand-controls.tsx";

type Shortfall = Result<"check-sources">["shortfalls"][number];

export function CheckSourcesPanel(): VNode {
  const result = outcomeOf("check-sources")?.result;
  return (
    <>
      <NodePicker
        label="Your sources, besides the existing ones"
        nodes={paramsOf("check-sources").sources}
        onChange={(nodes) => explore({ sources: unlessEmpty(nodes) })}
      />
      <DemandControls action="Check" />
      {question.value ? (
        <AnswerCard />
      ) : (
        <p class="callout">Add the sources that you have in mind, or check the existing ones.</p>
      )}
      {result && result.shortfalls.length > 0 && <Shortfalls result={result} />}
    </>
  );
}

function Shortfalls({
  result: { shortfalls, regions },
}: {
  result: Result<"check-sources">;
}): VNode {
  const { nodeName } = network.value;
  const chosen = typeof focus.value === "number" ? shortfalls[focus.value] : undefined;
  const sentence = ({ node, demand, available, region }: Shortfall) =>
    `${nodeName(node)} needs ${amountText(demand)}, but a cut of ${amountText(available)} parts ${countOf(regions[region].size, "node")} from the sources.`;
  return (
    <section>
      <h3>Nodes that fall short, worst first</h3>
      <Table
        label="Nodes that fall short"
        columns={[
          textColumn<Shortfall>("Node", ({ node }) => nodeName(node)),
          amountColumn<Shortfall>("Can draw", ({ available }) => available),
          amountColumn<Shortfall>("Short by", ({ shortBy }) => shortBy),
        ]}
        rows={shortfalls}
        {...focusing(shortfalls)}
        detail={chosen && <ChosenCard sentence={sentence(chosen)} />}
      />
    </section>
  );
}
