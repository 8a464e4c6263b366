import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createProgram } from "../../server/cli/program.ts";
import { projectRoot } from "../support/command.ts";

const PAGE = join(projectRoot, "docs/command-line.md");
const MARKER = "<!-- The rest is generated: npm test -- command-reference --update -->\n";

const { commands } = await createProgram(() => true);
const analyses = commands.filter((command) => command.helpGroup() === "Analyses:");

const cell = (text) => text.replaceAll("|", "\\|");

function rowOf({ flags, description, argChoices, defaultValue }) {
  const details = argChoices?.join(", ") ?? (defaultValue && `default: ${defaultValue}`);
  return `| \`${cell(flags)}\` | ${cell(description)}${details ? ` (${details})` : ""} |`;
}

const rowsOf = (command, heading) =>
  command.options
    .filter((option) => !option.hidden && (!heading || option.helpGroupHeading === heading))
    .map(rowOf);

const table = (rows) =>
  rows.length > 0 ? ["| flag | meaning |", "| --- | --- |", ...rows, ""] : [];

/** Flags that many commands share are listed once. */
const SHARED = [
  ["Common parameters", "Parameters:"],
  ["Result flags", "Output:"],
  ["Saved network flags", "A saved network:"],
  ["Reading flags", "Reading a file:"],
].map(([title, heading]) => ({
  title,
  rows: rowsOf(analyses[0], heading).filter((row) =>
    analyses.every((analysis) => rowsOf(analysis).includes(row)),
  ),
}));

function sectionOf(command) {
  const rows = rowsOf(command);
  const shared = SHARED.filter((group) => group.rows.every((row) => rows.includes(row)));
  const links = shared.map(({ title }) => {
    return `[${title.toLowerCase()}](#${title.toLowerCase().replaceAll(" ", "-")})`;
  });
  const also = links.length > 0 && !analyses.includes(command);
  const usage = `cutplan ${command.name()} ${command.usage()}`;
  return [
    `### ${command.name()}\n`,
    `\`${usage}\`\n`,
    `${command.description()}.${also ? ` It also takes the ${links.join(" and ")}.` : ""}\n`,
    ...table(rows.filter((row) => !shared.some((group) => group.rows.includes(row)))),
  ];
}

test("the reference is what the commands declare", async () => {
  const [written] = readFileSync(PAGE, "utf8").split(MARKER);
  const reference = [
    ...SHARED.flatMap(({ title, rows }) => [`### ${title}\n`, ...table(rows)]),
    ...commands.flatMap(sectionOf),
  ];
  await expect(`${written}${MARKER}\n${reference.join("\n")}`).toMatchFileSnapshot(PAGE);
});

test("every flag has a description", () => {
  const bare = commands.flatMap((command) =>
    command.options
      .filter(({ description }) => !/^[\w"]/.test(description))
      .map(({ long }) => `${command.name()} ${long}`),
  );
  expect(bare).toEqual([]);
});
