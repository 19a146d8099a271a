import type { Budget } from '../../core/budget.ts';
import type { LinearProgram, LinearSolution } from '../../core/lp/highs.ts';
import { sum } from '../../core/numbers.ts';
import type { Fitting } from './fitting.ts';
import { gauged, type Menu, type Offer } from './menu.ts';

export interface Relaxed {
  /** With the shifts that are settled. */
  readonly value: number;
  readonly shares: readonly { readonly offer: Offer; readonly share: number }[];
  /** What one more of an offer would add, at these prices. */
  readonly gainOf: (offer: Offer) => number;
  /** No offer would improve it. */
  readonly converged: boolean;
}

export function bestFirst(offers: readonly Offer[], gainOf: (offer: Offer) => number): Offer[] {
  return offers
    .map((offer) => ({ offer, gain: gainOf(offer) }))
    .sort((a, b) => b.gain - a.gain)
    .map(({ offer }) => offer);
}

/**
 * Set packing over whole shifts, with a row for each class of job and each group of shifts, and one more for the risk:
 * over the used shifts, each one's chance of breaking a limit less the level adds up to at most 0. That row's price
 * sends the risk to where it earns most. Offers become columns, and are gauged, only once their guesses look good.
 */
export class RiskMaster {
  readonly settled: Offer[] = [];
  private readonly fitting: Fitting;
  private readonly menu: Menu;
  private readonly program: LinearProgram;
  private readonly columns = new Map<Offer, number>();
  private readonly jobsLeft: number[];
  private readonly shiftsLeft: number[];
  private readonly riskRow: number;
  private waiting: readonly Offer[];
  private allowance = 0;

  constructor(fitting: Fitting, menu: Menu, program: LinearProgram, offers: readonly Offer[]) {
    [this.fitting, this.menu, this.program, this.waiting] = [fitting, menu, program, offers];
    this.jobsLeft = menu.classes.map((jobs) => jobs.length);
    this.shiftsLeft = menu.groups.map((shifts) => shifts.length);
    for (const jobs of menu.classes) {
      const row = program.addRow(0, 0);
      for (const job of jobs) program.addColumn(fitting.worthOf(job), 0, 1, [[row, -1]]);
    }
    for (const count of this.shiftsLeft) program.addRow(-Infinity, count);
    this.riskRow = program.addRow(-Infinity, 0);
  }

  /** Gives shifts their jobs for good. */
  settle(offers: readonly Offer[]): void {
    const {
      program,
      menu: { classes },
      jobsLeft,
      shiftsLeft,
    } = this;
    for (const offer of offers) {
      this.settled.push(offer);
      this.allowance += this.fitting.level - offer.risk;
      program.boundRow(classes.length + offer.group, -Infinity, --shiftsLeft[offer.group]);
      for (const own of offer.classes) {
        const taken = classes[own].length - --jobsLeft[own];
        program.boundRow(own, -taken, -taken);
      }
    }
    program.boundRow(this.riskRow, -Infinity, this.allowance);
    const mostRisk = this.mostRisk;
    this.waiting = this.waiting.filter((offer) => !this.columns.has(offer) && this.fits(offer, mostRisk));
    for (const [offer, column] of this.columns) {
      if (this.fits(offer, mostRisk)) continue;
      program.boundColumn(column, 0, 0);
      this.columns.delete(offer);
    }
  }

  /** Adds those that fit what is left. */
  add(offers: readonly Offer[], whole = false): void {
    const { program, menu, fitting, mostRisk } = this;
    for (const offer of offers) {
      if (this.columns.has(offer) || !this.fits(gauged(fitting, menu, offer), mostRisk)) continue;
      const counts = [...Map.groupBy(offer.classes, (own) => own)].map(([own, { length }]) => [own, length] as const);
      const terms = [...counts, [menu.classes.length + offer.group, 1] as const, [this.riskRow, offer.risk - fitting.level] as const];
      this.columns.set(
        offer,
        whole ? program.addInteger(-offer.cost, this.shiftsLeft[offer.group], terms) : program.addColumn(-offer.cost, 0, Infinity, terms),
      );
    }
  }

