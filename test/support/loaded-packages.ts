import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

/**
 * Has a Node process note each package that it imports. Give the process `env`; once it has ended,
 * `packages()` lists them.
 */
export function watchImports(folder) {
  const [log, hooks, preload] = ["imports.log", "hooks.mjs", "preload.mjs"].map((name) =>
    join(folder, name),
  );
  writeFileSync(log, "");
  writeFileSync(
    hooks,
    `import { appendFileSync } from "node:fs";
    export function load(url, context, next) {
      appendFileSync(${JSON.stringify(log)}, url + "\\n");
      return next(url, context);
    }`,
  );
  writeFileSync(
    preload,
    `import { register } from "node:module"; register("./hooks.mjs", import.meta.url);`,
  );
  return {
    env: { NODE_OPTIONS: `--import=${pathToFileURL(preload)}` },
    packages: () => [
      ...new Set(readFileSync(log, "utf8").match(/(?<=node_modules\/)(@[^/]+\/)?[^/]+/g)),
    ],
  };
}
