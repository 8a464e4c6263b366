import { shortWholeNumber, standsAt } from "../base/spans.ts";
import { TextStore } from "./text-store.ts";

/** A slot holds a position plus 1, or 0 if it is empty, and then three words of key. */
const SLOT = 4;
/** So many characters of one byte fit into the key, beside their count. */
const PACKED_LENGTH = 11;
/** The last word of any other text's key, after a hash and its place in `unpacked`. No count starts so. */
const UNPACKED = -1;
export const BATCH = 256;

/** Up to `BATCH` texts, each a part of some string. */
export class TextBatch {
  count = 0;
  readonly wholes: string[] = new Array(BATCH).fill("");
  readonly starts: Int32Array = new Int32Array(BATCH);
  readonly ends: Int32Array = new Int32Array(BATCH);
  /** What `addBatch` found. */
  readonly positions: Int32Array = new Int32Array(BATCH);

  push(whole: string, start: number, end: number): void {
    this.wholes[this.count] = whole;
    this.starts[this.count] = start;
    this.ends[this.count++] = end;
  }
}

/**
 * Distinct texts, numbered in the order of their arrival. Look-ups are most of the cost of reading
 * a file, and most of theirs is waiting for memory. So this open-addressed table holds short texts
 * in the slot itself, and finds one with a single fetch, where a `Map` needs three. Longer ones take
 * a second.
 */
export class TextIndex {
  readonly texts: string[];
  /** At most half of them are taken. */
  private slots = new Int32Array(16 * SLOT);
  /**
   * Ids are often numbers, or one stem and a number, as in "n1", "n2". This smaller table has the
   * position plus 1 of some of those. The stem is that of the first text added.
   */
  private byNumber = new Int32Array(16);
  private stem?: string;
  private indexed = 0;
  private readonly unpacked = new TextStore();
  /** The keys being looked for, each after the first slot to try. */
  private readonly keys = new Int32Array(BATCH * SLOT);
  private readonly places = new Int32Array(BATCH);
  /** Only written, so that the fetches are not optimized away. */
  private readonly fetched = new Int32Array(1);
  /** Unknown to whoever wrote the file, so that no file can make its ids collide. */
  private readonly seed = (Math.random() * 2 ** 32) | 0;

  /** The given texts must be distinct. They are indexed only once one is looked for. */
  constructor(texts: string[] = []) {
    this.texts = texts;
  }

  find(text: string): number | undefined {
    this.makeRoom(0);
    this.setKey(0, text, 0, text.length);
    const entry = this.slots[this.slotOf(0, text, 0, text.length)];
    return entry === 0 ? undefined : entry - 1;
  }

  /** The position of a text, which is added if it is new. */
  add(text: string): number {
    this.makeRoom(1);
    const place = this.placeOf(text, 0, text.length);
    if (this.byNumber[place] > 0) return this.byNumber[place] - 1;
    this.setKey(0, text, 0, text.length);
    return this.addKeyed(0, place, text, 0, text.length);
  }

  /** `add` for each. One short loop does all the fetching, so that the waits overlap. */
  addBatch({ count, wholes, starts, ends, positions }: TextBatch): void {
    this.makeRoom(count);
    const { keys, places, slots, byNumber, unpacked } = this;
    for (let at = 0; at < count; at++) {
      places[at] = this.placeOf(wholes[at], starts[at], ends[at]);
      if (places[at] === 0) this.setKey(SLOT * at, wholes[at], starts[at], ends[at]);
    }
    let fetched = 0;
    for (let at = 0; at < count; at++) {
      positions[at] = byNumber[places[at]] - 1;
      fetched ^= slots[keys[SLOT * at]];
    }
    for (let key = 0; !unpacked.isEmpty && key < SLOT * count; key += SLOT) {
      if (slots[keys[key] + 3] === UNPACKED) fetched ^= unpacked.lengthAt(slots[keys[key] + 2]);
    }
    this.fetched[0] = fetched;
    for (let at = 0; at < count; at++) {
      if (positions[at] >= 0) continue;
      if (places[at] > 0) this.setKey(SLOT * at, wholes[at], starts[at], ends[at]);
      positions[at] = this.addKeyed(SLOT * at, places[at], wholes[at], starts[at], ends[at]);
    }
  }

