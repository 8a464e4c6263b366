/** The line of the file that each row is on, where that is known. */
export class LineNumbers {
  /** 0 for none. */
  private lines = new Int32Array(0);

  get(row: number): number | undefined {
    return this.lines[row] || undefined;
  }

  set(row: number, line: number | undefined): void {
    if (line === undefined) return;
    if (row >= this.lines.length) {
      const longer = new Int32Array(Math.max(64, 2 * row));
      longer.set(this.lines);
      this.lines = longer;
    }
    this.lines[row] = line;
  }
}
