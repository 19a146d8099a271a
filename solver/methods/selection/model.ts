/** The compact models of Goerigk and Khosravi, and of Chassein et al.: the booking, and a block of rows for each uncertainty. */
import type { Budget } from '../../core/budget.ts';
import type { LinearProgram, Terms } from '../../core/lp/highs.ts';
import type { DropLimits } from '../uncertainty/budgeted-drops.ts';
import { blockAt } from './counted.ts';
import { settledByDominance } from './dominance.ts';
import type { Booked, Levels, Selection } from './problem.ts';
import { ones } from '../../core/lp/linear.ts';

/** A column for each item: whether it is booked. */
export function addBooking(program: LinearProgram, { now, need, swaps }: Selection): number[] {
  const booked = Array.from(now, () => program.addInteger(0));
  program.addRow(swaps === undefined ? 0 : need, need, ones(booked));
  return booked;
}

/** A column for each item: whether it is paid the day's price. For a fixed booking their relaxation is integral. */
export function addCompletion(
  program: LinearProgram,
  { need, swaps }: Selection,
  booked: readonly number[],
  whole = false,
): readonly number[] {
  if (swaps === 0) return booked;
  const used = booked.map(() => (whole ? program.addInteger(0) : program.addColumn(0, 0, 1)));
  program.addRow(need, need, ones(swaps === undefined ? [...booked, ...used] : used));
  if (swaps === undefined) {
    for (const item of booked.keys()) program.addRow(-Infinity, 1, ones([booked[item], used[item]]));
  } else if (swaps < need) {
    const newcomers = booked.map(() => program.addColumn(0, 0, 1));
    for (const item of booked.keys())
      program.addRow(0, Infinity, [
        [newcomers[item], 1],
        [booked[item], 1],
        [used[item], -1],
      ]);
    program.addRow(-Infinity, swaps, ones(newcomers));
  }
  return used;
}

export class SelectionModel {
  private readonly program: LinearProgram;
  private readonly selection: Selection;
  private readonly booked: readonly number[];
  /** The day's cost, at its worst over the blocks. */
  private readonly day: number;

  constructor(program: LinearProgram, selection: Selection) {
    this.program = program;
    this.selection = selection;
    this.booked = addBooking(program, selection);
    this.day = program.addColumn(-1, -Infinity);
    for (const [item, side] of settledByDominance(selection).entries()) {
      program.setObjective(this.booked[item], -selection.now[item]);
      if (side !== undefined) program.boundColumn(this.booked[item], side, side);
    }
  }

  addScenario(prices: Float64Array, offset: number): void {
    this.atLeast(
      -offset,
      addCompletion(this.program, this.selection, this.booked).map((used, item) => [used, prices[item]]),
    );
  }

  /** A continuous budget. By the minimax theorem the adversary and the second stage change places, and the adversary is then dualised. */
  addLimits({ count, total }: DropLimits): void {
    const { program } = this;
    const { low, rise } = this.selection;
    const used = addCompletion(program, this.selection, this.booked);
    const [onCount, onTotal] = [count, total].map((limit) => program.addColumn(0, 0, limit < Infinity ? Infinity : 0));
    const excesses = used.map((column, item) => {
      const excess = program.addColumn(0);
      program.addRow(0, Infinity, [
        [onCount, 1],
        [onTotal, rise[item]],
        [excess, 1],
        [column, -rise[item]],
      ]);
      return excess;
    });
    const charges: Terms = [
      [onCount, count],
      [onTotal, total],
    ];
    this.atLeast(0, [
      ...used.map((column, item) => [column, low[item]] as const),
      ...charges.filter(([, limit]) => limit < Infinity),
      ...ones(excesses),
    ]);
  }

  /** A discrete budget, at one pair of dual levels. */
  addLevels(levels: Levels, count: number): void {
    const { program } = this;
    const { constant, parts, openGains, bookedGains } = blockAt(this.selection, levels);
    const onCount = program.addColumn(0);
    this.atLeast(constant, [
      [onCount, count],
      ...this.booked.flatMap((column, item): Terms => {
        if (openGains[item] === 0 && bookedGains[item] === 0) return [[column, parts[item]]];
        const excess = program.addColumn(0);
        program.addRow(openGains[item], Infinity, [
          [onCount, 1],
          [excess, 1],
          [column, openGains[item] - bookedGains[item]],
        ]);
        return [
          [column, parts[item]],
          [excess, 1],
        ];
      }),
    ]);
  }

  /** Regret over ranges: the best rival choice, dualised. */
  addRanges(): void {
    const { program, booked } = this;
    const { now, low, rise, need } = this.selection;
    const level = program.addColumn(0);
    this.atLeast(0, [
      [level, -need],
      ...booked.flatMap((column, item): Terms => {
        const excess = program.addColumn(0);
        program.addRow(-Infinity, now[item] + low[item], [
          [level, 1],
          [excess, -1],
          [column, -rise[item]],
        ]);
        return [
          [column, low[item] + rise[item]],
          [excess, 1],
        ];
      }),
    ]);
  }

  /** The best booking against the blocks so far, and a cost that none is below. */
  solve(budget: Budget): { booked?: Booked; bound: number } {
    const { best, bound } = this.program.solveInteger({ budget });
    // Some booking is always possible, so a claim that none is can only be numerical trouble.
    return {
      booked: best && Uint8Array.from(this.booked, (column) => Math.round(best.values[column])),
      bound: Number.isFinite(bound) ? -bound : -Infinity,
    };
  }

  private atLeast(constant: number, terms: Terms): void {
    this.program.addRow(-Infinity, -constant, [[this.day, -1], ...terms]);
  }
}
