/**
 * Reads the plain stretches of XML, which are nearly all of a large file, several times as fast as
 * the parser. It judges nothing: it stops before an entity, a comment, a rare character or a fault.
 */

import { RecordShape } from "./record-shape.ts";
import { Vocabulary } from "./vocabulary.ts";
import { replay, type XmlListener, type XmlStep } from "./xml-steps.ts";

const NEWLINE = 10;
const SPACE = 32;
const QUOTE = 34;
const SLASH = 47;
const LESS = 60;
const EQUALS = 61;
const GREATER = 62;

/** Beyond ASCII, these have only what no version of XML forbids, or takes as the end of a line. */
const TEXT_LINE = /[\t -%'-;=-\\^-~\xa0-\u2027\u2029-\ud7ff]+/y;
const VALUE = /[ !#-%'-;=-~\xa0-\u2027\u2029-\ud7ff]*/y;
const IN_NAME = asciiSet(/[\w.:-]/);
const STARTS_NAME = asciiSet(/[a-z]/i);

function asciiSet(pattern: RegExp): Uint8Array {
  return new Uint8Array(128).map((_, code) => Number(pattern.test(String.fromCharCode(code))));
}

export class PlainXml {
  /** Where reading has got to, which is the end of a tag. */
  at = 0;
  line = 1;
  /** The elements that it has opened and not closed. It closes no others. */
  readonly opened: string[] = [];
  private readonly text: string;
  private readonly listener: XmlListener;
  private readonly names = new Vocabulary();
  private readonly shape: RecordShape<{ steps: readonly XmlStep[]; lines: number }>;
  /** The record that gives the next shape. */
  private lesson = { steps: [] as XmlStep[], line: 0, depth: 0 };

  constructor(text: string, listener: XmlListener) {
    this.text = text;
    this.listener = listener;
    this.shape = new RecordShape(text);
  }

  /** Reads as far as it can from the end of a tag inside the root. */
  read(at: number, line: number): void {
    this.at = at;
    this.line = line;
    this.opened.length = 0;
    this.shape.isLearning = false;
    while (this.readTextAndTag());
  }

  /** Takes both, or neither. */
  private readTextAndTag(): boolean {
    const { text } = this;
    let { at, line } = this;
    if (text.charCodeAt(at) !== LESS) at = this.endOf(TEXT_LINE, at);
    for (; text.charCodeAt(at) === NEWLINE; line++) at = this.endOf(TEXT_LINE, at + 1);
    if (text.charCodeAt(at) !== LESS) return false;
    if (this.shape.isLearning && at > this.at) this.noteText(at, line === this.line);
    return text.charCodeAt(at + 1) === SLASH
      ? this.readEndTag(at, line)
      : this.readStartTag(at, line);
  }

  private readEndTag(start: number, line: number): boolean {
    const { text, opened } = this;
    if (opened.length === 0) return false;
    const name = opened[opened.length - 1];
    const end = start + 2 + name.length;
    if (text.charCodeAt(end) !== GREATER || !text.startsWith(name, start + 2)) return false;
    this.pass(start, end + 1, line);
    opened.pop();
    this.close();
    return true;
  }

  private readStartTag(start: number, line: number): boolean {
    const { text, listener } = this;
    let at = this.endOfName(start + 1);
    if (at === start + 1) return false;
    const name = this.names.wordAt(text, start + 1, at);
    const attributes: Record<string, string> = {};
    while (text.charCodeAt(at) === SPACE) at = this.readAttribute(at + 1, attributes);
    const isEmpty = text.charCodeAt(at) === SLASH;
    if (isEmpty) at++;
    if (text.charCodeAt(at) !== GREATER) return false;
    this.pass(start, at + 1, line);
    if (this.shape.isLearning) {
      const keys = Object.keys(attributes);
      this.lesson.steps.push({ kind: "open", name, keys, line: line - this.lesson.line });
    }
    listener.open(name, attributes, line);
    if (isEmpty) this.close();
    else this.opened.push(name);
    return true;
  }

  /** Gives its end, or else its start, where no tag can end if a name is there. */
  private readAttribute(start: number, attributes: Record<string, string>): number {
    const { text } = this;
    const equals = this.endOfName(start);
    if (equals === start) return start;
    if (text.charCodeAt(equals) !== EQUALS || text.charCodeAt(equals + 1) !== QUOTE) return start;
    const end = this.endOf(VALUE, equals + 2);
    const name = this.names.wordAt(text, start, equals);
    if (text.charCodeAt(end) !== QUOTE || attributes[name] !== undefined) return start;
    attributes[name] = text.slice(equals + 2, end);
    this.shape.noteValue(equals + 2, end, VALUE);
    return end + 1;
  }

  private endOf(run: RegExp, start: number): number {
    run.lastIndex = start;
    return run.test(this.text) ? run.lastIndex : start;
  }

  private endOfName(start: number): number {
    const { text } = this;
    if (STARTS_NAME[text.charCodeAt(start)] !== 1) return start;
    let end = start + 1;
    while (IN_NAME[text.charCodeAt(end)] === 1) end++;
    return end;
  }

  /** Text with a line end is mostly an indent, and so a part of the shape. */
  private noteText(end: number, isValue: boolean): void {
    if (isValue) this.shape.noteValue(this.at, end, TEXT_LINE);
    const text = this.text.slice(this.at, end);
    this.lesson.steps.push(isValue ? { kind: "text" } : { kind: "fixed text", text });
  }

  /** A shape runs from the end of one record to the end of its next sibling. */
  private close(): void {
    const { shape, lesson, listener } = this;
    const depth = this.opened.length;
    shape.isLearning &&= depth >= lesson.depth;
    if (shape.isLearning) lesson.steps.push({ kind: "close" });
    if (!listener.close()) return;
    if (shape.isLearning && depth === lesson.depth)
      shape.learn(this.at, { steps: lesson.steps, lines: this.line - lesson.line });
    for (let values = shape.match(this.at); values && shape.sample; values = shape.match(this.at)) {
      replay(shape.sample.steps, values, this.line, listener);
      this.at += values[0].length;
      this.line += shape.sample.lines;
    }
    if (shape.isLearning) this.lesson = { steps: [], line: this.line, depth };
  }

  /** Moves past a tag, and reports the text before it. */
  private pass(tagStart: number, tagEnd: number, line: number): void {
    if (tagStart > this.at) this.listener.addText(this.text.slice(this.at, tagStart));
    this.at = tagEnd;
    this.line = line;
  }
}
