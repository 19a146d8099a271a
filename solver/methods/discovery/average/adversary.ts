import type { Budget } from '../../../core/budget.ts';
import { LinearProgram, type LinearSolution, withProgram } from '../../../core/lp/highs.ts';
import { highest, range, sum } from '../../../core/numbers.ts';
import { leastGain } from '../problem.ts';
import { addCopy, type Copy, type Gamble, leastOnBox, type Linear, shifted, valueAt } from './gamble.ts';

/** A price on each absolute deviation; or 'boxed', where no deviation may pass its spread. */
export type Stance = readonly number[] | 'boxed';

/** A play's score: its level, plus each slope times its reading. */
export interface Tangent {
  readonly play: number;
  readonly level: number;
  readonly slopes: readonly number[];
}

export interface Attack {
  /** What the best play gives on the worst reading, prices on deviations included. */
  readonly value: number;
  /** What the tangents keep, worked out afresh from the duals so that it holds whatever rounding did to them. */
  readonly kept: number;
  readonly reading: readonly number[];
  /** A point that agrees with the reading. */
  readonly point: Float64Array;
  /** Picking the play whose tangent is highest keeps that much. */
  readonly tangents: readonly Tangent[];
  /** Where boxed: prices that might do as well. */
  readonly prices: readonly (readonly number[])[];
}

/** An excess counts once it is this large. The search over readings ends only in the limit, so it needs a margin. */
const LEAST_EXCESS = 1e-4;
/** Stands for the value of a reading on which no play may be used. */
const RUIN = -1e9;

interface Entry {
  readonly play: number;
  readonly copy: Copy;
  readonly valueRow: number;
  readonly excessRow?: number;
  readonly linkRows: readonly number[];
}

/** Looks for the readings and the points that hurt most (Jin et al., section 4.2, steps 2 and 3). Dispose of it. */
export class Adversary {
  private readonly gamble: Gamble;
  private readonly program = new LinearProgram();
  private readonly copy: Copy;
  private readonly readingRows: readonly number[];
  private readonly certain: boolean;
  private aimedAt: Linear | undefined;

  constructor(gamble: Gamble) {
    this.gamble = gamble;
    this.certain = gamble.plays.every(({ excess }) => !excess);
    this.copy = addCopy(this.program, gamble);
    this.readingRows = gamble.observed.map((terms) => this.program.addRow(-Infinity, Infinity, shifted(terms, this.copy)));
  }

  /** Whether a play may be used on a reading. */
  allows(play: number, reading: readonly number[]): boolean {
    const { excess } = this.gamble.plays[play];
    if (!excess) return true;
    this.stand(
      this.gamble.moments.map(() => 0),
      reading,
    );
    const worst = this.lowest({ constant: -excess.constant, terms: shifted(excess.terms, { first: 0 }, -1) });
    return !worst || -worst.value < LEAST_EXCESS / 2;
  }

  /** The worst reading for some plays. With `grow`, any other play that does better on it joins them, until none does. */
  attack(plays: readonly number[], stance: Stance, grow: boolean, budget: Budget): (Attack & { complete: boolean }) | undefined {
    return withProgram((program) => {
      const worth = program.addColumn(-1, this.certain ? -Infinity : RUIN);
      const readings = this.gamble.observed.map(() => program.addColumn(0, -Infinity));
      const entries = plays.map((play) => this.enter(program, play, stance, worth, readings));
      for (let attack: Attack | undefined; ;) {
        const solution = this.worstCase(program, entries, budget);
        if (!solution) return attack && { ...attack, complete: false };
        attack = this.read(solution, entries, readings, stance);
        const better = grow
          ? this.betterPlay(
              attack,
              entries.map(({ copy }) => solution.values.slice(copy.first)),
              stance,
              budget,
            )
          : undefined;
        if (better === undefined || entries.some(({ play }) => play === better)) return { ...attack, complete: grow && !budget.over() };
        entries.push(this.enter(program, better, stance, worth, readings));
      }
    });
  }

  dispose(): void {
    this.program.dispose();
  }

  private enter(program: LinearProgram, play: number, stance: Stance, worth: number, readings: readonly number[]): Entry {
    const { gamble } = this;
    const { value, excess } = gamble.plays[play];
    const copy = addCopy(program, gamble);
    if (stance === 'boxed')
      for (const [at, columns] of copy.deviations.entries())
        program.addRow(
          -Infinity,
          gamble.moments[at].spread,
          columns.map((column) => [column, 1]),
        );
    const charges =
      stance === 'boxed' ? [] : copy.deviations.flatMap((columns, at) => columns.map((column) => [column, -stance[at]] as const));
    return {
      play,
      copy,
      valueRow: program.addRow(value.constant, Infinity, [[worth, 1], ...shifted(value.terms, copy, -1), ...charges]),
      excessRow: excess && program.addRow(-Infinity, Infinity, shifted(excess.terms, copy)),
      linkRows: gamble.observed.map((terms, at) => program.addRow(0, 0, [...shifted(terms, copy), [readings[at], -1]])),
    };
  }

