import { flagsOf } from "../flags/flag.ts";
import { addFlags, readFlags } from "../flags/options.ts";
import { warn } from "../flags/rename.ts";
import { addSourceFlags, loadSource } from "../network-source.ts";
import { addDestinationFlags, destinationOf, writeNetworkTo } from "../output/network-output.ts";
import type { CommandDefinition } from "./definition.ts";

export const exportNetwork: CommandDefinition = {
  name: "export",
  summary: "Write a network in another format",
  define(command) {
    addDestinationFlags(command);
    addSourceFlags(command);
    command.action(async () => {
      const destination = destinationOf(command);
      const { network, warnings } = await loadSource(command);
      warn(command, warnings);
      await writeNetworkTo(destination, network);
    });
  },
};

export const generate: CommandDefinition = {
  name: "generate",
  summary: "Make a network to try things on",
  async define(command) {
    const { generatorOptionsSchema } = await import("../../../shared/network/generators-schema.ts");
    const flags = flagsOf(generatorOptionsSchema);
    addFlags(command, flags, "Parameters:");
    addDestinationFlags(command);
    command.action(async () => {
      const destination = destinationOf(command);
      const { generateNetwork } = await import("../../../shared/network/generators.ts");
      await writeNetworkTo(destination, generateNetwork(await readFlags(command, flags)));
    });
  },
};
