import type { Budget } from '../../core/budget.ts';
import type { LinearProgram, LinearSolution } from '../../core/lp/highs.ts';
import { sum } from '../../core/numbers.ts';
import { RestrictedProgram, type Share } from '../../schedule/master/restricted.ts';
import type { Fitting } from './fitting.ts';
import { evaluated, type ColumnPool, type Column } from './column-pool.ts';

export interface Relaxed {
  /** With the shifts that are settled. */
  readonly value: number;
  readonly shares: readonly Share<Column>[];
  /** A column's reduced cost. */
  readonly gainOf: (column: Column) => number;
  /** No column would improve it. */
  readonly converged: boolean;
}

export function bestFirst(columns: readonly Column[], gainOf: (column: Column) => number): Column[] {
  return columns
    .map((column) => ({ column, gain: gainOf(column) }))
    .sort((a, b) => b.gain - a.gain)
    .map(({ column }) => column);
}

/**
 * Set packing over whole shifts, with a row for each class of job and each group of shifts, and one more for the risk:
 * over the used shifts, each one's chance of breaking a limit less the level adds up to at most 0. That row's price
 * sends the risk to where it earns most. Columns enter the program, and are evaluated, only once their guesses look good.
 */
export class RiskMaster {
  readonly settled: Column[] = [];
  private readonly fitting: Fitting;
  private readonly pool: ColumnPool;
  private readonly program: LinearProgram;
  private readonly entries: RestrictedProgram<Column>;
  private readonly jobsLeft: number[];
  private readonly shiftsLeft: number[];
  private readonly riskRow: number;
  private waiting: readonly Column[];
  private allowance: number;

  constructor(fitting: Fitting, pool: ColumnPool, program: LinearProgram, columns: readonly Column[]) {
    [this.fitting, this.pool, this.program, this.waiting] = [fitting, pool, program, columns];
    this.entries = new RestrictedProgram(program);
    this.jobsLeft = pool.classes.map((jobs) => jobs.length);
    this.shiftsLeft = pool.groups.map((shifts) => shifts.length);
    for (const jobs of pool.classes) {
      const row = program.addRow(0, 0);
      for (const job of jobs) program.addColumn(fitting.worthOf(job), 0, 1, [[row, -1]]);
    }
    for (const count of this.shiftsLeft) program.addRow(-Infinity, count);
    this.allowance = fitting.sunk;
    this.riskRow = program.addRow(-Infinity, this.allowance);
  }

  /** Fixes these columns, for a dive. */
  settle(columns: readonly Column[]): void {
    const { program, jobsLeft, shiftsLeft } = this;
    const { classes } = this.pool;
    for (const column of columns) {
      this.settled.push(column);
      this.allowance += this.fitting.level - column.risk;
      program.boundRow(classes.length + column.group, -Infinity, --shiftsLeft[column.group]);
      for (const own of column.classes) {
        const taken = classes[own].length - --jobsLeft[own];
        program.boundRow(own, -taken, -taken);
      }
    }
    program.boundRow(this.riskRow, -Infinity, this.allowance);
    const mostRisk = this.mostRisk;
    this.waiting = this.waiting.filter((column) => !this.entries.has(column) && this.fits(column, mostRisk));
    this.entries.restrict((column) => this.fits(column, mostRisk));
  }

  /** Adds those that fit what is left. False where none does. */
  add(columns: readonly Column[], whole = false): boolean {
    let added = false;
    const { entries, pool, fitting, mostRisk } = this;
    for (const column of columns) {
      if (entries.has(column) || !this.fits(evaluated(fitting, pool, column), mostRisk)) continue;
      const counts = [...Map.groupBy(column.classes, (own) => own)].map(([own, { length }]) => [own, length] as const);
      const terms = [...counts, [pool.classes.length + column.group, 1] as const, [this.riskRow, column.risk - fitting.level] as const];
      entries.add(column, -column.cost, terms, whole ? this.shiftsLeft[column.group] : undefined);
      added = true;
    }
    return added;
  }

  /** Undefined where the settled shifts take more risk than the others can make up for, or there was no time. */
  relax(budget: Budget): Relaxed | undefined {
    let relaxed: Relaxed | undefined;
    for (const solution of this.entries.rounds(budget)) {
      const gainOf = this.pricesOf(solution);
      const converged = !this.price(gainOf, 1e-7 + 1e-9 * Math.abs(solution.objective), budget);
      const shares = this.entries.sharesIn(solution);
      relaxed = { value: solution.objective - sum(this.settled, ({ cost }) => cost), shares, gainOf, converged };
      if (converged || budget.over()) break;
    }
    return relaxed;
  }

  /** After adding `whole` columns: the best choice among them, and whether that is proven. */
  choose(budget: Budget): { columns: Column[]; proven: boolean } {
    const { best, bound } = this.program.solveInteger({ budget });
    const shares = best ? this.entries.sharesIn(best) : [];
    const columns = shares.flatMap(({ column, share }) => Array.from({ length: Math.round(share) }, () => column));
    return { columns, proven: bound - (best?.objective ?? -Infinity) <= 1e-5 };
  }

  /** What one shift may take, if all the others that are left take none. */
  private get mostRisk(): number {
    return this.allowance + this.fitting.level * sum(this.shiftsLeft) + 1e-9;
  }

  private fits({ group, classes, risk, cost }: Column, mostRisk: number): boolean {
    const { jobsLeft } = this;
    if (this.shiftsLeft[group] === 0 || risk > mostRisk || cost === Infinity) return false;
    // Jobs of one class stand together.
    for (let at = 0, run = 0; at < classes.length; at++) {
      run = at > 0 && classes[at] === classes[at - 1] ? run + 1 : 1;
      if (run > jobsLeft[classes[at]]) return false;
    }
    return true;
  }

  private pricesOf({ duals }: LinearSolution): (column: Column) => number {
    const { level } = this.fitting;
    const firstGroup = this.pool.classes.length;
    const riskPrice = duals[this.riskRow];
    return ({ group, classes, cost, risk }) => {
      let gain = -cost - duals[firstGroup + group] - riskPrice * (risk - level);
      for (let at = 0; at < classes.length; at++) gain -= duals[classes[at]];
      return gain;
    };
  }

  /** Adds the best column that ends in each class, which keeps the new columns varied. False if none would gain. */
  private price(gainOf: (column: Column) => number, margin: number, budget: Budget): boolean {
    const { fitting, pool, entries, mostRisk } = this;
    const hopeful = pool.classes.map((): Column[] => []);
    const leaders = pool.classes.map(() => ({ at: -1, gain: margin }));
    for (const column of this.waiting) {
      const gain = gainOf(column);
      if (gain <= margin) continue;
      const last = column.classes[column.classes.length - 1];
      if (gain > leaders[last].gain && !entries.has(column)) leaders[last] = { at: hopeful[last].length, gain };
      hopeful[last].push(column);
    }
    let added = false;
    const gains = (column: Column): boolean =>
      !entries.has(column) && gainOf(evaluated(fitting, pool, column)) > margin && this.fits(column, mostRisk);
    for (const [last, rivals] of hopeful.entries()) {
      const { at } = leaders[last];
      if (at < 0 || budget.secondsLeft() === 0) continue;
      const found = gains(rivals[at]) ? rivals[at] : bestFirst(rivals, gainOf).find((rival) => budget.secondsLeft() === 0 || gains(rival));
      if (found) added = this.add([found]) || added;
    }
    return added || budget.secondsLeft() === 0;
  }
}
