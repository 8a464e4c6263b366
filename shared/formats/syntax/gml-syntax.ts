import { quote } from "../../base/wording.ts";
import { checkLimit } from "../core/limits.ts";
import { errorAtLine } from "../core/read-error.ts";
import { indexOrEnd } from "../core/text-search.ts";
import { RecordShape } from "./record-shape.ts";
import { Vocabulary } from "./vocabulary.ts";

/** A key and its value. A bare word or number keeps its spelling, since it may be an id. */
export interface GmlEntry {
  readonly key: string;
  readonly value: string | GmlEntry[];
  readonly isQuoted: boolean;
  readonly line: number;
}

const KEY = /^[\p{L}_][^"]*$/u;
const QUOTED = /[^"\n]*/;
const BARE = /[\w.+-]+/;
/** That of the graph's nodes and edges. */
const RECORD_DEPTH = 1;
const NEWLINE = 10;
const SPACE = 32;
const QUOTE = 34;
const HASH = 35;
const OPEN = 91;
const CLOSE = 93;
/** In place of a character, past the last one. */
const END = -1;

function isBlank(code: number): boolean {
  return code <= SPACE || (code >= 0xa0 && /\s/.test(String.fromCharCode(code)));
}

function isKey(word: string): boolean {
  return (word.charCodeAt(0) >= 97 && word.charCodeAt(0) <= 122) || KEY.test(word);
}

/** A copy of an entry with the next of a match's values, some lines further down. */
function refilled(
  { key, value, isQuoted, line }: GmlEntry,
  match: { values: readonly string[]; used: number },
  shift: number,
): GmlEntry {
  const own =
    typeof value === "string"
      ? match.values[++match.used]
      : value.map((inner) => refilled(inner, match, shift));
  return { key, value: own, isQuoted, line: line + shift };
}

/** Reads GML's nested lists of keys and values, an entry at a time. */
export class GmlScanner {
  private readonly text: string;
  private readonly keys = new Vocabulary();
  private readonly shape: RecordShape<{ entry: GmlEntry; lastLine: number }>;
  private at = 0;
  private line = 1;

  constructor(text: string) {
    this.text = text;
    this.shape = new RecordShape(text);
  }

  /**
   * Visits the entries of the list that has just opened, or of the whole file. `enter` may read a
   * nested list by itself, by calling this again, and then returns true.
   */
  readList(
    depth: number,
    visit: (entry: GmlEntry) => void,
    enter?: (key: string) => boolean,
  ): void {
    checkLimit("nesting", depth);
    const openLine = this.line;
    while (this.hasEntry(depth, openLine)) {
      const entry =
        depth === RECORD_DEPTH && !enter ? this.readRecord() : this.readEntry(depth, enter);
      if (entry) visit(entry);
    }
  }

  /** Moves to the next key, or else past the end of the list. */
  private hasEntry(depth: number, openLine: number): boolean {
    const code = this.skipBlanks();
    if (code === END && depth > 0)
      throw errorAtLine(openLine, 'the file ends before this "[" is closed.');
    if (code !== (depth === 0 ? END : CLOSE)) return true;
    this.at++;
    return false;
  }

  private readRecord(): GmlEntry | undefined {
    const { shape } = this;
    const values = shape.match(this.at);
    if (values && shape.sample) {
      const shift = this.line - shape.sample.entry.line;
      this.at += values[0].length;
      this.line = shape.sample.lastLine + shift;
      return refilled(shape.sample.entry, { values, used: 0 }, shift);
    }
    const entry = this.readEntry(RECORD_DEPTH);
    // Only a list has a mark at its end.
    if (shape.isLearning && Array.isArray(entry?.value))
      shape.learn(this.at, { entry, lastLine: this.line });
    return entry;
  }

  private readEntry(depth: number, enter?: (key: string) => boolean): GmlEntry | undefined {
    const { text, line, at: keyStart } = this;
    const key = this.keys.wordAt(text, keyStart, this.skipToken());
    if (!isKey(key)) throw errorAtLine(this.line, `expected a GML key, not ${quote(key)}.`);
    const first = this.skipBlanks();
    if (first === END || first === CLOSE) throw errorAtLine(line, `${quote(key)} has no value.`);
    const start = this.at;
    const end = this.skipToken();
    if (first === QUOTE)
      return { key, value: this.valueAt(start + 1, end - 1, QUOTED), isQuoted: true, line };
    if (first !== OPEN)
      return { key, value: this.valueAt(start, end, BARE), isQuoted: false, line };
    if (enter?.(key)) return undefined;
    const value: GmlEntry[] = [];
    this.readList(depth + 1, (entry) => value.push(entry));
    return { key, value, isQuoted: false, line };
  }

  private valueAt(start: number, end: number, form: RegExp): string {
    this.shape.noteValue(start, end, form);
    return this.text.slice(start, end);
  }

  /** Passes over a string with its quotes, a bracket or a word, and gives its end. */
  private skipToken(): number {
    const { text } = this;
    const first = text.charCodeAt(this.at);
    if (first === QUOTE) return this.skipString();
    let end = this.at + 1;
    if (first !== OPEN && first !== CLOSE) {
      for (; end < text.length; end++) {
        const code = text.charCodeAt(end);
        if (isBlank(code) || code === OPEN || code === CLOSE || code === QUOTE) break;
      }
    }
    this.at = end;
    return end;
  }

  /** Passes over comments too, and gives the character that starts the next token. */
  private skipBlanks(): number {
    const { text } = this;
    for (let { at } = this; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === SPACE) continue;
      if (code === NEWLINE) this.line++;
      else if (code === HASH) at = indexOrEnd(text, "\n", at) - 1;
      else if (!isBlank(code)) {
        this.at = at;
        return code;
      }
    }
    return END;
  }

  private skipString(): number {
    const { text, line } = this;
    let end = this.at + 1;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code === QUOTE) break;
      if (code === NEWLINE) this.line++;
    }
    if (end === text.length) throw errorAtLine(line, "a string is never closed.");
    this.at = end + 1;
    return this.at;
  }
}
