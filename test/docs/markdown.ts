import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { projectRoot } from "../support/command.ts";

const FENCE = /^```(.*)\n([\s\S]*?)^```$/gm;

/** The README and the manual, as `{ path, text }`. */
export function manualPages() {
  const docs = readdirSync(join(projectRoot, "docs")).filter((name) => name.endsWith(".md"));
  return ["README.md", ...docs.map((name) => `docs/${name}`)]
    .filter((path) => existsSync(join(projectRoot, path)))
    .map((path) => ({ path, text: readFileSync(join(projectRoot, path), "utf8") }));
}

export const withoutCode = (text) => text.replace(FENCE, "");

/**
 * The blocks that run: `sh` with `npx cutplan`, and `js`, unless marked `no-run`. A `text` block
 * right after one is its `expected` output.
 */
export function examplesIn(text) {
  const blocks = [...text.matchAll(FENCE)].map(({ 0: whole, 1: info, 2: code, index }) => ({
    language: info.trim(),
    code,
    start: index,
    end: index + whole.length,
  }));
  return blocks.flatMap(({ language, code, start, end }, index) => {
    if (language !== "js" && !(language === "sh" && code.includes("npx cutplan"))) return [];
    const next = blocks[index + 1];
    const isOutput = next?.language === "text" && text.slice(end, next.start).trim() === "";
    const line = text.slice(0, start).split("\n").length;
    return [{ language, code, line, expected: isOutput ? next.code : undefined }];
  });
}

/** A line of just "…" stands for any number of lines. Within a line it stands for any text. */
export function showsOutput(expected, output) {
  const escaped = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const patterns = linesOf(expected).map((line) =>
    line.trim() === "…" ? "(?:.*\\n)*?" : `${line.split("…").map(escaped).join(".*")}\\n`,
  );
  return new RegExp(`^${patterns.join("")}$`).test(`${linesOf(output).join("\n")}\n`);
}

function linesOf(text) {
  const lines = text.replaceAll("\ufeff", "").trimEnd().split("\n");
  return lines.map((line) => line.trimEnd());
}
