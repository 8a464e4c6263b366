import type { VNode } from "preact";
import { outcomeOf } from "../state/workspace/answer.ts";
import { explore, paramsOf } from "../state/workspace/params.ts";
import { AnswerCard } from "../workspace/answer-card.tsx";
import { NodeList, NodePicker, unlessEmpty } from "../workspace/node-lists.tsx";
import { CutLinks } from "./cut-links.tsx";

export function MinCutPanel(): VNode {
  const { from, to } = paramsOf("min-cut");
  const result = outcomeOf("min-cut")?.result;
  return (
    <>
      <div class="fields">
        <NodePicker
          label="Cut from"
          placeholder="Any node"
          nodes={from}
          onChange={(nodes) => explore({ from: unlessEmpty(nodes) })}
        />
        <NodePicker
          label="Cut to"
          placeholder="Any other node"
          nodes={to}
          onChange={(nodes) => explore({ to: unlessEmpty(nodes) })}
        />
      </div>
      <AnswerCard />
      {result && <CutLinks title="Links in the cut" links={result.links} />}
      {result && <NodeList title="Nodes cut off" nodes={result.side} />}
    </>
  );
}
