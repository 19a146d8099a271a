/** Gains under this share of the value are rounding. */
const LEAST_GAIN = 1e-9;

export interface Scored<Solution> {
  readonly solution: Solution;
  readonly value: number;
}

/** Whether the first is the better. */
export type Ranking<Solution> = (challenger: Scored<Solution>, holder: Scored<Solution>) => boolean;

const byValue: Ranking<unknown> = (challenger, { value }) => !(challenger.value <= value + LEAST_GAIN * Math.max(1, Math.abs(value)));

/** The best solution so far. Every method offers its own here. Where there may be none yet, `Solution` includes undefined. */
export class Incumbent<Solution> {
  best: Solution;
  value: number;
  private readonly scoreOf: (solution: NonNullable<Solution>) => number;
  private readonly onImprove?: (better: NonNullable<Solution>) => void;
  private readonly beats: Ranking<NonNullable<Solution>>;

  constructor(
    start: Solution,
    scoreOf: (solution: NonNullable<Solution>) => number,
    onImprove?: (better: NonNullable<Solution>) => void,
    beats: Ranking<NonNullable<Solution>> = byValue,
  ) {
    [this.best, this.value] = [start, start ? scoreOf(start) : -Infinity];
    [this.scoreOf, this.onImprove, this.beats] = [scoreOf, onImprove, beats];
  }

  /** False where it is no better. */
  offer(solution: NonNullable<Solution>): boolean {
    const [{ best }, value] = [this, this.scoreOf(solution)];
    if (best && !this.beats({ solution, value }, { solution: best, value: this.value })) return false;
    [this.best, this.value] = [solution, value];
    this.onImprove?.(solution);
    return true;
  }
}
