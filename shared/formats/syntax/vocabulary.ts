import { standsAt } from "../../base/spans.ts";

const SLOTS = 256;

/**
 * The few words that a file repeats, such as its keys and tags. Each comes back as the same string,
 * which takes no memory, compares at once and has its hash at hand.
 */
export class Vocabulary {
  private readonly recent = new Array<string>(SLOTS).fill("");

  /** Equal to `text.slice(start, end)`, which must not be empty. */
  wordAt(text: string, start: number, end: number): string {
    const length = end - start;
    const slot = (31 * text.charCodeAt(start) + 7 * text.charCodeAt(end - 1) + length) % SLOTS;
    if (standsAt(this.recent[slot], text, start, end)) return this.recent[slot];
    // Engines keep one copy of each property name.
    [this.recent[slot]] = Object.keys({ [text.slice(start, end)]: true });
    return this.recent[slot];
  }
}
