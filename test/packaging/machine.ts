import { execFileSync, spawn } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";

export const checkout = join(import.meta.dirname, "../..");

const THIS_MAJOR = Number.parseInt(process.versions.node, 10);
const FIRST_WITHOUT_COMPILER = 22;

/** A user's machine with this major version of Node. `at(folder)` is a shell in that folder. */
export function machineWith(major, scratch, { compile }) {
  const node = major === THIS_MAJOR ? process.execPath : installNode(major, scratch);
  const env = {
    ...usersEnv(),
    PATH: [dirname(node), ...usersPath()].join(delimiter),
    // From Node 22 on, no route may need a compiler.
    ...(major >= FIRST_WITHOUT_COMPILER && { CC: "false", CXX: "false" }),
    ...(major === THIS_MAJOR && !compile && offerOwnSqlite(scratch)),
  };
  const at = (folder) => shell(folder, { ...env, XDG_DATA_HOME: join(folder, "user-data") });
  return { version: at(scratch).run("node", "--version").trim(), at };
}

function shell(folder, env) {
  const options = { cwd: folder, env };
  return {
    folder,
    run: (command, ...args) =>
      execFileSync(command, args, { ...options, encoding: "utf8", stdio: "pipe" }),
    // In a process group of its own, so that it can be stopped with all that it starts.
    start: (command, ...args) =>
      spawn(command, args, { ...options, stdio: ["ignore", "pipe", "pipe"], detached: true }),
  };
}

/** Without Cutplan's settings, and without what `npm run` adds that points at this checkout. */
function usersEnv() {
  const isOurs = /^(CUTPLAN_|npm_(package|lifecycle)_|npm_config_local_prefix$|NODE$|INIT_CWD$)/;
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !isOurs.test(name)));
}

function usersPath() {
  return process.env.PATH.split(delimiter).filter((folder) => !folder.endsWith(".bin"));
}

function installNode(major, scratch) {
  const folder = join(scratch, `node-${major}`);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), JSON.stringify({ allowScripts: { node: true } }));
  shell(folder, usersEnv()).run("npm", "install", `node@${major}`);
  return join(folder, "node_modules/node/bin/node");
}

/**
 * Compiling SQLite takes minutes. Its installer first looks for a prebuilt binary in a folder of
 * our choice, so it is offered the one that this checkout has.
 */
function offerOwnSqlite(scratch) {
  const sqlite = join(checkout, "node_modules/better-sqlite3");
  const binary = "build/Release/better_sqlite3.node";
  if (!existsSync(join(sqlite, binary))) return {};
  const { version } = JSON.parse(readFileSync(join(sqlite, "package.json"), "utf8"));
  const { platform, arch, versions } = process;
  const name = `better-sqlite3-v${version}-node-v${versions.modules}-${platform}-${arch}.tar.gz`;
  execFileSync("tar", ["-czf", join(scratch, name), "-C", sqlite, binary]);
  return { npm_config_better_sqlite3_local_prebuilds: scratch };
}
