/** Public and generated benchmark instances, as projects. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeTables } from '../main/files/tables-out.ts';
import { sheetOf } from '../model/sheets.ts';
import { range, sum } from '../solver/core/numbers.ts';
import type { Random } from '../solver/core/random.ts';
import { scratchPath } from './product.ts';

type Rows = Record<string, string | number>[];
export type Tables = Record<string, Rows>;

const ORIGIN = Date.UTC(2027, 2, 1);
export const time = (minutes: number): string => new Date(ORIGIN + Math.round(minutes * 60) * 1000).toISOString().slice(0, 19);
export const settings = (values: Rows[number]): Rows =>
  Object.entries({ time_zone: 'UTC', overruns_per_shift: 0, ...values }).map(([setting, value]) => ({ setting, value }));
export const table = (text: string): number[][] =>
  text
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number));
const oneShift = (minutes: number, more: Rows[number] = {}): Rows => [{ worker: 'Worker', start: time(0), end: time(minutes), ...more }];

export function readText(...path: string[]): string {
  return readFileSync(join(...path), 'utf8');
}

export function csvRows(...path: string[]): string[][] {
  return readText(...path)
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split(','));
}

/** Writes the tables to a folder of their own, and gives its path. */
export async function saved(name: string, tables: Tables): Promise<string> {
  await writeTables(Object.fromEntries(Object.entries(tables).map(([title, rows]) => [title, sheetOf(rows)])), scratchPath(name));
  return scratchPath(name);
}

/** The first point is the start, and the second the end. */
export function orienteeringTables(text: string, minutes: number): Tables {
  const points = table(text).slice(1);
  return {
    shifts: oneShift(minutes, { from: 0, to: 1 }),
    jobs: points.map(([, , value], site) => ({ name: `Stop ${site}`, site, duration: 0, value })).slice(2),
    sites: points.map(([x, y], name) => ({ name, x, y })),
    settings: settings({ speed: 60 }),
  };
}

export function pisingerTables(text: string): Tables {
  const [[count, capacity], ...items] = table(text);
  return {
    shifts: oneShift(capacity),
    jobs: range(count).map((at) => ({ name: `Item ${at}`, value: items[at][0], duration: items[at][1] })),
    settings: settings({}),
  };
}

export const KNAPSACK_CLASSES = ['uncorrelated', 'correlated'] as const;

/** The generator of Monaci, Pferschy and Serafini, for the two classes whose times they print. */
export function robustKnapsackTables(kind: (typeof KNAPSACK_CLASSES)[number], size: number, overruns: number, random: Random): Tables {
  const between = (low: number, high: number): number => low + random.below(high - low + 1);
  const jobs = range(size).map((at) => {
    const duration = between(1, size);
    const value = kind === 'correlated' ? duration + size / 10 : between(1, size);
    return { name: `Item ${at}`, duration, value, max_duration: between(duration, size) };
  });
  return { shifts: oneShift(size), jobs, settings: settings({ overruns_per_shift: overruns }) };
}

/** The generator of Goldberg, Poss and Marmor. It does not state the sizes' law or the number of bins: these are uniform to 100, and 12. */
export function extensibleBinTables(count: number, random: Random): Tables {
  const sizes = range(count).map(() => 1 + random.below(100));
  const all = sum(sizes, (size) => size);
  const regular = (1.4 * all) / 8;
  const bins = range(12).map((bin) => `Bin ${bin}`);
  return {
    workers: bins.map((name) => ({ name, overtime_cost: (60 * 1.5) / regular })),
    shifts: bins.map((worker) => ({ worker, start: time(0), end: time(regular), overtime_limit: all, callout: 1 })),
    jobs: sizes.map((duration, at) => ({ name: `Item ${at}`, duration, max_duration: (14 * duration) / 10 })),
    settings: settings({ overrun_minutes: (4 * all) / 100 }),
  };
}

const item = (duration: number, value: number, at: number): Rows[number] => ({ name: `Item ${at}`, duration, value });
const cutShort = (scenario: string, probability: number, subject: string, minutes: number): Rows[number] => ({
  scenario,
  probability,
  subject,
  change: 'leaves',
  to: time(minutes),
});

