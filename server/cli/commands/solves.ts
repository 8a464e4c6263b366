import { Option } from "commander";
import type { Solve } from "../../../shared/api/solves.ts";
import { InputError } from "../../../shared/errors.ts";
import { quote } from "../../../shared/wording.ts";
import { addDatabaseFlag, withDatabase } from "../database.ts";
import { parseSerial } from "../flags/serial.ts";
import { addAnswerFlags, printAnswer } from "../output/answer.ts";
import { alignFacts, shorten } from "../output/layout.ts";
import { addOutcomeFlags, printOutcome } from "../output/outcome-output.ts";
import { addProgressFlags } from "../output/progress-line.ts";
import { printFile, printLines } from "../output/terminal.ts";
import { localTime, paramsText, sizeOf } from "../output/wording.ts";
import { outcomeOf, solveAndRecord } from "../recorded-solve.ts";
import { type CommandDefinition, SOLVE_ARGUMENT } from "./definition.ts";

const LONGEST_PARAMS = 200;

export const show: CommandDefinition = {
  name: "show",
  summary: "A recorded solve's result, against the network as it then was",
  define(command) {
    addOutcomeFlags(addDatabaseFlag(command.argument(...SOLVE_ARGUMENT)));
    const html = new Option("--html", "Print a self-contained page with a map, for printing");
    command.addOption(html.conflicts(["json", "csv", "csvTable", "export"]));
    command.action((id: number, flags: { html?: boolean }) =>
      withDatabase(command, async (workspace, { loadSolve, loadNetwork }) => {
        const solve = loadSolve(workspace, id);
        const outcome = outcomeOf(solve);
        const network = loadNetwork(workspace, solve.networkId, solve.revision);
        if (!flags.html) return printOutcome(command, network, outcome, [...factsOf(solve), ""]);
        const { printablePage } = await import("../../printable/page.ts");
        await printFile(printablePage(network, outcome, solve));
      }),
    );
  },
};

export const note: CommandDefinition = {
  name: "note",
  summary: "Set a solve's note",
  define(command) {
    command.argument(...SOLVE_ARGUMENT).argument("<text>", 'The note, or "" for none');
    addAnswerFlags(command).action((id: number, text: string) =>
      withDatabase(command, async ({ solves }) => {
        const sentence = `${text ? "Saved" : "Removed"} the note on solve ${id}.`;
        await printAnswer(command, await solves.keep(id, text), [sentence]);
      }),
    );
  },
};

export const rerun: CommandDefinition = {
  name: "rerun",
  summary: "Ask a solve's question again, of the newest revision",
  define(command) {
    addOutcomeFlags(addDatabaseFlag(command.argument(...SOLVE_ARGUMENT)));
    addProgressFlags(command);
    command.action((id: number) =>
      withDatabase(command, (workspace, service) => {
        const { networkId } = workspace.solves.get(id);
        const question = service.questionOf(workspace, id);
        return solveAndRecord(command, workspace, service, networkId, question);
      }),
    );
  },
};

export const apply: CommandDefinition = {
  name: "apply",
  summary: "Make a revision in which a plan's sources exist, or its links are added",
  define(command) {
    command
      .argument(...SOLVE_ARGUMENT)
      .option(
        "--base-revision <number>",
        "The newest revision, to apply a plan that was made for an older one",
        parseSerial,
      );
    addAnswerFlags(command).action((id: number, { baseRevision }: { baseRevision?: number }) =>
      withDatabase(command, async (workspace, { applySolve }) => {
        const { networkId, networkName, revision: planned } = workspace.solves.get(id);
        const newest = workspace.networks.get(networkId).revision;
        if (baseRevision === undefined && planned !== newest) {
          throw new InputError(
            `Solve ${id} ran on revision ${planned}, and the newest is ${newest}. "cutplan rerun ${id}" plans afresh; --base-revision ${newest} applies the old plan anyway.`,
          );
        }
        const made = await applySolve(workspace, id, { baseRevision });
        await printAnswer(command, made, [
          `${made.message}. Revision ${made.revision} of ${quote(networkName)} has ${sizeOf(made)}.`,
        ]);
      }),
    );
  },
};

export const deleteSolve: CommandDefinition = {
  name: "delete-solve",
  summary: "Delete a solve, unless a revision came from it",
  define(command) {
    addDatabaseFlag(command.argument(...SOLVE_ARGUMENT)).action((id: number) =>
      withDatabase(command, async ({ solves }) => {
        await solves.delete(id);
        await printLines([`Deleted solve ${id}.`]);
      }),
    );
  },
};

function factsOf(solve: Solve): string[] {
  return alignFacts([
    ["Solve", `${solve.id}, ${solve.analysis}`],
    ["Network", `${solve.networkName}, revision ${solve.revision}`],
    ["Parameters", shorten(paramsText(solve.params), LONGEST_PARAMS)],
    ["Recorded", `${localTime(solve.createdAt)}, by Cutplan ${solve.version}`],
    ["Note", solve.note],
  ]);
}
