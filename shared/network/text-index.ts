import { shortWholeNumber } from "../base/digits.ts";

/** A slot holds a position plus 1, or 0 if it is empty, and then three words of key. */
const SLOT = 4;
/** So many characters of one byte fit into the key, beside their count. */
const PACKED_LENGTH = 11;
/** The last word for a text that does not fit, whose key is only a hash. No count starts so. */
const UNPACKED = -1;
export const BATCH = 256;

/**
 * Distinct texts, numbered in the order of their arrival. Look-ups are most of the cost of reading
 * a file, and most of theirs is waiting for memory. So this open-addressed table holds short texts
 * in the slot itself, and finds one with a single fetch, where a `Map` needs three.
 */
export class TextIndex {
  readonly texts: string[];
  /** At most half of them are taken. */
  private slots = new Int32Array(16 * SLOT);
  /** Ids are often 1, 2, 3 and so on. This smaller table has the position plus 1 of some met. */
  private byNumber = new Int32Array(0);
  private indexed = 0;
  /** The keys being looked for, each after the first slot to try. */
  private readonly keys = new Int32Array(BATCH * SLOT);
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
    this.setKey(0, text);
    const entry = this.slots[this.slotOf(0, text)];
    return entry === 0 ? undefined : entry - 1;
  }

  /** The position of a text, which is added if it is new. */
  add(text: string): number {
    const known = this.knownNumber(text);
    if (known >= 0) return known;
    this.makeRoom(1);
    this.setKey(0, text);
    return this.addKeyed(0, text);
  }

  /**
   * `add` for the first `count` texts, at most `BATCH`. A short loop fetches all their slots first,
   * so that the waits for memory overlap.
   */
  addBatch(texts: readonly string[], count: number, positions: Int32Array): void {
    this.makeRoom(count);
    const { keys, slots } = this;
    for (let index = 0; index < count; index++) {
      positions[index] = this.knownNumber(texts[index]);
      if (positions[index] < 0) this.setKey(SLOT * index, texts[index]);
    }
    for (let index = 0; index < count; index++) this.fetched[0] ^= slots[keys[SLOT * index]];
    for (let index = 0; index < count; index++) {
      if (positions[index] < 0) positions[index] = this.addKeyed(SLOT * index, texts[index]);
    }
  }

  /** The position of a text that spells a small number, if `byNumber` has it, or else −1. */
  private knownNumber(text: string): number {
    const number = plainNumber(text);
    return number >= 0 && number < this.byNumber.length ? this.byNumber[number] - 1 : -1;
  }

  private addKeyed(key: number, text: string): number {
    const { slots, byNumber } = this;
    const slot = this.slotOf(key, text);
    if (slots[slot] === 0) {
      this.texts.push(text);
      this.fill(slot, key);
    }
    const number = plainNumber(text);
    if (number >= 0 && number < byNumber.length) byNumber[number] = slots[slot];
    return slots[slot] - 1;
  }

  /** Also indexes the texts that were given at first. */
  private makeRoom(more: number): void {
    const { texts } = this;
    while (2 * SLOT * (texts.length + more) >= this.slots.length) this.grow();
    while (this.indexed < texts.length) {
      this.setKey(0, texts[this.indexed]);
      this.fill(this.slotOf(0, texts[this.indexed]), 0);
    }
  }

  /** Gives an empty slot the next position. */
  private fill(slot: number, key: number): void {
    this.slots[slot] = ++this.indexed;
    for (let word = 1; word < SLOT; word++) this.slots[slot + word] = this.keys[key + word];
  }

  /** Where the text is, or else where it would go. */
  private slotOf(key: number, text: string): number {
    const { slots, keys, texts } = this;
    const mask = slots.length - 1;
    let slot = keys[key];
    for (; slots[slot] !== 0; slot = (slot + SLOT) & mask) {
      const isAlike =
        slots[slot + 1] === keys[key + 1] &&
        slots[slot + 2] === keys[key + 2] &&
        slots[slot + 3] === keys[key + 3];
      if (isAlike && (keys[key + 3] !== UNPACKED || texts[slots[slot] - 1] === text)) break;
    }
    return slot;
  }

  private setKey(key: number, text: string): void {
    const { keys } = this;
    // A shift register of three words, which starts with the length.
    let low = text.length;
    let middle = 0;
    let high = 0;
    let widest = 0;
    if (text.length <= PACKED_LENGTH) {
      for (let at = 0; at < text.length; at++) {
        const code = text.charCodeAt(at);
        widest |= code;
        high = (high << 8) | (middle >>> 24);
        middle = (middle << 8) | (low >>> 24);
        low = (low << 8) | code;
      }
    }
    if (text.length > PACKED_LENGTH || widest > 0xff) {
      low = this.seed;
      for (let at = 0; at < text.length; at++) low = mix(low, text.charCodeAt(at));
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
    const hash = mix(mix(mix(this.seed, words[at + 1]), words[at + 2]), words[at + 3]);
    return ((hash >>> 4) * SLOT) & mask;
  }

  private grow(): void {
    const old = this.slots;
    const slots = new Int32Array(2 * old.length);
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

/** The whole number that a short text spells without leading zeros, or −1. */
function plainNumber(text: string): number {
  return text.length > 1 && text[0] === "0" ? -1 : shortWholeNumber(text);
}

function mix(hash: number, word: number): number {
  const mixed = Math.imul(hash ^ word, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}
