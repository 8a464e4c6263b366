import { closeSync, fsyncSync, openSync, renameSync, rmSync } from "node:fs";
import type Sqlite from "better-sqlite3";

/** Writes one moment of a database as a single file, which appears whole or not at all. */
export function writeCopy(sqlite: Sqlite.Database, target: string): void {
  const partial = `${target}.${process.pid}.partial`;
  const descriptor = openSync(partial, "w", 0o600);
  try {
    try {
      sqlite.prepare("VACUUM INTO ?").run(partial);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(partial, target);
  } finally {
    rmSync(partial, { force: true });
  }
}
