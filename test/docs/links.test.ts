import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { projectRoot } from "../support/command.ts";
import { manualPages, withoutCode } from "./markdown.ts";

function anchorsIn(file) {
  const headings = withoutCode(readFileSync(file, "utf8")).match(/(?<=^#+ ).*/gm) ?? [];
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

function leadsSomewhere(page, link) {
  const [path, anchor] = link.split("#");
  const file = join(projectRoot, path ? join(dirname(page), path) : page);
  return existsSync(file) && (!anchor || anchorsIn(file).includes(anchor));
}

test.each(manualPages())("every link of $path leads to a file and heading", ({ path, text }) => {
  const prose = withoutCode(text).replace(/`[^`\n]*`/g, "");
  const links = prose.match(/(?<=\]\()(?![a-z]+:)[^)\s]+/g) ?? [];
  expect(links.filter((link) => !leadsSomewhere(path, link))).toEqual([]);
});
