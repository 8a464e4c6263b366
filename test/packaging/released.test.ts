/** What programs and stored data rely on may grow, but never shrink or change. */
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as z from "zod";
import { createProgram } from "../../server/cli/program.ts";
import { readMigrations } from "../../server/store/migrations.ts";
import { paramsSchema } from "../../shared/analyses/parse-params.ts";
import { analyses } from "../../shared/analyses/registry.ts";
import { routes } from "../../shared/api/routes.ts";
import * as library from "../../shared/index.ts";
import * as posimodular from "../../shared/posimodular/index.ts";

const LIST = join(import.meta.dirname, "fixtures/released.txt");

/** The names of an object schema's fields, or of those of a union's members. */
function fieldsOf(schema) {
  if (!(schema instanceof z.ZodType)) return [];
  return Object.keys(schema.shape ?? {}).concat((schema.options ?? []).flatMap(fieldsOf));
}

const digestOf = (sql) => createHash("sha256").update(sql.replaceAll("\r", "")).digest("hex");

/** The names that each thing has. */
async function surface() {
  const { commands } = await createProgram(() => true);
  return new Map([
    ["cutplan", Object.keys(library)],
    ["cutplan/posimodular", Object.keys(posimodular)],
    ...commands.map((each) => [`command ${each.name()}`, each.options.map(({ long }) => long)]),
    ...Object.entries(analyses).flatMap(([name, { result }]) => [
      [`params ${name}`, fieldsOf(paramsSchema(name))],
      [`result ${name}`, fieldsOf(result)],
    ]),
    ...Object.entries(routes).flatMap(([route, { query, body, reply }]) => [
      [`request ${route}`, [query, body].flatMap(fieldsOf)],
      [`reply ${route}`, fieldsOf(reply)],
    ]),
    ...readMigrations().map((sql, index) => [`migration ${index + 1}`, [digestOf(sql)]]),
  ]);
}

test("everything that was released is still there, and the list has all that is new", async () => {
  const present = await surface();
  const released = readFileSync(LIST, "utf8").split(/\r?\n/).filter(Boolean);
  const lost = released.flatMap((line) => {
    const [thing, names] = line.split(" =");
    if (!present.has(thing)) return [thing];
    const gone = names.split(" ").filter((name) => name && !present.get(thing).includes(name));
    return gone.map((name) => `${thing} ${name}`);
  });
  expect(lost).toEqual([]);

  const lines = [...present].map(([thing, names]) => [thing, "=", ...new Set(names)].join(" "));
  await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot(LIST);
});
