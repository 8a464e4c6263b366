import type { Command } from "commander";
import type { ImportReport } from "../../shared/formats/import-report.ts";
import { readOptionsSchema } from "../../shared/formats/options.ts";
import { readNetwork } from "../../shared/formats/read-network.ts";
import type { Network } from "../../shared/network/model.ts";
import { aboutFile, readInput } from "./files.ts";
import { flagsOf } from "./flags/flag.ts";
import { addFlags, readFlags } from "./flags/options.ts";

export const READING = "Reading a file:";

const readingFlags = flagsOf(readOptionsSchema);

export interface NetworkFile {
  readonly network: Network;
  readonly warnings: string[];
  readonly report: ImportReport;
}

export function addReadingFlags(command: Command): void {
  command
    .optionsGroup(READING)
    .option("--node-table <file>", "A table of the nodes' names, places, demands and sites");
  addFlags(command, readingFlags, READING);
}

/** Reads a network as the command's reading flags say. */
export async function readNetworkFile(command: Command, path: string): Promise<NetworkFile> {
  const tablePath: string | undefined = command.getOptionValue("nodeTable");
  const { data, filename } = await readInput(path);
  const nodeTable = tablePath === undefined ? undefined : await readInput(tablePath);
  const options = { ...(await readFlags(command, readingFlags)), filename, nodeTable };
  return aboutFile(path, () => readNetwork(data, options));
}
