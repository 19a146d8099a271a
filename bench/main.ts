import { availableParallelism, cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { BOOKING_SUITES } from './booking/suites.ts';
import { DURABILITY_SUITES } from './durability/suites.ts';
import { FALLBACKS_SUITES } from './fallbacks/suites.ts';
import { LOG_SUITES } from './logs/suites.ts';
import { PRIORITIES_SUITES } from './priorities/suites.ts';
import { RISK_SUITES } from './risk/suites.ts';
import { ROUTING_SUITES } from './routing/suites.ts';
import { STAFFING_SUITES } from './staffing/suites.ts';
import { STREET_SUITES } from './streets/suites.ts';
import { STRESS_SUITES } from './stress/suites.ts';
import type { Bench, Suite } from './suite.ts';
import { TODAY_SUITES } from './today/suites.ts';
import { budgetedKnapsack, extensibleBins, pisinger, theatres } from './suites/packing.ts';
import { roundTrip } from './suites/round-trip.ts';
import { tsiligirides } from './suites/tsiligirides.ts';
import { fieldWeek, tenfold, warmStart } from './suites/scale.ts';
import { SCENARIO_SUITES } from './suites/scenarios.ts';
import { SENSOR_SUITES } from './suites/sensors.ts';

const SUITES: Readonly<Record<string, Suite | undefined>> = {
  ...ROUTING_SUITES,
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
  ...TODAY_SUITES,
  ...PRIORITIES_SUITES,
  ...STREET_SUITES,
  ...LOG_SUITES,
  ...DURABILITY_SUITES,
};

const ROUTING_OPTIONS = `For ${Object.keys(ROUTING_SUITES).join(', ')}:
  --time-limit <seconds>  in place of the target's
  --seed <number>
  --keep <folder>         saves each project and its answer
  --baseline <command>    runs after each case, with {instance}, {project} and {seconds} filled in,
                          and prints its cost last, or an answer in Headroom's JSON`;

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
  options: {
    data: { type: 'string', default: 'data' },
    projects: { type: 'string' },
    only: { type: 'string' },
    'time-limit': { type: 'string' },
    seed: { type: 'string', default: '1' },
    baseline: { type: 'string' },
    keep: { type: 'string' },
  },
});
if (positionals.length === 0 || positionals.some((name) => !SUITES[name])) {
  console.error(
    `Usage: npm run bench -- <suite>… [--data <folder>] [--projects <folder>] [--only <pattern>]\n${ROUTING_OPTIONS}\nSuites: ${Object.keys(SUITES).join(', ')}`,
  );
  process.exitCode = 2;
} else {
  const fromCaller = (path: string): string => resolve(process.env.INIT_CWD ?? '.', path);
  const only = new RegExp(values.only ?? '');
  const bench: Bench = {
    data: fromCaller(values.data),
    projects: fromCaller(values.projects ?? join(values.data, '..', 'projects')),
    wants: (name) => only.test(name),
    timeLimit: values['time-limit'] === undefined ? undefined : Number(values['time-limit']),
    seed: Number(values.seed),
    baseline: values.baseline,
    keep: values.keep && fromCaller(values.keep),
  };
  console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}`);
  for (const name of positionals) await print(name, SUITES[name] as Suite, bench);
}
