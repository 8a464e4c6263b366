import { analysisCommands } from "./analysis.ts";
import { backup } from "./backup.ts";
import { compare } from "./compare.ts";
import type { CommandDefinition } from "./definition.ts";
import { history } from "./history.ts";
import { info } from "./info.ts";
import { deleteNetwork, duplicate, importNetwork, rename } from "./network-changes.ts";
import { exportNetwork, generate } from "./network-files.ts";
import { list, revisions } from "./network-lists.ts";
import { serve } from "./serve.ts";
import { apply, deleteSolve, note, rerun, show } from "./solves.ts";

/** Every command, under the headings of the help. */
export const COMMAND_GROUPS: Record<string, readonly CommandDefinition[]> = {
  Analyses: analysisCommands,
  Files: [info, exportNetwork, generate],
  "Saved networks": [importNetwork, list, revisions, rename, duplicate, deleteNetwork],
  "Recorded solves": [history, show, note, rerun, apply, compare, deleteSolve],
  "Server and database": [serve, backup],
};
