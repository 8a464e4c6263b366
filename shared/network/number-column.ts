/** A growing column of numbers that takes no memory until one of them is set. */
export class NumberColumn {
  private values = new Float64Array(0);

  get(row: number): number | undefined {
    return row < this.values.length && !Number.isNaN(this.values[row])
      ? this.values[row]
      : undefined;
  }

  set(row: number, value: number | undefined): void {
    if (value === undefined) return;
    if (row >= this.values.length) this.values = this.toArray(Math.max(64, 2 * row));
    this.values[row] = value;
  }

  /** A copy with `length` rows, NaN where none was set. */
  toArray(length: number): Float64Array<ArrayBuffer> {
    const copy = new Float64Array(length).fill(Number.NaN, this.values.length);
    copy.set(this.values.subarray(0, length));
    return copy;
  }
}
