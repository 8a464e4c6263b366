import { GitCommitVertical } from "lucide";
import type { VNode } from "preact";
import { answer } from "../state/workspace/answer.ts";
import { applyPlan } from "../state/workspace/applying.ts";
import { explore, params } from "../state/workspace/params.ts";
import { newestRevision, revisionNumber } from "../state/workspace/revision.ts";
import { Button } from "../ui/button.tsx";
import { Field, TextInput } from "../ui/fields.tsx";
import { parseNumber } from "../wording/amounts.ts";

export function PlanFigures({ figures }: { figures: [label: string, value: string][] }): VNode {
  return (
    <dl class="figures">
      {figures.map(([label, value]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

export function ApplyButton(): VNode {
  const isOld = (revisionNumber.value ?? 0) < (newestRevision.value ?? 0);
  return (
    <Button icon={GitCommitVertical} disabled={isOld || answer.loading.value} onClick={applyPlan}>
      Apply as a new revision
    </Button>
  );
}

export function TimeLimitField(): VNode {
  const label = "Longest search, in seconds";
  return (
    <Field label={label}>
      <TextInput
        label={label}
        value={String(params.value.timeLimit ?? "")}
        placeholder="30"
        onChange={(text) => explore({ timeLimit: text === "" ? undefined : parseNumber(text) })}
      />
    </Field>
  );
}