  /** A reading defeats a play by a low value or by an excess. Each way of choosing between those is one program. */
  private worstCase(program: LinearProgram, entries: readonly Entry[], budget: Budget): LinearSolution | undefined {
    const limited = entries.filter(({ excessRow }) => excessRow !== undefined);
    let worst: LinearSolution | undefined;
    for (let barred = 0; barred < 2 ** limited.length; barred++) {
      for (const [at, { play, valueRow, excessRow }] of limited.entries()) {
        const { value, excess } = this.gamble.plays[play];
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
    const tangents = mixed.map(({ play, copy, linkRows, weight }) => {
      const slopes = linkRows.map((row) => -duals[row] / weight);
      const rowPrices = copy.rows.map((row) => duals[row] / weight);
      const level = prices
        ? this.safeLevel(play, slopes, rowPrices, prices)
        : -objective - sum(slopes.keys(), (at) => slopes[at] * reading[at]);
      return { play, slopes, level };
    });
    const kept = prices
      ? this.keptBy(
          tangents,
          mixed.map(({ weight }) => weight),
        )
      : -objective;
    // A boxed copy has a row per moment just before its value row.
    const priceOf = ({ valueRow }: Entry, moment: number): number => Math.max(0, duals[valueRow - this.gamble.moments.length + moment]);
    const total = this.gamble.moments.map((_, moment) => sum(entries, (entry) => priceOf(entry, moment)));
    const dearest = total.map((price, moment) => Math.max(price, ...mixed.map((entry) => priceOf(entry, moment) / entry.weight)));
    const { first } = entries[0].copy;
    return {
      value: -objective,
      kept,
      reading,
      point: values.slice(first, first + this.gamble.dimension),
      tangents,
      prices: [total, dearest],
    };
  }

  /** A level at which a tangent with these slopes never overstates its play. Any prices on the copy's rows prove one. */
  private safeLevel(play: number, slopes: readonly number[], rowPrices: readonly number[], prices: readonly number[]): number {
    const { plays, limits, moments, observed } = this.gamble;
    return leastOnBox([
      [plays[play].value, 1],
      ...limits.map((limit, at) => [limit, Math.max(0, rowPrices[at])] as const),
      ...moments.map(
        ({ deviation }, at) => [deviation, Math.max(-prices[at], Math.min(prices[at], rowPrices[limits.length + at]))] as const,
      ),
      ...observed.map((terms, at) => [{ constant: 0, terms }, -slopes[at]] as const),
    ]);
  }

  /** The highest tangent is never below their mixture, whose slopes all but cancel. */
  private keptBy(tangents: readonly Tangent[], weights: readonly number[]): number {
    const mean = (of: (tangent: Tangent) => number): number =>
      sum(tangents.keys(), (at) => weights[at] * of(tangents[at])) / sum(weights, (weight) => weight);
    const rest = this.gamble.observed.map((terms, at) => [{ constant: 0, terms }, mean(({ slopes }) => slopes[at])] as const);
    return tangents.length === 0 ? -Infinity : mean(({ level }) => level) + leastOnBox(rest);
  }

  /** Any point that agrees with the reading bounds a play's score, which spares most plays their program. */
  private betterPlay({ value, reading }: Attack, points: Float64Array[], stance: Stance, budget: Budget): number | undefined {
    const { plays, moments } = this.gamble;
    const ceilings = plays.map(() => Infinity);
    const bound = (point: Float64Array): void => {
      const charge = stance === 'boxed' ? 0 : sum(moments.keys(), (at) => stance[at] * Math.abs(valueAt(moments[at].deviation, point)));
      for (const play of ceilings.keys()) ceilings[play] = Math.min(ceilings[play], valueAt(plays[play].value, point) + charge);
    };
    for (const point of points) bound(point);
    this.stand(stance, reading);
    for (const bar = value + 2 * leastGain(value); !budget.over();) {
      const play = highest(range(plays.length), (at) => ceilings[at]);
      if (play === undefined || ceilings[play] <= bar) return undefined;
      budget.spend(10);
      const worst = this.lowest(plays[play].value);
      if (!worst || worst.value > bar) return play;
      bound(worst.point);
      ceilings[play] = -Infinity;
    }
    return undefined;
  }

  private stand(stance: Stance, reading: readonly number[]): void {
    const {
      program,
      gamble: { moments },
    } = this;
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
