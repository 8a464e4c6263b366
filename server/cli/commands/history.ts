import { Option } from "commander";
import { type AnalysisName, analysisNames } from "../../../shared/analyses/registry.ts";
import type { SolveState, SolveSummary } from "../../../shared/api/solves.ts";
import { withDatabase } from "../database.ts";
import { parseSerial } from "../flags/serial.ts";
import { addAnswerFlags, printAnswer } from "../output/answer.ts";
import { shorten, wrap } from "../output/layout.ts";
import { terminalColumns } from "../output/terminal.ts";
import { localTime, paramsText } from "../output/wording.ts";
import type { CommandDefinition } from "./definition.ts";

const LONGEST_PARAMS = 60;

interface Filter {
  analysis?: AnalysisName;
  state?: SolveState;
  limit: number;
}

export const history: CommandDefinition = {
  name: "history",
  summary: "The recorded solves, newest first",
  async define(command) {
    const { stateSchema } = await import("../../../shared/api/solves.ts");
    command
      .argument("[network]", "A saved network's name or id. The default is all networks")
      .addOption(new Option("--analysis <name>", "Only this analysis").choices(analysisNames))
      .addOption(new Option("--state <word>", "Only in this state").choices(stateSchema.options))
      .option("--limit <number>", "The most to list", parseSerial, 20);
    addAnswerFlags(command).action((reference: string | undefined, filter: Filter) =>
      withDatabase(command, ({ networks, solves }) => {
        const networkId = reference === undefined ? undefined : networks.find(reference).id;
        const { analysis, state, limit } = filter;
        const page = solves.list({ networkId, analysis, state, limit });
        const width = String(page.items[0]?.id).length;
        const lines = page.items.flatMap((solve) => entryLines(solve, width));
        if (page.next) lines.push("… and older ones; raise --limit to see them.");
        if (lines.length === 0) {
          lines.push("No such solves are recorded. An analysis with --network NAME records one.");
        }
        return printAnswer(command, page, lines);
      }),
    );
  },
};

/** The question on one line, and under it the answer and the note. */
function entryLines(solve: SolveSummary, idWidth: number): string[] {
  const { id, createdAt, analysis, networkName, revision, state, headline, error, note } = solve;
  const params = shorten(paramsText(solve.params), LONGEST_PARAMS);
  const question = `${analysis} on ${networkName}, revision ${revision}${params && `: ${params}`}`;
  const answer = headline ?? (error ? `It failed. ${error}` : `It is ${state}.`);
  const indent = " ".repeat(idWidth + 2);
  return [
    `${String(id).padStart(idWidth)}  ${localTime(createdAt)}  ${question}`,
    ...[answer, ...(note ? [`Note: ${note}`] : [])]
      .flatMap((text) => wrap(text, terminalColumns() - indent.length))
      .map((line) => indent + line),
  ];
}
