import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT } from '../main/locations.ts';
import { BOOKING_SUITES } from './booking/suites.ts';
import { DURABILITY_SUITES } from './durability/suites.ts';
import { FALLBACKS_SUITES } from './fallbacks/suites.ts';
import { LOG_SUITES } from './logs/suites.ts';
import { keep, tableHead, tableLine } from './page/kept.ts';
import { BENCH_COMMAND, pageOf } from './page/page.ts';
import { PRIORITIES_SUITES } from './priorities/suites.ts';
import { RISK_SUITES } from './risk/suites.ts';
import { ROUTING_SUITES } from './routing/suites.ts';
import { STAFFING_SUITES } from './staffing/suites.ts';
import { STREET_SUITES } from './streets/suites.ts';
import { STRESS_SUITES } from './stress/suites.ts';
import type { Bench, ReportRow, Suite } from './suite.ts';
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

const USAGE = `Usage: npm run bench -- <suite>… [--data <folder>] [--projects <folder>] [--only <pattern>] [--record]
  --record                keeps the rows in bench/results, and rewrites docs/benchmarks.md; with no suite, it only rewrites
${ROUTING_OPTIONS}
Suites: ${Object.keys(SUITES).join(', ')}`;

const RESULTS = join(ROOT, 'bench', 'results');
const MACHINE = `${cpus()[0].model.trim()}, ${availableParallelism()} cores, Node ${process.versions.node.split('.')[0]}`;

async function print(name: string, suite: Suite, bench: Bench): Promise<ReportRow[]> {
  const rows: ReportRow[] = [];
  console.log(`\n## ${name}\n`);
  for await (const row of suite(bench)) {
    if (rows.push(row) === 1) console.log(tableHead(Object.keys(row)));
    console.log(tableLine(Object.values(row)));
  }
  return rows;
}

function commitInUse(): string {
  const git = (...args: string[]): string => execFileSync('git', args, { cwd: ROOT, encoding: 'utf8' }).trim();
  const changed = git('status', '--porcelain', '--', '.', ':!bench/results', ':!docs', ':!README.md') !== '';
  return `${git('rev-parse', '--short=7', 'HEAD')}${changed ? ' with changes' : ''}`;
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    data: { type: 'string', default: 'data' },
    projects: { type: 'string' },
    only: { type: 'string' },
    'time-limit': { type: 'string' },
    seed: { type: 'string' },
    baseline: { type: 'string' },
    keep: { type: 'string' },
    record: { type: 'boolean' },
  },
});

/** The options that bear on the figures, without this machine's folders. */
function commandFor(name: string): string {
  const { only, baseline, seed, 'time-limit': limit } = values;
  const options = {
    only: only && `'${only}'`,
    'time-limit': limit,
    seed,
    baseline: baseline && `'${baseline.replace(/[^\s"']*[\\/]/g, '')}'`,
  };
  return [BENCH_COMMAND + name, ...Object.entries(options).flatMap(([flag, given]) => (given ? `--${flag} ${given}` : []))].join(' ');
}

const writePage = (): void => writeFileSync(join(ROOT, 'docs', 'benchmarks.md'), pageOf(RESULTS, Object.keys(SUITES)));

if (positionals.length === 0 && values.record) {
  writePage();
} else if (positionals.length === 0 || positionals.some((name) => !SUITES[name])) {
  console.error(USAGE);
  process.exitCode = 2;
} else {
  const fromCaller = (path: string): string => resolve(process.env.INIT_CWD ?? '.', path);
  const only = new RegExp(values.only ?? '');
  const bench: Bench = {
    data: fromCaller(values.data),
    projects: fromCaller(values.projects ?? join(values.data, '..', 'projects')),
    wants: (name) => only.test(name),
    timeLimit: values['time-limit'] === undefined ? undefined : Number(values['time-limit']),
    seed: Number(values.seed ?? 1),
    baseline: values.baseline,
    keep: values.keep && fromCaller(values.keep),
  };
  const commit = values.record ? commitInUse() : undefined;
  console.log(MACHINE);
  for (const name of positionals) {
    const rows = await print(name, SUITES[name] as Suite, bench);
    if (commit === undefined) continue;
    keep(RESULTS, name, { command: commandFor(name), commit, machine: MACHINE, rows }, values.only === undefined);
    writePage();
  }
}
