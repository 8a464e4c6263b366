import { basename } from "node:path";
import type { Command } from "commander";
import type { SavedNetwork } from "../../../shared/api/networks.ts";
import { InputError } from "../../../shared/errors.ts";
import { describeImport } from "../../../shared/formats/import-report.ts";
import { countOf, quote } from "../../../shared/wording.ts";
import type { Workspace } from "../../service/workspace.ts";
import { addDatabaseFlag, withDatabase } from "../database.ts";
import { STANDARD_STREAM } from "../files.ts";
import { warn } from "../flags/rename.ts";
import { parseSerial } from "../flags/serial.ts";
import { addReadingFlags, readNetworkFile } from "../network-file.ts";
import { addAnswerFlags, printAnswer } from "../output/answer.ts";
import { printLines } from "../output/terminal.ts";
import { sizeOf } from "../output/wording.ts";
import { type CommandDefinition, NETWORK_ARGUMENT } from "./definition.ts";

export const importNetwork: CommandDefinition = {
  name: "import",
  summary: "Save a file as a network, so that its solves are recorded",
  define(command) {
    command
      .argument("<file>", 'The network, or "-" for standard input')
      .option("--name <text>", "The default is the name in the file, or the file's name");
    addReadingFlags(addAnswerFlags(command));
    command.action(async (file: string, { name }: { name?: string }) => {
      const { network, warnings, report } = await readNetworkFile(command, file);
      const filename = file === STANDARD_STREAM ? undefined : basename(file);
      warn(command, warnings);
      await withDatabase(
        command,
        async (workspace, { saveNetwork }) => {
          const saved = await saveNetwork(workspace, network, { name, filename, warnings });
          await announce(command, workspace, saved, describeImport(report));
        },
        { create: true },
      );
    });
  },
};

export const rename: CommandDefinition = {
  name: "rename",
  summary: "Rename a saved network",
  define(command) {
    addAnswerFlags(command.argument(...NETWORK_ARGUMENT).argument("<name>", "Its new name"));
    command.action((reference: string, name: string) =>
      withDatabase(command, async (workspace, { renameNetwork }) => {
        const { id } = workspace.networks.find(reference);
        await announce(command, workspace, await renameNetwork(workspace, id, name));
      }),
    );
  },
};

export const duplicate: CommandDefinition = {
  name: "duplicate",
  summary: "Copy one revision as a new network",
  define(command) {
    command
      .argument(...NETWORK_ARGUMENT)
      .option("--name <text>", "The copy's name")
      .option("--revision <number>", "The default is the newest", parseSerial);
    addAnswerFlags(command).action((reference: string, options) =>
      withDatabase(command, async (workspace, { duplicateNetwork }) => {
        const { id } = workspace.networks.find(reference);
        await announce(command, workspace, await duplicateNetwork(workspace, id, options));
      }),
    );
  },
};

export const deleteNetwork: CommandDefinition = {
  name: "delete",
  summary: "Delete a saved network, with its revisions and solves",
  define(command) {
    command.argument(...NETWORK_ARGUMENT).option("--yes", "Confirm it. It cannot be undone");
    addDatabaseFlag(command).action((reference: string, { yes }: { yes?: boolean }) =>
      withDatabase(command, async ({ networks, solves }) => {
        const { id, name, revision } = networks.find(reference);
        const solveCount = solves.list({ networkId: id }).items.length;
        const whole = `${quote(name)} with ${countOf(revision, "revision")} and ${countOf(solveCount, "solve")}`;
        if (!yes) throw new InputError(`This would delete ${whole}, for good. Add --yes to do it.`);
        await networks.delete(id);
        await printLines([`Deleted ${whole}.`]);
      }),
    );
  },
};

function announce(
  command: Command,
  { networks }: Workspace,
  saved: SavedNetwork,
  details: string[] = [],
): Promise<void> {
  const { id, name } = saved;
  const namesakes = networks.list({ search: name }).items.filter((each) => each.name === name);
  if (namesakes.length > 1) {
    warn(command, [`Another network has this name too. Use the id ${id}, or "cutplan rename".`]);
  }
  const sentence = `Saved ${quote(name)} as network ${id}, with ${sizeOf(saved)}.`;
  return printAnswer(command, saved, [sentence, ...details]);
}
