import { realpathSync } from "node:fs";
import Sqlite from "better-sqlite3";
import { ServiceError, toServiceError } from "../service-error.ts";

/**
 * Claims a database for one server, which may then take every running solve in it for an
 * interrupted one. The claim is a lock on an empty file, so the system lifts it if the process
 * dies. Returns the function that lifts it.
 */
export function claimDatabase(path: string): () => void {
  const lock = new Sqlite(`${realpathSync(path)}-server`, { timeout: 1000 });
  try {
    lock.pragma("journal_mode = MEMORY");
    lock.exec("BEGIN EXCLUSIVE");
  } catch (error) {
    lock.close();
    if (toServiceError(error).code !== "database-locked") throw error;
    throw new ServiceError(
      "database-locked",
      `Another Cutplan server is using ${path}. Use that one, stop it, or choose another database with --db.`,
    );
  }
  return () => lock.close();
}
