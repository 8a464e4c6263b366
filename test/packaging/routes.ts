import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { checkout } from "./machine.ts";
import { tryCommand, tryLibrary, tryServer } from "./trials.ts";

/** Each way to get Cutplan. It installs, tries the result, and gives SQLite's version. */
export const ROUTES = {
  tarball(shell, scratch) {
    const packed = () => readdirSync(scratch).find((name) => /^cutplan-.*\.tgz$/.test(name));
    if (!packed()) shell.run("npm", "pack", checkout, "--pack-destination", scratch);
    return installAndTry(shell, join(scratch, packed()));
  },

  git: (shell) => installAndTry(shell, `git+${pathToFileURL(checkout)}`),

  async clone(shell) {
    shell.run("git", "clone", "--quiet", checkout, ".");
    await tryServer(shell, "npm", "start", "--", "--port", "0");
    tryCommand(shell, "examples");
    assert.equal(shell.run("git", "status", "--porcelain", ":!user-data"), "");
    return sqliteVersion(shell);
  },
};

async function installAndTry(shell, source) {
  const project = { private: true, type: "module", allowScripts: { "better-sqlite3": true } };
  writeFileSync(join(shell.folder, "package.json"), JSON.stringify(project));
  shell.run("npm", "install", source);
  const installed = join(shell.folder, "node_modules/cutplan");
  const filesBefore = readdirSync(installed, { recursive: true });

  tryCommand(shell, join(installed, "examples"));
  await tryServer(shell, "npx", "--no", "--", "cutplan", "serve", "--port", "0");
  tryLibrary(shell);

  assert.ok(existsSync(join(shell.folder, "user-data/cutplan/cutplan.db")));
  assert.deepEqual(readdirSync(installed, { recursive: true }), filesBefore);
  return sqliteVersion(shell);
}

function sqliteVersion({ folder }) {
  const manifest = join(folder, "node_modules/better-sqlite3/package.json");
  return JSON.parse(readFileSync(manifest, "utf8")).version;
}
