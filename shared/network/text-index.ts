const EMPTY = 0;

/**
 * Distinct texts, numbered in the order of their arrival. With a million ids, this open-addressed
 * table takes half the time of a `Map`, whose look-ups are most of the cost of reading a file.
 */
export class TextIndex {
  readonly texts: string[];
  /** Pairs of a hash and a position plus 1. At most half of them are taken. */
  private slots = new Int32Array(64);
  private indexed = 0;
  /** Unknown to whoever wrote the file, so that no file can make its ids collide. */
  private readonly seed = (Math.random() * 2 ** 32) | 0;

  /** The given texts must be distinct. They are indexed only once one is looked for. */
  constructor(texts: string[] = []) {
    this.texts = texts;
  }

  find(text: string): number | undefined {
    const slot = this.slotOf(text, this.hash(text));
    const entry = this.slots[slot + 1];
    return entry === EMPTY ? undefined : entry - 1;
  }

  /** The position of a text, which is added if it is new. */
  add(text: string): number {
    const hash = this.hash(text);
    const slot = this.slotOf(text, hash);
    if (this.slots[slot + 1] === EMPTY) {
      this.slots[slot] = hash;
      this.slots[slot + 1] = this.indexed = this.texts.push(text);
    }
    return this.slots[slot + 1] - 1;
  }

  private hash(text: string): number {
    let hash = this.seed;
    for (let at = 0; at < text.length; at++) {
      hash = Math.imul(hash ^ text.charCodeAt(at), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    return hash;
  }

  /** Where the text is, or else where it would go. */
  private slotOf(text: string, hash: number): number {
    const { texts } = this;
    while (4 * texts.length >= this.slots.length) this.grow();
    while (this.indexed < texts.length) this.place(this.hash(texts[this.indexed]), ++this.indexed);
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = (hash << 1) & mask;
    while (
      slots[slot + 1] !== EMPTY &&
      (slots[slot] !== hash || texts[slots[slot + 1] - 1] !== text)
    ) {
      slot = (slot + 2) & mask;
    }
    return slot;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    for (let slot = 0; slot < old.length; slot += 2) {
      if (old[slot + 1] !== EMPTY) this.place(old[slot], old[slot + 1]);
    }
  }

  private place(hash: number, entry: number): void {
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = (hash << 1) & mask;
    while (slots[slot + 1] !== EMPTY) slot = (slot + 2) & mask;
    slots[slot] = hash;
    slots[slot + 1] = entry;
  }
}
