import { Upload } from "lucide";
import type { VNode } from "preact";
import type { Outcome } from "../../shared/analyses/registry.ts";
import { countOf } from "../../shared/wording.ts";
import { isTableOutcome } from "../marks/result-marks.ts";
import { outcomeOf } from "../state/workspace/answer.ts";
import { explore, paramsOf } from "../state/workspace/params.ts";
import { FileButton } from "../ui/button.tsx";
import { Checkbox, type Choices, SelectField } from "../ui/fields.tsx";
import { Table } from "../ui/table.tsx";
import { AnswerCard } from "../workspace/answer-card.tsx";
import { NodeList } from "../workspace/node-lists.tsx";
import { focusing, membersText, numberColumn } from "./columns.ts";
import { NestedSets, WeakestNodes } from "./nested-sets.tsx";
import { Quorums } from "./quorums.tsx";

const FUNCTIONS: Choices<string> = [
  ["cut", "Its links out (cut)"],
  ["supply", "Cut + own supply"],
  ["quorum", "Supply + quorums"],
];

const TASKS: Choices<string> = [
  ["minimum", "The minimum"],
  ["minimizers", "All minimizers"],
  ["extreme-sets", "Extreme sets"],
  ["maximum", "The maximum"],
];

async function loadTable([file]: File[]): Promise<void> {
  const text = await file.text();
  try {
    explore({
      function: JSON.parse(text),
      quorums: undefined,
      supplies: undefined,
      proper: undefined,
    });
  } catch (error) {
    throw new Error(`${file.name} is not JSON: ${(error as Error).message}`);
  }
}

export function SetFunctionPanel(): VNode {
  const { function: chosen = "cut", task = "minimum", proper } = paramsOf("set-function");
  const outcome = outcomeOf("set-function");
  const isTable = typeof chosen === "object";
  return (
    <>
      <div class="fields">
        <SelectField
          label="What a region draws on"
          value={isTable ? "table" : chosen}
          choices={isTable ? [...FUNCTIONS, ["table", "Your table of values"]] : FUNCTIONS}
          onChange={(name) => explore({ function: name, quorums: undefined })}
        />
        <SelectField
          label="Find"
          value={task}
          choices={TASKS}
          onChange={(task) => explore({ task, proper: undefined })}
        />
      </div>
      <div class="row">
        <div class="grow">
          {task.startsWith("minim") && (
            <Checkbox
              checked={outcome?.params.proper ?? Boolean(proper)}
              onChange={(proper) => explore({ proper })}
            >
              Leave out the whole set
            </Checkbox>
          )}
        </div>
        <FileButton icon={Upload} onFiles={loadTable}>
          Table of values
        </FileButton>
      </div>
      {chosen === "quorum" && <Quorums />}
      <AnswerCard>
        {outcome && outcome.result.calls > 0 && (
          <small>
            Method: {outcome.result.method}, with {countOf(outcome.result.calls, "evaluation")}
          </small>
        )}
      </AnswerCard>
      {outcome && <Sets outcome={outcome} />}
    </>
  );
}

function Sets({ outcome }: { outcome: Outcome<"set-function"> }): VNode | null {
  const { result } = outcome;
  if (result.task === "extreme-sets") {
    return (
      <>
        <NestedSets outcome={outcome} />
        <WeakestNodes singles={result.singles} valueName="Value" />
      </>
    );
  }
  if (result.task !== "minimizers") {
    return isTableOutcome(outcome) ? (
      <p>The set: {result.set.join(", ")}</p>
    ) : (
      <NodeList title="The set" nodes={result.set} />
    );
  }
  return (
    <section>
      <h3>{result.complete ? "All sets of that value" : "The first sets of that value"}</h3>
      <Table
        label="Minimizers"
        columns={[
          { label: "Set", cell: (set) => membersText(set) },
          numberColumn<string[]>("Size", ({ length }) => length),
        ]}
        rows={result.sets}
        {...focusing(result.sets, 0)}
      />
    </section>
  );
}
