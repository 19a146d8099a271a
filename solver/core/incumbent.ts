/** Gains under this share of the value are rounding. */
const LEAST_GAIN = 1e-9;

/** The best solution so far. Every method offers its own here. Where there may be none yet, `Solution` includes undefined. */
export class Incumbent<Solution> {
  best: Solution;
  private readonly scoreOf: (solution: NonNullable<Solution>) => number;
  private readonly onImprove?: (better: NonNullable<Solution>) => void;

  constructor(start: Solution, scoreOf: (solution: NonNullable<Solution>) => number, onImprove?: (better: NonNullable<Solution>) => void) {
    this.best = start;
    this.scoreOf = scoreOf;
    this.onImprove = onImprove;
  }

  get value(): number {
    return this.best ? this.scoreOf(this.best) : -Infinity;
  }

  /** False where it is no better. */
  offer(solution: NonNullable<Solution>): boolean {
    const { best, value } = this;
    if (best && this.scoreOf(solution) <= value + LEAST_GAIN * Math.max(1, Math.abs(value))) return false;
    this.best = solution;
    this.onImprove?.(solution);
    return true;
  }
}
