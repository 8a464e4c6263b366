import type { FunctionComponent, VNode } from "preact";
import { SolveFilters, SolveList } from "../pages/history/solve-list.tsx";
import { AllCutsPanel } from "../panels/all-cuts.tsx";
import { AugmentPanel } from "../panels/augment.tsx";
import { CheckSourcesPanel } from "../panels/check-sources.tsx";
import { CutTreePanel } from "../panels/cut-tree.tsx";
import { EditPanel } from "../panels/edit.tsx";
import { FailuresPanel } from "../panels/failures.tsx";
import { MinCutPanel } from "../panels/min-cut.tsx";
import { RegionsPanel, TiersPanel } from "../panels/regions.tsx";
import { SetFunctionPanel } from "../panels/set-function.tsx";
import { SourceCurvePanel } from "../panels/source-curve.tsx";
import { SourcesPanel } from "../panels/sources.tsx";
import { runAgain } from "../state/history.ts";
import { navigate } from "../state/router.ts";
import type { Panel } from "../state/routes.ts";
import { answer } from "../state/workspace/answer.ts";
import { panelRoute, params } from "../state/workspace/params.ts";
import { newestRevision, revisionNumber, savedNetwork } from "../state/workspace/revision.ts";
import { Button } from "../ui/button.tsx";
import { Link } from "../ui/link.tsx";
import { Warning } from "../ui/status.tsx";
import { useTitle } from "../ui/title.ts";
import { ANALYSES, isAnalysis } from "../wording/analyses.ts";
import { Assumptions } from "./assumptions.tsx";
import { sectionOf } from "./sections.ts";

const BODIES: Record<Panel, FunctionComponent> = {
  "min-cut": MinCutPanel,
  "all-min-cuts": AllCutsPanel,
  "cut-tree": CutTreePanel,
  "extreme-sets": RegionsPanel,
  connectivity: TiersPanel,
  "set-function": SetFunctionPanel,
  failures: FailuresPanel,
  sources: SourcesPanel,
  "check-sources": CheckSourcesPanel,
  "source-curve": SourceCurvePanel,
  augment: AugmentPanel,
  edit: EditPanel,
  history: HistoryPanel,
};

export function SidePanel({ panel }: { panel: Panel }): VNode {
  const { label, tabs } = sectionOf(panel);
  const wording = isAnalysis(panel) ? ANALYSES[panel] : undefined;
  useTitle(wording?.title ?? label, savedNetwork.data.value?.name);
  const Body = BODIES[panel];
  return (
    <section class="panel" aria-label={wording?.title ?? label}>
      {tabs.length > 1 && (
        <nav class="tabs" aria-label={label}>
          {tabs.map(([name, text]) => (
            <Link key={name} to={panelRoute(name)} current={name === panel}>
              {text}
            </Link>
          ))}
        </nav>
      )}
      <div class="panel-body">
        {wording && (
          <>
            <header>
              <h2>{wording.question}</h2>
              <p class="hint">{wording.term}</p>
            </header>
            <OldRevision panel={panel} />
          </>
        )}
        <Body />
      </div>
      {wording && <Assumptions />}
    </section>
  );
}

function OldRevision({ panel }: { panel: Panel }): VNode | null {
  const [shown = 0, newest = 0] = [revisionNumber.value, newestRevision.value];
  if (shown >= newest) return null;
  const solve = answer.data.value;
  const onNewest = () =>
    solve?.recorded
      ? runAgain(solve)
      : navigate({ ...panelRoute(panel, params.value), revision: undefined });
  return (
    <Warning>
      <p>
        This is the network as it was in revision {shown}. The newest is revision {newest}.
      </p>
      <Button onClick={onNewest}>Run again on the newest</Button>
    </Warning>
  );
}

function HistoryPanel(): VNode {
  return (
    <>
      <h2>What did we conclude?</h2>
      <SolveFilters />
      <SolveList />
    </>
  );
}
