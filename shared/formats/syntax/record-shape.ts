/** Compiling a pattern costs as much as reading about a hundred records. */
export const MISSES_BETWEEN_LESSONS = 256;
const LONGEST_RECORD = 2000;

/**
 * Most records of a large file differ from the one before only in their values. This learns the text
 * around the values from a record that a scanner reads, and then reads its like with one match of a
 * pattern, several times as fast. The scanner reads all others.
 */
export class RecordShape<Sample> {
  /** What the scanner made of the record that gave the shape. */
  sample?: Sample;
  /** Whether the record being scanned is to give the next shape. */
  isLearning = false;
  private readonly text: string;
  private pattern?: RegExp;
  private misses = 0;
  /** While learning: the record's start, the pattern so far, and how much text that covers. */
  private start = 0;
  private source = "";
  private covered = 0;

  constructor(text: string) {
    this.text = text;
  }

  /** The whole record and then its values, if it has the shape. If not, it is the scanner's. */
  match(at: number): RegExpExecArray | null {
    const values = this.pattern ? matchAt(this.pattern, this.text, at) : null;
    this.isLearning = !values && ++this.misses % MISSES_BETWEEN_LESSONS === 0;
    if (this.isLearning) [this.start, this.source, this.covered] = [at, "", at];
    return values;
  }

  /** `form` must match only what the scanner would take as one such value, and no line end. */
  noteValue(start: number, end: number, form: RegExp): void {
    this.isLearning &&= end - this.start <= LONGEST_RECORD;
    if (!this.isLearning) return;
    this.source += `${literal(this.text.slice(this.covered, start))}(${form.source})`;
    this.covered = end;
  }

  /** Ends the lesson. A record whose own values do not fit their forms gives no shape. */
  learn(end: number, sample: Sample): void {
    if (this.isLearning && end - this.start <= LONGEST_RECORD) {
      const pattern = new RegExp(this.source + literal(this.text.slice(this.covered, end)), "y");
      if (matchAt(pattern, this.text, this.start)) [this.pattern, this.sample] = [pattern, sample];
    }
    this.isLearning = false;
  }
}

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

function literal(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
}
