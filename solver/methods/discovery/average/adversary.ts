import type { Budget } from '../../../core/budget.ts';
import { LinearProgram, type LinearSolution, withProgram } from '../../../core/lp/highs.ts';
import { highest, range, sum } from '../../../core/numbers.ts';
import { leastGain } from '../../../core/bounds.ts';
import { addCopy, type Copy, type MomentProblem, leastOnBox, shifted } from './moment-problem.ts';
import { type Linear, valueAt, ones } from '../../../core/lp/linear.ts';

/** The dual price of each moment's absolute deviation; or 'boxed', where no deviation may pass its spread. */
export type Stance = readonly number[] | 'boxed';

/** An affine lower bound on a plan's score: its level, plus each slope times its reading. */
export interface Tangent {
  readonly plan: number;
  readonly level: number;
  readonly slopes: readonly number[];
}

export interface Attack {
  /** What the best plan gives on the worst reading, prices on deviations included. */
  readonly value: number;
  /** What the tangents guarantee, worked out afresh from the duals so that it holds whatever rounding did to them. */
  readonly kept: number;
  readonly reading: readonly number[];
  /** A point that agrees with the reading. */
  readonly point: Float64Array;
  /** Picking the plan whose tangent is highest guarantees `kept`. */
  readonly tangents: readonly Tangent[];
  /** Where boxed: prices that might do as well. */
  readonly prices: readonly (readonly number[])[];
}

/**
 * A plan's constraint counts as violated once its excess is this large. The search
 * over readings ends only in the limit, so it needs a margin.
 */
const LEAST_EXCESS = 1e-4;
/** Stands for the value of a reading on which no plan may be used. */
const RUIN = -1e9;

interface Entry {
  readonly plan: number;
  readonly copy: Copy;
  readonly valueRow: number;
  readonly excessRow?: number;
  readonly linkRows: readonly number[];
}

/** Looks for the readings and the points that hurt most (Jin et al., section 4.2, steps 2 and 3). Dispose of it. */
export class Adversary {
  private readonly problem: MomentProblem;
  private readonly program = new LinearProgram();
  private readonly copy: Copy;
  private readonly readingRows: readonly number[];
  private readonly certain: boolean;
  private aimedAt: Linear | undefined;

  constructor(problem: MomentProblem) {
    this.problem = problem;
    this.certain = problem.plans.every(({ excess }) => !excess);
    this.copy = addCopy(this.program, problem);
    this.readingRows = problem.observed.map((terms) => this.program.addRow(-Infinity, Infinity, shifted(terms, this.copy)));
  }

  /** Whether a plan may be used on a reading. */
  allows(plan: number, reading: readonly number[]): boolean {
    const { excess } = this.problem.plans[plan];
    if (!excess) return true;
    this.stand(
      this.problem.moments.map(() => 0),
      reading,
    );
    const worst = this.lowest({ constant: -excess.constant, terms: shifted(excess.terms, { first: 0 }, -1) });
    return !worst || -worst.value < LEAST_EXCESS / 2;
  }

  /** The worst reading for some plans. With `grow`, any other plan that does better on it joins them, until none does. */
  attack(plans: readonly number[], stance: Stance, grow: boolean, budget: Budget): (Attack & { complete: boolean }) | undefined {
    return withProgram((program) => {
      const worth = program.addColumn(-1, this.certain ? -Infinity : RUIN);
      const readings = this.problem.observed.map(() => program.addColumn(0, -Infinity));
      const entries = plans.map((plan) => this.enter(program, plan, stance, worth, readings));
      for (let attack: Attack | undefined; ;) {
        const solution = this.worstCase(program, entries, budget);
        if (!solution) return attack && { ...attack, complete: false };
        attack = this.read(solution, entries, readings, stance);
        const better = grow
          ? this.betterPlan(
              attack,
              entries.map(({ copy }) => solution.values.slice(copy.first)),
              stance,
              budget,
            )
          : undefined;
        if (better === undefined || entries.some(({ plan }) => plan === better)) return { ...attack, complete: grow && !budget.over() };
        entries.push(this.enter(program, better, stance, worth, readings));
      }
    });
  }

  dispose(): void {
    this.program.dispose();
  }

  private enter(program: LinearProgram, plan: number, stance: Stance, worth: number, readings: readonly number[]): Entry {
    const { problem } = this;
    const { value, excess } = problem.plans[plan];
    const copy = addCopy(program, problem);
    if (stance === 'boxed')
      for (const [at, columns] of copy.deviations.entries()) program.addRow(-Infinity, problem.moments[at].spread, ones(columns));
    const charges =
      stance === 'boxed' ? [] : copy.deviations.flatMap((columns, at) => columns.map((column) => [column, -stance[at]] as const));
    return {
      plan,
      copy,
      valueRow: program.addRow(value.constant, Infinity, [[worth, 1], ...shifted(value.terms, copy, -1), ...charges]),
      excessRow: excess && program.addRow(-Infinity, Infinity, shifted(excess.terms, copy)),
      linkRows: problem.observed.map((terms, at) => program.addRow(0, 0, [...shifted(terms, copy), [readings[at], -1]])),
    };
  }

  /** A reading defeats a plan by a low value or by an excess. Each way of choosing between those is one program. */
  private worstCase(program: LinearProgram, entries: readonly Entry[], budget: Budget): LinearSolution | undefined {
    const limited = entries.filter(({ excessRow }) => excessRow !== undefined);
    let worst: LinearSolution | undefined;
    for (let barred = 0; barred < 2 ** limited.length; barred++) {
      for (const [at, { plan, valueRow, excessRow }] of limited.entries()) {
        const { value, excess } = this.problem.plans[plan];
        program.boundRow(valueRow, (barred >> at) & 1 ? -Infinity : value.constant, Infinity);
        program.boundRow(excessRow as number, (barred >> at) & 1 ? LEAST_EXCESS - (excess as Linear).constant : -Infinity, Infinity);
      }
      const solution = budget.over() ? 'stopped' : program.solve(budget);
      if (solution === 'stopped') return undefined;
      if (solution !== 'infeasible' && solution.objective > (worst?.objective ?? -Infinity)) worst = solution;
    }
    return worst;
  }