  /** A text's place in `byNumber`, or else 0, which stays empty. */
  private placeOf(whole: string, start: number, end: number): number {
    this.stem ??= whole.slice(start, end).split(/\d/, 1)[0];
    const digits = start + this.stem.length;
    if (digits >= end || !standsAt(this.stem, whole, start, digits)) return 0;
    const number = shortWholeNumber(whole, digits, end);
    return number > 0 && number < this.byNumber.length && whole[digits] !== "0" ? number : 0;
  }

  private addKeyed(key: number, place: number, whole: string, start: number, end: number): number {
    const { slots } = this;
    const slot = this.slotOf(key, whole, start, end);
    if (slots[slot] === 0) {
      this.texts.push(whole.slice(start, end));
      this.fill(slot, key, whole, start, end);
    }
    if (place > 0) this.byNumber[place] = slots[slot];
    return slots[slot] - 1;
  }

  /** Also indexes the texts that were given at first. */
  private makeRoom(more: number): void {
    const { texts } = this;
    while (2 * SLOT * (texts.length + more) >= this.slots.length) this.grow();
    while (this.indexed < texts.length) {
      const text = texts[this.indexed];
      this.setKey(0, text, 0, text.length);
      this.fill(this.slotOf(0, text, 0, text.length), 0, text, 0, text.length);
    }
  }

  /** Gives an empty slot the next position. */
  private fill(slot: number, key: number, whole: string, start: number, end: number): void {
    const { slots, keys } = this;
    slots[slot] = ++this.indexed;
    for (let word = 1; word < SLOT; word++) slots[slot + word] = keys[key + word];
    if (keys[key + 3] === UNPACKED) slots[slot + 2] = this.unpacked.add(whole, start, end);
  }

  /** Where the text is, or else where it would go. */
  private slotOf(key: number, whole: string, start: number, end: number): number {
    const { slots, keys } = this;
    const mask = slots.length - 1;
    let slot = keys[key];
    for (; slots[slot] !== 0; slot = (slot + SLOT) & mask) {
      if (slots[slot + 1] !== keys[key + 1] || slots[slot + 3] !== keys[key + 3]) continue;
      const isSame =
        keys[key + 3] === UNPACKED
          ? this.unpacked.holdsAt(slots[slot + 2], whole, start, end)
          : slots[slot + 2] === keys[key + 2];
      if (isSame) break;
    }
    return slot;
  }

  private setKey(key: number, whole: string, start: number, end: number): void {
    const { keys } = this;
    // A shift register of three words, which starts with the length.
    let low = end - start;
    let middle = 0;
    let high = 0;
    let widest = 0;
    if (end - start <= PACKED_LENGTH) {
      for (let at = start; at < end; at++) {
        const code = whole.charCodeAt(at);
        widest |= code;
        high = (high << 8) | (middle >>> 24);
        middle = (middle << 8) | (low >>> 24);
        low = (low << 8) | code;
      }
    }
    if (end - start > PACKED_LENGTH || widest > 0xff) {
      low = this.seed;
      for (let at = start; at < end; at++) low = mix(low, whole.charCodeAt(at));
      middle = 0;
      high = UNPACKED;
    }
    keys[key + 1] = low;
    keys[key + 2] = middle;
    keys[key + 3] = high;
    keys[key] = this.homeOf(keys, key, this.slots.length - 1);
  }

  /** The first slot to try for the key that follows `words[at]`. */
  private homeOf(words: Int32Array, at: number, mask: number): number {
    const middle = words[at + 3] === UNPACKED ? 0 : words[at + 2];
    const hash = mix(mix(mix(this.seed, words[at + 1]), middle), words[at + 3]);
    return ((hash >>> 4) * SLOT) & mask;
  }

  private grow(): void {
    const old = this.slots;
    // Fresh memory that is read before it is written is set up twice.
    const slots = new Int32Array(2 * old.length).fill(0);
    const mask = slots.length - 1;
    for (let from = 0; from < old.length; from += SLOT) {
      if (old[from] === 0) continue;
      let to = this.homeOf(old, from, mask);
      while (slots[to] !== 0) to = (to + SLOT) & mask;
      for (let word = 0; word < SLOT; word++) slots[to + word] = old[from + word];
    }
    this.slots = slots;
    const byNumber = new Int32Array(slots.length / SLOT);
    byNumber.set(this.byNumber);
    this.byNumber = byNumber;
  }
}

function mix(hash: number, word: number): number {
  const mixed = Math.imul(hash ^ word, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}