/** The structured family of Tönissen, van den Akker and Hoogeveen: strongly correlated items, and every knapsack uncertain. */
export function shrinkingKnapsackTables(random: Random): Tables {
  const between = (low: number, high: number): number => Math.floor(low + random.fraction() * (high - low + 1));
  for (;;) {
    const [count, sizes] = [between(1, 12), range(5 * between(1, 5)).map(() => between(1, 30))];
    const [least, most, perGroup] = [Math.min(...sizes), Math.max(...sizes), sum(sizes, (size) => size) / Math.ceil(count / 3)];
    const lowest = (most + Math.min(3, count) * least) / perGroup + 0.1;
    const allowance = (lowest + random.fraction() * (1 - lowest)) * perGroup;
    const capacities: number[] = [];
    for (let at = 0; at < count; at++) {
      const [first, earlier] = [at - (at % 3), sum(capacities.slice(at - (at % 3)), (size) => size)];
      const [low, high] = [at === 0 ? most : least, allowance - earlier - (Math.min(3, count - first) - 1 - (at % 3)) * least];
      capacities.push(high >= low ? between(low, Math.floor(high)) : NaN);
    }
    if (lowest >= 1 || capacities.some(Number.isNaN)) continue;
    const fates = capacities.map((capacity) => {
      const [intact, cuts] = [
        0.1 + 0.8 * random.fraction(),
        range(between(1, 3)).map(() => ({ weight: between(1, 3), size: Math.floor(capacity * (0.5 + 0.5 * random.fraction())) })),
      ];
      return [
        { chance: intact, size: capacity },
        ...cuts.map(({ weight, size }) => ({ chance: ((1 - intact) * weight) / sum(cuts, (cut) => cut.weight), size })),
      ];
    });
    const days = range(random.pick([1, 5, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100])).map(() => fates.map((own) => random.pick(own)));
    const chances = [fates.map(([intact]) => intact), ...days].map((day) => day.reduce((product, { chance }) => product * chance, 1));
    const probabilityOf = (day: number): number => Math.floor((1e6 * chances[day + 1]) / sum(chances, (chance) => chance)) / 1e6;
    return {
      shifts: capacities.map((capacity, at) => ({ worker: `Worker ${at}`, start: time(0), end: time(capacity) })),
      jobs: sizes.map((size, at) => item(size, size + 3, at)),
      scenarios: days.flatMap((day, at) =>
        day.map(({ size }, worker) => cutShort(`Day ${at}`, probabilityOf(at), `Worker ${worker}`, size)),
      ),
      settings: settings({}),
    };
  }
}

/**
 * The five item classes and three ranges of cuts of van den Akker, Bouman, Hoogeveen and Tönissen, taken in turn. They give no
 * rule for the capacity or the probabilities: these are half the weight, and equal.
 */
export function sizeRobustTables(turn: number, random: Random): Tables {
  const drawn = (): number => 1 + random.below(30);
  const bases = range(2).map(() => [drawn(), drawn()].map((amount) => Math.ceil(amount / 11)));
  const pairs = range(100).map(() => {
    const [size, times] = [drawn(), 1 + random.below(10)];
    return [
      [size, size + 3 + Math.round(12 * random.fraction() - 6) / 100],
      [size + 3, size],
      [size, Math.round((2 / 3) * Math.sqrt(3600 - (size - 60) ** 2))],
      random.pick(bases).map((amount) => amount * times),
      [size, size],
    ][turn % 5];
  });
  const capacity = Math.floor(sum(pairs, ([size]) => size) / 2);
  const lowest = capacity * [1 / 2, 3 / 8, 1 / 4][turn % 3];
  return {
    shifts: oneShift(capacity),
    jobs: pairs.map(([size, value], at) => item(size, Number(value.toFixed(2)), at)),
    scenarios: range(20).map((at) => cutShort(`Cut ${at}`, 0.0476, 'Worker', Math.floor(lowest * (1 + random.fraction())))),
    settings: settings({}),
  };
}

/** Two strongly correlated scenarios. Pinto, Alves, Mansi and Valério de Carvalho give no generator, so this one is a stand-in. */
export function maxMinTables(count: number, tightness: number, random: Random): Tables {
  const sizes = range(count).map(() => 1 + random.below(1000));
  const profit = (size: number): number => size + 90 + random.below(21);
  return {
    shifts: oneShift(Math.floor(tightness * sum(sizes, (size) => size))),
    jobs: sizes.map((size, at) => item(size, profit(size), at)),
    scenarios: sizes.map((size, at) => ({ scenario: 'Other', subject: `Item ${at}`, change: 'value', to: profit(size) })),
    settings: settings({}),
  };
}