  private read(
    { objective, values, duals }: LinearSolution,
    entries: readonly Entry[],
    readings: readonly number[],
    stance: Stance,
  ): Attack {
    const reading = readings.map((column) => values[column]);
    const mixed = entries.map((entry) => ({ ...entry, weight: -duals[entry.valueRow] })).filter(({ weight }) => weight > 1e-9);
    const prices = this.certain && stance !== 'boxed' ? stance : undefined;
    const tangents = mixed.map(({ plan, copy, linkRows, weight }) => {
      const slopes = linkRows.map((row) => -duals[row] / weight);
      const rowPrices = copy.rows.map((row) => duals[row] / weight);
      const level = prices
        ? this.safeLevel(plan, slopes, rowPrices, prices)
        : -objective - sum(slopes.keys(), (at) => slopes[at] * reading[at]);
      return { plan, slopes, level };
    });
    const kept = prices
      ? this.keptBy(
          tangents,
          mixed.map(({ weight }) => weight),
        )
      : -objective;
    // A boxed copy has a row per moment just before its value row.
    const priceOf = ({ valueRow }: Entry, moment: number): number => Math.max(0, duals[valueRow - this.problem.moments.length + moment]);
    const total = this.problem.moments.map((_, moment) => sum(entries, (entry) => priceOf(entry, moment)));
    const dearest = total.map((price, moment) => Math.max(price, ...mixed.map((entry) => priceOf(entry, moment) / entry.weight)));
    const { first } = entries[0].copy;
    return {
      value: -objective,
      kept,
      reading,
      point: values.slice(first, first + this.problem.dimension),
      tangents,
      prices: [total, dearest],
    };
  }

  /** A level at which a tangent with these slopes never overstates its plan. Any prices on the copy's rows prove one. */
  private safeLevel(plan: number, slopes: readonly number[], rowPrices: readonly number[], prices: readonly number[]): number {
    const { plans, limits, moments, observed } = this.problem;
    return leastOnBox([
      [plans[plan].value, 1],
      ...limits.map((limit, at) => [limit, Math.max(0, rowPrices[at])] as const),
      ...moments.map(
        ({ deviation }, at) => [deviation, Math.max(-prices[at], Math.min(prices[at], rowPrices[limits.length + at]))] as const,
      ),
      ...observed.map((terms, at) => [{ constant: 0, terms }, -slopes[at]] as const),
    ]);
  }

  /** The highest tangent is never below their mixture, whose slopes all but cancel. */
  private keptBy(tangents: readonly Tangent[], weights: readonly number[]): number {
    const mean = (of: (tangent: Tangent) => number): number => sum(tangents.keys(), (at) => weights[at] * of(tangents[at])) / sum(weights);
    const rest = this.problem.observed.map((terms, at) => [{ constant: 0, terms }, mean(({ slopes }) => slopes[at])] as const);
    return tangents.length === 0 ? -Infinity : mean(({ level }) => level) + leastOnBox(rest);
  }

  /** Any point that agrees with the reading bounds a plan's score, which spares most plans their program. */
  private betterPlan({ value, reading }: Attack, points: Float64Array[], stance: Stance, budget: Budget): number | undefined {
    const { plans, moments } = this.problem;
    const ceilings = plans.map(() => Infinity);
    const bound = (point: Float64Array): void => {
      const charge = stance === 'boxed' ? 0 : sum(moments.keys(), (at) => stance[at] * Math.abs(valueAt(moments[at].deviation, point)));
      for (const plan of ceilings.keys()) ceilings[plan] = Math.min(ceilings[plan], valueAt(plans[plan].value, point) + charge);
    };
    for (const point of points) bound(point);
    this.stand(stance, reading);
    for (const bar = value + 2 * leastGain(value); !budget.over();) {
      const plan = highest(range(plans.length), (at) => ceilings[at]);
      if (plan === undefined || ceilings[plan] <= bar) return undefined;
      budget.spend(10);
      const worst = this.lowest(plans[plan].value);
      if (!worst || worst.value > bar) return plan;
      bound(worst.point);
      ceilings[plan] = -Infinity;
    }
    return undefined;
  }

  private stand(stance: Stance, reading: readonly number[]): void {
    const { program } = this;
    const { moments } = this.problem;
    for (const [at, row] of this.readingRows.entries()) program.boundRow(row, reading[at], reading[at]);
    for (const [at, columns] of this.copy.deviations.entries()) {
      for (const column of columns) {
        program.boundColumn(column, 0, stance === 'boxed' ? moments[at].spread : Infinity);
        program.setObjective(column, stance === 'boxed' ? 0 : -stance[at]);
      }
    }
  }

  private lowest(target: Linear): { value: number; point: Float64Array } | undefined {
    const { program, copy } = this;
    for (const [column] of shifted(this.aimedAt?.terms ?? [], copy)) program.setObjective(column, 0);
    for (const [column, weight] of shifted(target.terms, copy, -1)) program.setObjective(column, weight);
    this.aimedAt = target;
    const solution = program.solve();
    return typeof solution === 'string'
      ? undefined
      : { value: target.constant - solution.objective, point: solution.values.slice(copy.first) };
  }
}
