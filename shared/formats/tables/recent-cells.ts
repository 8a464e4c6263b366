import type { Cell } from "./table.ts";

const SLOTS = 8192;
/** Engines keep a longer cell as a view of the file's text, and such cells seldom repeat. */
const LONGEST = 12;

/** Most columns repeat a few values. Keeping each once spares the garbage collector a copy a row. */
export class RecentCells {
  private readonly recent = new Array<string>(SLOTS).fill("");

  /** An equal cell: an earlier one, if that is at hand. */
  share(cell: Cell): Cell {
    if (typeof cell !== "string" || cell.length > LONGEST) return cell;
    let slot = 0;
    for (let at = 0; at < cell.length; at++) slot = (37 * slot + cell.charCodeAt(at)) & (SLOTS - 1);
    if (this.recent[slot] !== cell) this.recent[slot] = cell;
    return this.recent[slot];
  }
}
