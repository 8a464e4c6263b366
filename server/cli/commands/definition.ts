import type { Command } from "commander";
import { parseSerial } from "../flags/serial.ts";

export interface CommandDefinition {
  readonly name: string;
  readonly summary: string;
  /** Adds its arguments, flags and action. What is slow to load is imported in here, on demand. */
  define(command: Command): void | Promise<void>;
}

export const NETWORK_ARGUMENT = ["<network>", "A saved network's name or id"] as const;

export const SOLVE_ARGUMENT = ["<solve>", "A solve's number in the history", parseSerial] as const;
