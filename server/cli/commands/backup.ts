import { formatNumber } from "../../../shared/wording.ts";
import { addDatabaseFlag } from "../database.ts";
import { printLines } from "../output/terminal.ts";
import type { CommandDefinition } from "./definition.ts";

export const backup: CommandDefinition = {
  name: "backup",
  summary: "Copy the database to a new file, also while a server runs",
  define(command) {
    command.argument("<file>", "The copy, which must not exist yet");
    addDatabaseFlag(command).action(async (file: string, { db }: { db?: string }) => {
      const { backupDatabase } = await import("../../store/backup.ts");
      const { defaultDatabasePath } = await import("../../store/default-path.ts");
      const { bytes } = await backupDatabase(db ?? defaultDatabasePath(), file);
      const size = formatNumber(Math.ceil(bytes / 1000));
      await printLines([`Copied the database to "${file}" (${size} kB). --db opens the copy.`]);
    });
  },
};
