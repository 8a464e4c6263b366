import { existsSync } from "node:fs";
import type { Command } from "commander";
import { InputError } from "../../shared/errors.ts";
import type { Workspace } from "../service/workspace.ts";

export type Service = Awaited<ReturnType<typeof loadService>>;

export function addDatabaseFlag(command: Command): Command {
  return command.option(
    "--db <file>",
    "The database. The default is CUTPLAN_DB, or else one in your data folder",
  );
}

/** Opens the command's database for the time of some work. Nothing else here loads SQLite. */
export async function withDatabase<Result>(
  command: Command,
  work: (workspace: Workspace, service: Service) => Result | Promise<Result>,
  { create = false } = {},
): Promise<Result> {
  const path: string | undefined = command.getOptionValue("db");
  // A mistyped name would otherwise look like a database that has lost everything.
  if (path !== undefined && !create && !existsSync(path)) {
    throw new InputError(`There is no database "${path}". "cutplan import" would start one.`);
  }
  const service = await loadService();
  const workspace = await service.openWorkspace(path);
  try {
    return await work(workspace, service);
  } finally {
    workspace.close();
  }
}

async function loadService() {
  const [networks, solves, workspace] = await Promise.all([
    import("../service/networks.ts"),
    import("../service/solves.ts"),
    import("../service/workspace.ts"),
  ]);
  return { ...networks, ...solves, ...workspace };
}
