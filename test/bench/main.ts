// `npm run bench -- NAME [ARGUMENTS]` runs one of this folder's benchmarks; by default, `cuts`.

import { readdirSync } from "node:fs";

const names = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith(".ts") && file !== "main.ts")
  .map((file) => file.slice(0, -".ts".length));
const name = process.argv[2]?.startsWith("-") === false ? process.argv.splice(2, 1)[0] : "cuts";

if (names.includes(name)) {
  await import(`./${name}.ts`);
} else {
  console.error(`There is no benchmark "${name}". Choose from: ${names.join(", ")}.`);
  process.exitCode = 2;
}
