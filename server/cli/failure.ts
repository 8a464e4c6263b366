import type { ErrorCode } from "../../shared/api/common.ts";

export const EXIT = { answered: 0, failed: 1, badInput: 2 } as const;

/** The command could not finish, through no fault of its input. The message says what to do. */
export class Failure extends Error {
  override readonly name = "Failure";
}

const BAD_REQUESTS: readonly string[] = [
  "invalid-input",
  "not-found",
  "conflict",
  "stale-revision",
  "too-large",
] satisfies ErrorCode[];

const NO_SQLITE = /better[-_]sqlite3/;

/** The `code` that Node, SQLite and the service put on their errors. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}

/**
 * Errors are told apart by name, not by class: the command is one bundle, and the service that it
 * calls has its own copy of the library.
 */
export function explainFailure(error: unknown): { status: number; message?: string } {
  const { name, message, cause } = error instanceof Error ? error : new Error(String(error));
  const code = codeOf(error) ?? "";
  // The reader of a pipe has seen enough, as `head` does.
  if (code === "EPIPE") return { status: EXIT.answered };
  if (name === "ServiceError" && code === "internal" && cause) return explainFailure(cause);
  if (name === "InputError" || (name === "ServiceError" && BAD_REQUESTS.includes(code))) {
    return { status: EXIT.badInput, message: withAdvice(message, code) };
  }
  const isWorded = ["Failure", "CheckError", "ServiceError"].includes(name);
  return { status: EXIT.failed, message: isWorded ? message : unforeseen(message, code) };
}

function withAdvice(message: string, code: string): string {
  if (code !== "not-found" || /\brevision\b/.test(message)) return message;
  return `${message} "cutplan ${/^There is no solve/.test(message) ? "history" : "list"}" shows what is saved.`;
}

function unforeseen(message: string, code: string): string {
  if (code === "ENOSPC") return "The disk is full, so the output is not whole. Free some space.";
  if (NO_SQLITE.test(message)) {
    return `Saved networks need the package better-sqlite3, which is missing or was not built for Node ${process.versions.node}. In a clone, run "npm run build". Otherwise install Cutplan again: under Node 22 or later that needs no compiler.`;
  }
  return `${message.replace(/\.$/, "")}. Run it again with CUTPLAN_DEBUG=1 to see where.`;
}
