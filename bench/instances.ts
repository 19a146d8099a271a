/** Public and generated benchmark instances, as projects. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeTables } from '../main/files/tables-out.ts';
import { sheetOf } from '../model/sheets.ts';
import { range, sum } from '../solver/numbers.ts';
import type { Random } from '../solver/random.ts';
import { scratchPath } from './product.ts';

type Rows = Record<string, string | number>[];
export type Tables = Record<string, Rows>;

const ORIGIN = Date.UTC(2027, 2, 1);
const time = (minutes: number): string => new Date(ORIGIN + Math.round(minutes * 60) * 1000).toISOString().slice(0, 19);
const settings = (values: Rows[number]): Rows => Object.entries({ time_zone: 'UTC', overruns_per_shift: 0, ...values }).map(([setting, value]) => ({ setting, value }));
const table = (text: string): number[][] => text.trim().split('\n').map((line) => line.trim().split(/\s+/).map(Number));
const oneShift = (minutes: number, more: Rows[number] = {}): Rows => [{ worker: 'Worker', start: time(0), end: time(minutes), ...more }];

export function readText(...path: string[]): string {
  return readFileSync(join(...path), 'utf8');
}

export function csvRows(...path: string[]): string[][] {
  return readText(...path).trim().split(/\r?\n/).slice(1).map((line) => line.split(','));
}

/** Writes the tables to a folder of their own, and gives its path. */
export async function saved(name: string, tables: Tables): Promise<string> {
  await writeTables(Object.fromEntries(Object.entries(tables).map(([title, rows]) => [title, sheetOf(rows)])), scratchPath(name));
  return scratchPath(name);
}

/** Distances are cut to one decimal, as for the published optima. Headroom has no loads, so they are left out. */
export function solomonTables(text: string): Tables {
  const section = (name: string): number[][] => table(new RegExp(`${name}_SECTION([^A-Z]*)`).exec(text)?.[1] ?? '');
  const field = (name: string): number => Number(new RegExp(`${name}\\s*:\\s*(\\d+)`).exec(text)?.[1]);
  const [points, [depot, ...windows], duration] = [section('NODE_COORD'), section('TIME_WINDOW'), field('SERVICE_TIME')];
  return {
    shifts: range(field('VEHICLES')).map((van) => ({ worker: `Van ${van}`, start: time(0), end: time(depot[2]), from: depot[0], to: depot[0] })),
    jobs: windows.map(([site, open, close]) => ({ name: `Stop ${site}`, site, duration, earliest: time(open), latest: time(close + duration) })),
    sites: points.map(([name]) => ({ name })),
    travel: points.flatMap(([from, x, y]) => points.filter(([to]) => to > from).map(([to, u, v]) => ({ from, to, minutes: Math.floor(10 * Math.hypot(x - u, y - v)) / 10 }))),
    settings: settings({ travel_cost: 60 }),
  };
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
  return { shifts: oneShift(capacity), jobs: range(count).map((at) => ({ name: `Item ${at}`, value: items[at][0], duration: items[at][1] })), settings: settings({}) };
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
