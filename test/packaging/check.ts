// Installs Cutplan in empty folders, as users do, and tries each installation.
//
//   npm run check-package -- [--routes tarball,git,clone] [--nodes 20,22,24] [--compile]
//
// The git and clone routes take the last commit, not the working tree.

import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { machineWith } from "./machine.ts";
import { ROUTES } from "./routes.ts";

const { values } = parseArgs({
  options: {
    routes: { type: "string", default: Object.keys(ROUTES).join() },
    nodes: { type: "string", default: "20,22,24" },
    compile: { type: "boolean", default: false },
  },
});
const routes = values.routes.split(",");
const unknown = routes.find((route) => !Object.hasOwn(ROUTES, route));
if (unknown) throw new Error(`There is no route "${unknown}". Try ${Object.keys(ROUTES)}.`);

const scratch = mkdtempSync(join(tmpdir(), "cutplan-package-"));
for (const major of values.nodes.split(",").map(Number)) {
  const machine = machineWith(major, scratch, values);
  for (const route of routes) {
    const folder = join(scratch, `${route}-${major}`);
    mkdirSync(folder);
    try {
      const sqlite = await ROUTES[route](machine.at(folder), scratch);
      console.log(`ok      ${route} on Node ${machine.version}, better-sqlite3 ${sqlite}`);
      rmSync(folder, { recursive: true });
    } catch (error) {
      console.log(`FAILED  ${route} on Node ${machine.version}, left in ${folder}`);
      console.error(error);
      process.exitCode = 1;
    }
  }
}
if (!process.exitCode) rmSync(scratch, { recursive: true });
