import { eastAsianWidth } from "get-east-asian-width";

const DEFAULT_COLUMNS = 100;

/** Control characters, which a terminal obeys, and those that reorder or break the line. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/u;
const ASCII = /^[ -~]*$/;

/** One line that a terminal only displays: what it would obey is spelled out as in JSON. */
export function harmless(text: string): string {
  return text.replace(UNSAFE, (unsafe) => {
    return `\\u${unsafe.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
}

/** The columns that a text takes: two for a Chinese character, none for an accent. */
export function displayWidth(text: string): number {
  if (ASCII.test(text)) return text.length;
  let width = 0;
  for (const character of text) {
    if (!ZERO_WIDTH.test(character)) width += eastAsianWidth(character.codePointAt(0) ?? 0);
  }
  return width;
}

/** Output to a pipe or a file has one width, so that it is the same everywhere. */
export function terminalColumns(): number {
  return process.stdout.columns || Number(process.env.COLUMNS) || DEFAULT_COLUMNS;
}

/** Resolves once standard output has taken the data, so a slow reader gets all of it. */
export function write(data: string | Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    process.stdout.write(data, (error) => (error ? reject(error) : resolve()));
  });
}

/** Lines for a person, on standard output. */
export function printLines(lines: readonly string[]): Promise<void> {
  return write(`${lines.map(harmless).join("\n")}\n`);
}

/** A file's text: unchanged for a program, and made harmless for a terminal. */
export function printFile(text: string): Promise<void> {
  return process.stdout.isTTY ? printLines(text.trimEnd().split(/\r?\n/)) : write(text);
}

/** A warning or an error, on standard error. */
export function tell(message: string): void {
  process.stderr.write(`${harmless(message)}\n`);
}
