import { flagsOf } from "../flags/flag.ts";
import { addFlags, readFlags } from "../flags/options.ts";
import { printLines, tell } from "../output/terminal.ts";
import type { CommandDefinition } from "./definition.ts";

/** Under npm one Ctrl-C arrives twice: from the terminal, and passed on. */
const ECHO_MS = 1000;

export const serve: CommandDefinition = {
  name: "serve",
  summary: "Serve the web client and the HTTP API",
  async define(command) {
    const { serverOptionsSchema } = await import("../../http/options.ts");
    const flags = flagsOf(serverOptionsSchema);
    addFlags(command, flags, "Options:");
    command.action(async () => {
      const { startServer } = await import("../../http/start-server.ts");
      const server = await startServer(await readFlags(command, flags));
      const stopped = stopSignal();
      try {
        await printLines([server.url]);
        tell(
          `Open that address in a browser. Ctrl-C stops the server. Its database is ${server.db}`,
        );
        await stopped;
      } finally {
        await server.close();
      }
    });
  },
};

/** Resolves on the first signal. A later one has its usual effect, and ends the process at once. */
function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    const stop = (): void => {
      resolve();
      setTimeout(() => process.off("SIGINT", stop).off("SIGTERM", stop), ECHO_MS).unref();
    };
    process.on("SIGINT", stop).on("SIGTERM", stop);
  });
}
