import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { csvRows, readText, saved } from '../instances.ts';
import { type Bench, figure, met, type ReportRow, type Suite } from '../suite.ts';
import { cutToTenths, type HomeCareInstance, homeCareTables, publishedCost, readVrplib, routingTables } from './instances.ts';
import { meanOf, runCase, summary, type Trial } from './trial.ts';
import { provenGaps } from './gaps.ts';
import { planted } from './planted.ts';

/** Published figures are rounded, so a gap of this many per cent is none. */
const ROUNDING = 0.002;
/** Beyond this, a table of all trips is too long, and sites get positions. */
const MOST_LISTED = 200;

const meanGap = (trials: readonly Trial[]): number => meanOf(trials.map(({ gap }) => gap));
const within =
  (mean: number, most = Infinity) =>
  (trials: readonly Trial[]): string =>
    `mean within ${mean}%${most < Infinity ? `, none over ${most}%` : ''}: ${met(meanGap(trials) <= mean && trials.every(({ gap }) => gap <= most))}`;

function vehicleRouting(set: string, customers: number, seconds: number, target: (trials: Trial[]) => string): Suite {
  return async function* (bench) {
    const trials: Trial[] = [];
    const recorded = csvRows(bench.data, 'vrptw', 'pyvrp.csv').filter(([own]) => own === set);
    for (const [own, name, size, best] of csvRows(bench.data, 'vrptw', 'best.csv')) {
      if (own !== set || Number(size) !== customers || !bench.wants(name)) continue;
      const file = join(bench.data, 'vrptw', set, `${name}.vrp`);
      const instance = readVrplib(readText(file));
      const project = await saved(`${set}-${name}`, routingTables(instance, customers <= MOST_LISTED ? cutToTenths : undefined));
      const trial = runCase(bench, {
        name,
        file,
        project,
        seconds,
        best: Number(best),
        peerGap: recorded.filter(([, instance]) => instance === name).map((row) => Number(row[3]))[0],
        costOf: (answer) => publishedCost(instance, answer),
      });
      trials.push(trial);
      yield trial.row;
    }
    yield* summary(set, trials, target(trials));
  };
}

/** Beside the baseline where there is one, and else beside PyVRP's recorded results. It may be behind on `allowed` instances. */
function besidePeer(set: string, allowed: number): Suite {
  return vehicleRouting(set, 1000, 30, (trials) => {
    const peer = trials.map(({ row }) => Number(row['peer above, %']));
    const behind = trials.filter(({ gap }, at) => !(gap <= peer[at] + 0.005)).length;
    const holds = behind <= allowed && meanGap(trials) <= meanOf(peer) / 2;
    return `behind the peer on ${behind}, of at most ${allowed}; half its mean of ${figure(meanOf(peer))}%: ${met(holds)}`;
  });
}

/** The first 25 customers, where any two trips of a route may take a quarter longer (Joo and Lee). A proof gets 10 s. */
async function* slowTraffic(bench: Bench): AsyncGenerator<ReportRow> {
  const [quick, long]: Trial[][] = [[], []];
  for (const [name, best] of csvRows(bench.data, 'vrptw', 'slow-traffic.csv').filter(([own]) => bench.wants(own))) {
    const file = join(bench.data, 'vrptw', 'solomon', `${name}.vrp`);
    const whole = readVrplib(readText(file));
    const tables = routingTables({ ...whole, nodes: whole.nodes.slice(0, 26) }, (length) => Math.round(100 * length) / 100, {
      overruns_per_shift: 2,
      travel_delay: 0.25,
    });
    const own = { name, file, project: await saved(`slow-${name}`, tables), best: Number(best) };
    const first = runCase(bench, { ...own, seconds: 2 });
    const second = first.run.status === 'optimal' || bench.timeLimit ? first : runCase(bench, { ...own, seconds: 10 });
    quick.push(first);
    long.push(second);
    yield* new Set([first.row, second.row]);
  }
  const [reached, proven] = [quick.filter(({ gap }) => gap <= ROUNDING).length, long.filter(({ run }) => run.status === 'optimal').length];
  const holds = reached === quick.length && proven >= 0.75 * long.length;
  yield* summary('first runs', quick, `${reached} at the optimum, ${proven} proven; all and three quarters: ${met(holds)}`);
}

const HOME_CARE_GROUPS = [
  { label: 'up to 25 patients', set: 'mankowska', sizes: [10, 25], seconds: 10, target: within(ROUNDING, ROUNDING) },
  { label: '50 and 75 patients', set: 'mankowska', sizes: [50, 75], seconds: 10, target: within(1) },
  { label: '100 patients', set: 'mankowska', sizes: [100], seconds: 60, target: within(1) },
  { label: '200 and 300 patients', set: 'mankowska', sizes: [200, 300], seconds: 60, target: within(3) },
  { label: 'Italian', set: 'italian', seconds: 60, target: within(3) },
];

async function* homeCare(bench: Bench): AsyncGenerator<ReportRow> {
  for (const { label, set, sizes, seconds, target } of HOME_CARE_GROUPS) {
    const trials: Trial[] = [];
    for (const [name, own, patients, best] of csvRows(bench.data, 'home-care', 'best.csv')) {
      if (own !== set || sizes?.includes(Number(patients)) === false || !bench.wants(name)) continue;
      const file = join(bench.data, 'home-care', 'instances', `${name}.json.gz`);
      const project = await saved(name, homeCareTables(JSON.parse(gunzipSync(readFileSync(file)).toString()) as HomeCareInstance));
      const trial = runCase(bench, { name, file, project, seconds, best: Number(best) });
      trials.push(trial);
      yield trial.row;
    }
    yield* summary(label, trials, target(trials));
  }
}

/** What the simple rota costs that the week was filled with. */
const SIMPLE_ROTA = 1949.26;

function* careWeek(bench: Bench): Generator<ReportRow> {
  const project = join(bench.projects, 'care-week');
  for (const seconds of bench.timeLimit ? [bench.timeLimit] : [5, 30].filter((limit) => bench.wants(String(limit)))) {
    const { run, gap, row } = runCase(bench, { name: `care-week-${seconds}`, file: project, project, seconds, best: SIMPLE_ROTA });
    const [target, holds] = seconds < 30 ? ['all covered', !Number.isNaN(gap)] : ['10% below the simple rota', gap <= -10];
    yield { ...row, target: `${target}, under 1 GB: ${met(holds && run.megabytes < 1024)}` };
  }
}

export const ROUTING_SUITES: Record<string, Suite> = {
  solomon: vehicleRouting('solomon', 100, 10, within(0.1, 0.6)),
  'slow-traffic': slowTraffic,
  'routing-200': vehicleRouting('homberger', 200, 10, within(0.3)),
  'routing-1000': besidePeer('homberger', 1),
  'routing-prizes': besidePeer('prizes', 2),
  'home-care': homeCare,
  'care-week': careWeek,
  planted,
  'proven-gaps': provenGaps,
};
