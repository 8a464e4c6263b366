import type { Command } from "commander";
import { InputError } from "../../shared/errors.ts";
import { quote } from "../../shared/wording.ts";
import { addDatabaseFlag, withDatabase } from "./database.ts";
import { parseSerial } from "./flags/serial.ts";
import { addReadingFlags, type NetworkFile, READING, readNetworkFile } from "./network-file.ts";

export const SAVED = "A saved network:";

/** Lets a command take its network from a file, or by name from the database. */
export function addSourceFlags(command: Command): void {
  command
    .argument("[file]", 'The network, in any format that Cutplan reads, or "-" for standard input')
    .optionsGroup(SAVED)
    .option("--network <name>", "A saved network's name or id, in place of a file")
    .option("--revision <number>", "Its revision. The default is the newest", parseSerial);
  addDatabaseFlag(command);
  addReadingFlags(command);
}

/** The saved network that was asked for, if any. A flag that would have no effect is refused. */
export function savedSource(command: Command): { name: string; revision?: number } | undefined {
  const { network: name, revision } = command.opts<{ network?: string; revision?: number }>();
  const [file] = command.args;
  if (name !== undefined && file !== undefined) {
    throw new InputError(`Give a file or --network, not both. The file is ${quote(file)}.`);
  }
  // --db is let through, so that a script or an alias can give it to every command.
  const unused = command.options.find(
    (option) =>
      option.helpGroupHeading === (name === undefined ? SAVED : READING) &&
      option.long !== "--db" &&
      command.getOptionValue(option.attributeName()) !== undefined,
  );
  if (!unused) return name === undefined ? undefined : { name, revision };
  throw new InputError(
    name === undefined
      ? `${unused.long} needs --network NAME. "cutplan import FILE" saves a network.`
      : `${unused.long} is for reading a file. A saved network was read when it was imported.`,
  );
}

export function readFileArgument(command: Command): Promise<NetworkFile> {
  const [file] = command.args;
  if (file !== undefined) return readNetworkFile(command, file);
  throw new InputError(
    `Name a network: "cutplan ${command.name()} FILE", with "-" for standard input, or --network NAME for a saved one.`,
  );
}

/** The network from either source, with the warnings from when it was read. */
export async function loadSource(
  command: Command,
): Promise<Omit<NetworkFile, "report"> & Partial<NetworkFile>> {
  const saved = savedSource(command);
  if (!saved) return readFileArgument(command);
  return withDatabase(command, (workspace, { loadNetwork }) => {
    const { id, warnings } = workspace.networks.find(saved.name);
    return { network: loadNetwork(workspace, id, saved.revision), warnings };
  });
}
