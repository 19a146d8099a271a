import type { Instance } from '../instance.ts';

// What is kept for each shift, once as it is and once as it was.
const MINUTES = 0,
  MINUTES_WITH_OVERRUN = 1,
  AMOUNT = 2,
  EMPTY = 3,
  STRIDE = 4;

/** The most that each shift could still take. Most trials of a job end here, where the figures lie side by side in memory. */
export class Vacancies {
  private readonly instance: Instance;
  private readonly cells: Float64Array;
  private readonly before: Float64Array;
  /** By job, of the first route resource. */
  private readonly amounts: Float64Array;

  constructor(instance: Instance) {
    this.instance = instance;
    this.cells = new Float64Array(STRIDE * instance.shifts.length);
    this.before = this.cells.slice();
    this.amounts = instance.resources.at(0)?.least ?? new Float64Array(instance.jobCount);
  }

  mayHold(shift: number, job: number): boolean {
    const { cells, instance } = this;
    const at = STRIDE * shift;
    const duration = instance.duration[job];
    return (
      duration <= cells[at + MINUTES] &&
      duration + instance.extra[job] <= cells[at + MINUTES_WITH_OVERRUN] &&
      this.amounts[job] <= cells[at + AMOUNT]
    );
  }

  isEmpty(shift: number): boolean {
    return this.cells[STRIDE * shift + EMPTY] === 1;
  }

  set(shift: number, minutes: number, minutesWithOverrun: number, amount: number, empty: boolean): void {
    const { cells } = this;
    cells[STRIDE * shift + EMPTY] = empty ? 1 : 0;
    cells[STRIDE * shift + MINUTES] = minutes;
    cells[STRIDE * shift + MINUTES_WITH_OVERRUN] = minutesWithOverrun;
    cells[STRIDE * shift + AMOUNT] = amount;
  }

  /** Until its route is next refreshed. */
  close(shift: number): void {
    this.cells[STRIDE * shift + MINUTES] = -Infinity;
  }

  remember(shift: number): void {
    for (let at = STRIDE * shift; at < STRIDE * (shift + 1); at++) this.before[at] = this.cells[at];
  }

  restore(shift: number): void {
    for (let at = STRIDE * shift; at < STRIDE * (shift + 1); at++) this.cells[at] = this.before[at];
  }
}
