import { standsAt } from "../../base/spans.ts";

const SLOTS = 8192;
/** Engines keep a longer cell as a view of the file's text, and such cells seldom repeat. */
const LONGEST = 12;

/** Most columns repeat a few values. Keeping each once spares the garbage collector a copy a row. */
export class RecentCells {
  private readonly recent = new Array<string>(SLOTS).fill("");

  /** Equal to `text.slice(start, end)`: an earlier cell, if that is at hand. */
  cellAt(text: string, start: number, end: number): string {
    if (end - start > LONGEST) return text.slice(start, end);
    let slot = 0;
    for (let at = start; at < end; at++) slot = (37 * slot + text.charCodeAt(at)) & (SLOTS - 1);
    if (!standsAt(this.recent[slot], text, start, end)) this.recent[slot] = text.slice(start, end);
    return this.recent[slot];
  }
}
