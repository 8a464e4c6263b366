import { readdirSync, readFileSync } from "node:fs";
import type Sqlite from "better-sqlite3";
import { packagePath, version } from "../installation.ts";
import { ServiceError } from "../service-error.ts";
import { writeCopy } from "./copy.ts";

/** "CutP", in the file's header. */
const APPLICATION_ID = 0x43757450;

/** The numbered SQL scripts, oldest first. A database of format n has had the first n. */
export function readMigrations(): string[] {
  return readdirSync(packagePath("migrations"))
    .filter((name) => name.endsWith(".sql"))
    .sort()
    .map((name) => readFileSync(packagePath(`migrations/${name}`), "utf8"));
}

/** A database's format, 0 if it is empty. Refuses one from a newer version or another program. */
export function formatOf(sqlite: Sqlite.Database, newest: number): number {
  const { format, owner, tables } = sqlite
    .prepare(
      `SELECT user_version AS format, application_id AS owner,
              (SELECT count(*) FROM sqlite_schema) AS tables
       FROM pragma_user_version, pragma_application_id`,
    )
    .get() as { format: number; owner: number; tables: number };
  if (owner !== APPLICATION_ID && (owner !== 0 || tables > 0)) {
    throw new ServiceError(
      "database-unavailable",
      "It is another program's database, and was left as it is. Choose another file.",
    );
  }
  if (format > newest) {
    throw new ServiceError(
      "database-unavailable",
      `It was written by a newer version of Cutplan (format ${format}; Cutplan ${version} reads up to format ${newest}), and was left as it is. Upgrade Cutplan to open it.`,
    );
  }
  return format;
}

/** Copies the file, then applies the missing migrations: all of them, or none. */
export function migrate(sqlite: Sqlite.Database, migrations: readonly string[]): void {
  const format = formatOf(sqlite, migrations.length);
  if (format === migrations.length) return;
  if (format > 0) writeCopy(sqlite, `${sqlite.name}.format-${format}.backup`);
  // A migration may rebuild a table, and dropping the old one must not cascade.
  sqlite.pragma("foreign_keys = OFF");
  const upgrade = sqlite.transaction(() => {
    // Read again under the lock, as another process may have been quicker.
    for (const script of migrations.slice(formatOf(sqlite, migrations.length))) sqlite.exec(script);
    if (sqlite.prepare("PRAGMA foreign_key_check").get()) {
      throw new Error("A migration left rows without their parents.");
    }
    sqlite.pragma(`application_id = ${APPLICATION_ID}`);
    sqlite.pragma(`user_version = ${migrations.length}`);
  });
  upgrade.immediate();
}
