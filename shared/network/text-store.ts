/** Texts side by side in one array, so that a comparison with one takes a single fetch. */
export class TextStore {
  /** Each text's characters, after its length in two halves. */
  private units = new Uint16Array(64);
  private end = 0;

  get isEmpty(): boolean {
    return this.end === 0;
  }

  /** Keeps `whole.slice(start, end)`, and gives its place. */
  add(whole: string, start: number, end: number): number {
    const place = this.end;
    this.end += 2 + end - start;
    if (this.end > this.units.length) {
      const larger = new Uint16Array(2 * this.end);
      larger.set(this.units);
      this.units = larger;
    }
    const { units } = this;
    units[place] = end - start;
    units[place + 1] = (end - start) >>> 16;
    for (let at = start, to = place + 2; at < end; at++) units[to++] = whole.charCodeAt(at);
    return place;
  }

  lengthAt(place: number): number {
    return this.units[place] | (this.units[place + 1] << 16);
  }

  holdsAt(place: number, whole: string, start: number, end: number): boolean {
    if (this.lengthAt(place) !== end - start) return false;
    const { units } = this;
    for (let at = start, to = place + 2; at < end; at++) {
      if (units[to++] !== whole.charCodeAt(at)) return false;
    }
    return true;
  }
}
