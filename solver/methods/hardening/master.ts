/**
 * HIRO's master problem. It picks the nearby instance on which the solutions
 * found so far do worst; each adds an upper bound on the cost.
 */
import type { Budget } from '../../core/budget.ts';
import type { LinearProgram, Terms } from '../../core/lp/highs.ts';
import { cached, highest, range, sum } from '../../core/numbers.ts';
import type { DropLimits } from '../uncertainty/budgeted-drops.ts';
import { addBooking, addCompletion } from '../selection/model.ts';
import { type Booked, byPrice, costAt, demandOf, itemsOf, type Selection } from '../selection/problem.ts';
import { addRecourseCost, addShares, offsetsOf } from '../selection/worst.ts';
import { type Figure, type Leeway, type Moving, Neighbourhood, weighted } from './neighbourhood.ts';
import type { Linear } from '../../core/lp/linear.ts';

export class HardeningMaster {
  private readonly program: LinearProgram;
  private readonly selection: Selection;
  private readonly near: Neighbourhood;
  private readonly cost: number;
  /** The most that the leeway can move any booking's cost. */
  private readonly reach: number;
  /** A booking's cost as things stand, and a cost that none is below. */
  private readonly given: { readonly cost: number; readonly bound: number };
  /** Each item's place in the order of rises. */
  private readonly ranks: number[] = [];
  private readonly hindsights = new Map<number, Terms>();
  /** For each booking so far, the columns that pick its scenario. */
  private readonly picks: { booked: Booked; columns: { scenario: number; column: number }[] }[] = [];
  private mixed = false;

  constructor(program: LinearProgram, selection: Selection, leeway: Leeway, given: HardeningMaster['given']) {
    const { uncertainty, need, rise } = selection;
    this.program = program;
    this.selection = selection;
    this.given = given;
    this.near = new Neighbourhood(program, selection, leeway);
    const regret = uncertainty.kind === 'ranges' || (uncertainty.kind === 'scenarios' && uncertainty.regret);
    const lists = selection.swaps === undefined ? 1 : leeway.moving.length;
    this.reach = need * leeway.by * lists * (regret ? 2 : 1);
    this.cost = program.addColumn(1, -Infinity, given.cost + this.reach);
    const order = byPrice(range(rise.length), rise);
    for (const [rank, item] of order.entries()) this.ranks[item] = rank;
    if (uncertainty.kind === 'limits' && leeway.moving.includes('rise' satisfies Moving)) {
      for (const [rank, item] of order.slice(1).entries())
        program.addRow(0, Infinity, [
          [this.near.rise[item].column, 1],
          [this.near.rise[order[rank]].column, -1],
        ]);
    }
  }

  /** Sections 3.1.3, 4.2.3, 5.1.3 and 6.1.3: the booking meets one of the scenarios that could be its worst. */
  addAgainstScenarios(booked: Booked, scenarios: readonly Float64Array[], regret: boolean): void {
    const { program, selection, near, given, reach } = this;
    const columns = scenarios.flatMap((prices, at) => {
      const usual = costAt(selection, booked, prices) - offsetsOf(selection)[at];
      if (usual + reach < given.bound - 1e-9) return [];
      const pick = this.binary();
      const slack = Math.max(0, given.cost - usual + 2 * reach);
      const day = this.dayCost(booked, (item) => ({ constant: 0, terms: [[near.scenarios[at][item].column, 1]] }));
      this.atMost(slack, [
        [pick, -slack],
        ...this.paidNow(booked),
        ...day,
        ...(regret ? cached(this.hindsights, at, () => this.hindsight(at)) : []),
      ]);
      return [{ scenario: at, column: pick }];
    });
    program.addRow(
      1,
      1,
      columns.map(({ column }) => [column, 1]),
    );
    this.picks.push({ booked, columns });
  }

  /** The same for limits, where the paper has no variant: the booking meets a day of its own. The rises do not move. */
  addAgainstLimits(booked: Booked, limits: DropLimits): void {
    const { rise } = this.selection;
    const shares = addShares(this.program, rise, limits);
    this.mixed ||= limits.whole === true;
    this.atMost(0, [
      ...this.paidNow(booked),
      ...this.dayCost(booked, (item) => ({
        constant: 0,
        terms: [
          [this.near.low[item].column, 1],
          [shares[item], rise[item]],
        ],
      })),
    ]);
  }

  /** Section 3.2.3: every booking at once, at the threshold that is one item's rise, or 0. The rises keep their order. */
  addThreshold(pivot: number | undefined, count: number): void {
    const { ranks } = this;
    const { rise } = this.near;
    const threshold = (weight: number): Terms => (pivot === undefined ? [] : [[rise[pivot].column, weight]]);
    const excess = (item: number): Terms =>
      pivot === undefined || ranks[item] > ranks[pivot] ? [[rise[item].column, 1], ...threshold(-1)] : [];
    this.atMost(0, [...threshold(count), ...this.cheapest(excess)]);
  }

