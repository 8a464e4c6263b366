import type { Command } from "commander";
import { addDatabaseFlag } from "../database.ts";
import { printJson } from "./json.ts";
import { printLines } from "./terminal.ts";

/** The flags of a command that works on the database and answers through `printAnswer`. */
export function addAnswerFlags(command: Command): Command {
  return addDatabaseFlag(command).option("--json", "Print JSON, as the HTTP API gives it");
}

/** The lines for a person or, with --json, the value for a program. */
export function printAnswer(command: Command, value: unknown, lines: string[]): Promise<void> {
  return command.opts().json ? printJson(value) : printLines(lines);
}
