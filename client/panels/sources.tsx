import type { VNode } from "preact";
import type { Result } from "../../shared/analyses/registry.ts";
import { countOf, formatNumber } from "../../shared/wording.ts";
import { outcomeOf } from "../state/workspace/answer.ts";
import { focus } from "../state/workspace/attention.ts";
import { network } from "../state/workspace/network.ts";
import { type Column, Table } from "../ui/table.tsx";
import { AnswerCard } from "../workspace/answer-card.tsx";
import { NodeList } from "../workspace/node-lists.tsx";
import { ChosenCard } from "./chosen-card.tsx";
import { amountColumn, amountText, focusing, membersText, textColumn } from "./columns.ts";
import { DemandControls } from "./demand-controls.tsx";
import { ApplyButton, PlanFigures } from "./plan-figures.tsx";
import { SiteControls } from "./site-controls.tsx";

type Region = Result<"sources">["regions"][number];

export function SourcesPanel(): VNode {
  const result = outcomeOf("sources")?.result;
  const { sources = [], cost = null, lowerBound = null } = result ?? {};
  return (
    <>
      <DemandControls action="Plan sources" withCurve />
      <SiteControls />
      <AnswerCard>
        {cost !== null && lowerBound !== null && sources.length > 0 && (
          <PlanFigures
            figures={[
              ["New sources", formatNumber(sources.length)],
              ["Cost", formatNumber(cost)],
              ["Lower bound", formatNumber(lowerBound)],
            ]}
          />
        )}
      </AnswerCard>
      {result && result.regions.length > 0 && <Regions regions={result.regions} />}
      {sources.length > 0 && <ApplyButton />}
    </>
  );
}

function Regions({ regions }: { regions: Region[] }): VNode {
  const { nodeName } = network.value;
  const isPlan = regions[0].source !== null;
  const title = isPlan
    ? "Each source, and the region that needs it"
    : "Regions that cannot be served";
  const chosen = typeof focus.value === "number" ? regions[focus.value] : undefined;
  const columns: Column<Region>[] = [
    ...(isPlan ? [textColumn<Region>("Source", ({ source }) => nodeName(source ?? ""))] : []),
    {
      label: "Region",
      cell: ({ nodes }) =>
        !isPlan
          ? membersText(nodes)
          : nodes.length === 1
            ? "Itself"
            : countOf(nodes.length, "node"),
      sortBy: ({ nodes }) => nodes.length,
    },
    amountColumn("Its cut", ({ cut }) => cut),
  ];
  return (
    <section>
      <h3>{title}</h3>
      <Table
        label={title}
        columns={columns}
        rows={regions}
        {...focusing(regions)}
        detail={chosen && <Reason region={chosen} />}
      />
    </section>
  );
}

function Reason({
  region: { node, nodes, demand, cut, source, alternatives, dearer },
}: {
  region: Region;
}): VNode {
  const where = nodes.length === 1 ? "it" : `its region of ${countOf(nodes.length, "node")}`;
  const outside = cut === 0 ? "nothing" : `only ${amountText(cut)}`;
  const ending =
    source === null ? "and no site there may hold a source" : "so a source must stand there";
  return (
    <ChosenCard
      sentence={`${network.value.nodeName(node)} needs ${amountText(demand)}, but ${outside} can reach ${where} from outside, ${ending}.`}
    >
      <NodeList title="Would do as well" nodes={alternatives} />
      <NodeList title="Would do, at more cost" nodes={dearer} />
    </ChosenCard>
  );
}