  addTotal(total: number): void {
    this.atMost(
      total,
      this.cheapest(() => []),
    );
  }

  /** Section 4.1.3: every booking at once, against rivals at one level. */
  addRivalLevel(level: number): void {
    const { program } = this;
    const { now, low, rise } = this.near;
    const { need } = this.selection;
    const place = program.addColumn(0, -Infinity);
    this.atMost(0, [
      [place, need],
      ...range(now.length).map((item) => {
        const part = program.addColumn(0, -Infinity);
        program.addRow(0, Infinity, [
          [part, -1],
          [this.positivePart([now[item], low[item]], -1, level), 1],
        ]);
        program.addRow(0, Infinity, [
          [part, -1],
          [place, -1],
          [this.positivePart([now[item], low[item], rise[item]], 1, level), 1],
        ]);
        return [part, 1] as const;
      }),
    ]);
  }

  /** A nearby instance, and a cost that the best booking is above on none. */
  solve(budget: Budget): { instance?: Selection; bound: number } {
    if (this.mixed) {
      const { best, bound } = this.program.solveInteger({ budget });
      return { instance: best && this.near.instanceAt(best.values), bound: bound === -Infinity ? Infinity : bound };
    }
    const solution = this.program.solve(budget);
    return typeof solution === 'string'
      ? { bound: Infinity }
      : { instance: this.near.instanceAt(solution.values), bound: solution.objective };
  }

  /** A quick guess, where there are scenarios: each booking keeps the one that is its worst on this instance. It must cost more than the floor. */
  solveNear(instance: Selection, floor: number, budget: Budget): Selection | undefined {
    const { program, picks } = this;
    const { uncertainty } = instance;
    if (uncertainty.kind !== 'scenarios') return undefined;
    const pinned = picks.flatMap(
      ({ booked, columns }) =>
        highest(columns, ({ scenario }) => costAt(instance, booked, uncertainty.prices[scenario]) - offsetsOf(instance)[scenario])
          ?.column ?? [],
    );
    for (const column of pinned) program.boundColumn(column, 1, 1);
    const { best } = program.solveInteger({ budget });
    for (const column of pinned) program.boundColumn(column, 0, 1);
    return best && best.objective > floor + 1e-4 ? this.near.instanceAt(best.values) : undefined;
  }

  private binary(): number {
    this.mixed = true;
    return this.program.addInteger(0);
  }

  private atMost(constant: number, terms: Terms): void {
    this.program.addRow(-constant, Infinity, [[this.cost, -1], ...terms]);
  }

  private paidNow(booked: Booked): Terms {
    return weighted(
      itemsOf(booked).map((item) => this.near.now[item]),
      1,
    );
  }

  private dayCost(booked: Booked, priceOf: (item: number) => Linear): Terms {
    return this.selection.swaps === 0
      ? itemsOf(booked).flatMap((item) => priceOf(item).terms)
      : addRecourseCost(this.program, demandOf(this.selection, booked), priceOf);
  }

  private cheapest(excess: (item: number) => Terms): Terms {
    const { now, low } = this.near;
    const demand = { kept: [], open: range(now.length), fromKept: 0, more: this.selection.need };
    return addRecourseCost(this.program, demand, (item) => ({
      constant: 0,
      terms: [...weighted([now[item], low[item]], 1), ...excess(item)],
    }));
  }

  /** A column that can rise to the positive part of `sign` times the figures' sum less the level. */
  private positivePart(figures: readonly Figure[], sign: number, level: number): number {
    const [least, most] = (['least', 'most'] as const)
      .map((end) => sign * (sum(figures, (figure) => figure[end]) - level))
      .sort((a, b) => a - b);
    const part = this.program.addColumn(0, 0, Math.max(0, most));
    if (most <= 0) return part;
    const positive: Terms = least < 0 ? [[this.binary(), 1]] : [];
    for (const [flag] of positive)
      this.program.addRow(0, Infinity, [
        [flag, most],
        [part, -1],
      ]);
    this.program.addRow(sign * level + Math.min(0, least), Infinity, [
      [part, -1],
      ...weighted(figures, sign),
      ...positive.map(([flag]) => [flag, least] as const),
    ]);
    return part;
  }

  /** Minus the cost of a rival who knows the scenario, and whom the master picks too. */
  private hindsight(scenario: number): Terms {
    const { program, selection, near } = this;
    const booked = addBooking(program, selection);
    const stages = [
      [booked, near.now],
      [addCompletion(program, selection, booked, true), near.scenarios[scenario]],
    ] as const;
    return stages.flatMap(([flags, figures]) =>
      figures.map(({ column, least, most }, item) => {
        const paid = program.addColumn(0);
        program.addRow(0, Infinity, [
          [paid, 1],
          [flags[item], -least],
        ]);
        program.addRow(-most, Infinity, [
          [paid, 1],
          [column, -1],
          [flags[item], -most],
        ]);
        return [paid, -1] as const;
      }),
    );
  }
}
