import type { Progress } from "../progress.ts";

/** The time that a search may take, from now on, and where it reports how far it is. */
export class TimeLimit {
  readonly progress: Progress;
  private readonly seconds: number;
  private readonly start = performance.now();

  constructor(seconds: number, progress: Progress) {
    this.seconds = seconds;
    this.progress = progress;
  }

  get secondsLeft(): number {
    return Math.max(0, this.seconds - (performance.now() - this.start) / 1000);
  }

  get isOver(): boolean {
    return this.secondsLeft === 0;
  }

  /** Reports the share of the time that is gone, which is all that a search can tell. */
  report(stage: string): void {
    this.progress(stage, this.seconds > 0 ? 1 - this.secondsLeft / this.seconds : 1);
  }
}
