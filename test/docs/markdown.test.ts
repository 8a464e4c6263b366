import { expect, test } from "vitest";
import { examplesIn, showsOutput } from "./markdown.ts";

const fenced = (info, code) => `\`\`\`${info}\n${code}\n\`\`\`\n\n`;

test("finds the blocks that run, each with the output right after it", () => {
  const page = [
    fenced("sh", "npx cutplan list"),
    fenced("text", "none"),
    fenced("sh no-run", "npx cutplan serve"),
    fenced("sh", "npm start"),
    fenced("js", "1;"),
    "A sentence.\n\n",
    fenced("text", "not its output"),
  ].join("");
  expect(examplesIn(page)).toEqual([
    { language: "sh", code: "npx cutplan list\n", line: 1, expected: "none\n" },
    { language: "js", code: "1;\n", line: 17, expected: undefined },
  ]);
});

test.each([
  ["a\nb", "a  \r\nb\n", true],
  ["a\n…\nd", "a\nb\nc\nd", true],
  ["a\n…", "a", true],
  ["took … ms", "took 12 ms", true],
  ["a", "a\nb", false],
  ["b", "a\nb", false],
  ["a…d", "a\nd", false],
  ["1.5", "125", false],
  ["…\nb\n…\na", "a\nb", false],
])("%j shows %j: %s", (expected, output, shows) => {
  expect(showsOutput(expected, output)).toBe(shows);
});
