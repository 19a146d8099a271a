import { availableParallelism, cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { BOOKING_SUITES } from './booking/suites.ts';
import { DURABILITY_SUITES } from './durability/suites.ts';
import { FALLBACKS_SUITES } from './fallbacks/suites.ts';
import { PRIORITIES_SUITES } from './priorities/suites.ts';
import { RISK_SUITES } from './risk/suites.ts';
import { STAFFING_SUITES } from './staffing/suites.ts';
import { STRESS_SUITES } from './stress/suites.ts';
import type { Bench, Suite } from './suite.ts';
import { budgetedKnapsack, extensibleBins, pisinger, theatres } from './suites/packing.ts';
import { roundTrip } from './suites/round-trip.ts';
import { solomon, tsiligirides } from './suites/routing.ts';
import { fieldWeek, tenfold, warmStart } from './suites/scale.ts';
import { SCENARIO_SUITES } from './suites/scenarios.ts';
import { SENSOR_SUITES } from './suites/sensors.ts';

const SUITES: Readonly<Record<string, Suite | undefined>> = {
  solomon,
  tsiligirides,
  pisinger,
  'budgeted-knapsack': budgetedKnapsack,
  'extensible-bins': extensibleBins,
  theatres,
  'field-week': fieldWeek,
  tenfold,
  'warm-start': warmStart,
  'round-trip': roundTrip,
  ...SENSOR_SUITES,
  ...SCENARIO_SUITES,
  ...FALLBACKS_SUITES,
  ...BOOKING_SUITES,
  ...STAFFING_SUITES,
  ...RISK_SUITES,
  ...STRESS_SUITES,
  ...PRIORITIES_SUITES,
  ...DURABILITY_SUITES,
};

async function print(name: string, suite: Suite, bench: Bench): Promise<void> {
  const line = (cells: readonly (string | number)[]): void => console.log(`| ${cells.join(' | ')} |`);
  console.log(`\n## ${name}\n`);
  let first = true;
  for await (const row of suite(bench)) {
    if (first) for (const cells of [Object.keys(row), Object.keys(row).map(() => '---')]) line(cells);
    first = false;
    line(Object.values(row));
  }
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { data: { type: 'string', default: 'data' }, projects: { type: 'string' }, only: { type: 'string' } },
});
if (positionals.length === 0 || positionals.some((name) => !SUITES[name])) {
  console.error(
    `Usage: npm run bench -- <suite>… [--data <folder>] [--projects <folder>] [--only <pattern>]\nSuites: ${Object.keys(SUITES).join(', ')}`,
  );
  process.exitCode = 2;
} else {
  const fromCaller = (path: string): string => resolve(process.env.INIT_CWD ?? '.', path);
  const only = new RegExp(values.only ?? '');
  const bench: Bench = {
    data: fromCaller(values.data),
    projects: fromCaller(values.projects ?? join(values.data, '..', 'projects')),
    wants: (name) => only.test(name),
  };
  console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}`);
  for (const name of positionals) await print(name, SUITES[name] as Suite, bench);
}