  /** Undefined where the settled shifts take more risk than the others can make up for, or there was no time. */
  relax(budget: Budget): Relaxed | undefined {
    let relaxed: Relaxed | undefined;
    for (this.program.prefer('dual'); ; this.program.prefer('primal')) {
      const solution = this.program.solve(budget);
      if (typeof solution === 'string') return relaxed;
      const gainOf = this.pricesOf(solution);
      const converged = !this.price(gainOf, 1e-7 + 1e-9 * Math.abs(solution.objective), budget);
      const shares = [...this.columns].flatMap(([offer, column]) =>
        solution.values[column] > 1e-6 ? [{ offer, share: solution.values[column] }] : [],
      );
      relaxed = { value: solution.objective - sum(this.settled, ({ cost }) => cost), shares, gainOf, converged };
      if (converged || budget.over()) return relaxed;
    }
  }

  /** After adding `whole` offers: the best choice among them, and whether that is proven. */
  choose(budget: Budget): { offers: Offer[]; proven: boolean } {
    const { best, bound } = this.program.solveInteger({ budget });
    const offers = best
      ? [...this.columns].flatMap(([offer, column]) => Array.from({ length: Math.round(best.values[column]) }, () => offer))
      : [];
    return { offers, proven: bound - (best?.objective ?? -Infinity) <= 1e-5 };
  }

  /** What one shift may take, if all the others that are left take none. */
  private get mostRisk(): number {
    return this.allowance + this.fitting.level * sum(this.shiftsLeft, (count) => count) + 1e-9;
  }

  private fits({ group, classes, risk, cost }: Offer, mostRisk: number): boolean {
    const { jobsLeft } = this;
    if (this.shiftsLeft[group] === 0 || risk > mostRisk || cost === Infinity) return false;
    // Jobs of one class stand together.
    for (let at = 0, run = 0; at < classes.length; at++) {
      run = at > 0 && classes[at] === classes[at - 1] ? run + 1 : 1;
      if (run > jobsLeft[classes[at]]) return false;
    }
    return true;
  }

  private pricesOf({ duals }: LinearSolution): (offer: Offer) => number {
    const {
      fitting: { level },
      menu: {
        classes: { length: firstGroup },
      },
    } = this;
    const riskPrice = duals[this.riskRow];
    return ({ group, classes, cost, risk }) => {
      let gain = -cost - duals[firstGroup + group] - riskPrice * (risk - level);
      for (let at = 0; at < classes.length; at++) gain -= duals[classes[at]];
      return gain;
    };
  }

  /** Adds the best offer that ends in each class, which keeps the new columns varied. False if none would gain. */
  private price(gainOf: (offer: Offer) => number, margin: number, budget: Budget): boolean {
    const { fitting, menu, columns, mostRisk } = this;
    const hopeful = menu.classes.map((): Offer[] => []);
    const leaders = menu.classes.map(() => ({ at: -1, gain: margin }));
    for (const offer of this.waiting) {
      const gain = gainOf(offer);
      if (gain <= margin) continue;
      const last = offer.classes[offer.classes.length - 1];
      if (gain > leaders[last].gain && !columns.has(offer)) leaders[last] = { at: hopeful[last].length, gain };
      hopeful[last].push(offer);
    }
    const before = columns.size;
    const gains = (offer: Offer): boolean =>
      !columns.has(offer) && gainOf(gauged(fitting, menu, offer)) > margin && this.fits(offer, mostRisk);
    for (const [last, rivals] of hopeful.entries()) {
      const { at } = leaders[last];
      if (at < 0 || budget.secondsLeft() === 0) continue;
      const found = gains(rivals[at]) ? rivals[at] : bestFirst(rivals, gainOf).find((rival) => budget.secondsLeft() === 0 || gains(rival));
      if (found) this.add([found]);
    }
    return columns.size > before || budget.secondsLeft() === 0;
  }
}
