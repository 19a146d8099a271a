import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openSource } from '../../main/api/sources.ts';
import { withSettings } from '../../main/cli/options.ts';
import { readBytes } from '../../main/files/disk.ts';
import { writeTables } from '../../main/files/tables-out.ts';
import { sensorsOnOffer } from '../../model/logs/offer.ts';
import { cellOf, type Sheet, type Sheets } from '../../model/sheets.ts';
import { validProject } from '../../model/validate/project.ts';
import { range } from '../../solver/core/numbers.ts';
import { Random } from '../../solver/core/random.ts';
import { meanOf } from '../../solver/questions/logs/sampling.ts';
import { headroom, type Measured, scratchPath } from '../product.ts';
import { type Bench, figure, met, type ReportRow, type Suite } from '../suite.ts';
import { LaterDays } from './later-days.ts';

const [WINDOWS, SEEN_DAYS, UNSEEN_DAYS, BIN_LITRES] = [6, 180, 90, 240];
const RANDOM_DRAWS = 3;

const percentMore = (amount: number, base: number): number => 100 * (amount / base - 1);
const estimateOf = ({ expected = NaN, expectedBlind = NaN }: Measured): number => percentMore(expected, expectedBlind);
const verdicts = (targets: Readonly<Record<string, boolean>>): string =>
  Object.entries(targets)
    .map(([target, holds]) => `${target}: ${met(holds)}`)
    .join('; ');
const datesIn = (log: Sheet): string[] => [...new Set(log.rows.map((row) => cellOf(log, row, 'date')))].sort();

function on(log: Sheet, dates: readonly string[]): Sheet {
  const wanted = new Set(dates);
  return { columns: log.columns, rows: log.rows.filter((row) => wanted.has(cellOf(log, row, 'date'))) };
}

interface Chosen {
  readonly folder: string;
  readonly answer: Measured;
  /** The jobs that its sensors read. */
  readonly chosen: readonly number[];
  readonly later: LaterDays;
}

/** Chooses sensors with the command line from the days seen, and gives the means to try any sensors on the others. */
async function choice(sheets: Sheets, seen: Sheet, unseen: Sheet, seconds: number, { seed, timeLimit = seconds }: Bench): Promise<Chosen> {
  const folder = scratchPath('logs');
  await writeTables({ ...sheets, logs: seen }, folder);
  const answer = headroom('sensors', folder, '--from-logs', '--time-limit', timeLimit, '--seed', seed);
  const [project, truth] = [seen, unseen].map((logs) => validProject({ ...sheets, logs }).project);
  const chosen = sensorsOnOffer(project).flatMap(({ name, jobs }) => (answer.sensors.includes(name) ? jobs : []));
  return { folder, answer, chosen, later: new LaterDays(project, truth) };
}

async function* wyndham(bench: Bench): AsyncGenerator<ReportRow> {
  const { sheets } = await openSource(join(bench.projects, 'bin-round'));
  const lines = readFileSync(join(bench.data, 'wyndham-bins', 'readings.csv'), 'utf8')
    .trim()
    .split('\n');
  const rows = lines.slice(1).map((line) => line.split(','));
  const log = {
    columns: ['job', 'date', 'value'],
    rows: rows.map(([bin, date, fill]) => [`Bin ${bin}`, date, figure(BIN_LITRES * Number(fill))]),
  };
  const dates = datesIn(log);
  const results: Record<'gain' | 'overAverages' | 'simple' | 'estimate' | 'error' | 'seconds', number>[] = [];
  const rowOf = (
    window: string,
    { gain, overAverages, simple, estimate, error, seconds }: (typeof results)[number],
    target = '',
  ): ReportRow => ({
    window,
    'gain %': figure(gain, 1),
    'over the plan at the averages %': figure(overAverages, 1),
    'most variable %': figure(simple, 1),
    'own estimate %': figure(estimate, 1),
    'error, points': figure(error, 1),
    seconds: figure(seconds, 1),
    target,
  });
  for (const window of range(WINDOWS)) {
    const first = window * Math.floor((dates.length - SEEN_DAYS - UNSEEN_DAYS) / (WINDOWS - 1));
    if (!bench.wants(dates[first])) continue;
    const [seen, unseen] = [dates.slice(first, first + SEEN_DAYS), dates.slice(first + SEEN_DAYS, first + SEEN_DAYS + UNSEEN_DAYS)];
    const { answer, chosen, later } = await choice(sheets, on(log, seen), on(log, unseen), 30, bench);
    const blind = (await later.with([])).value;
    const sensed = (await later.with(chosen)).value;
    const [gain, overAverages] = [percentMore(sensed, blind), percentMore(sensed, await later.atAverages())];
    const simple = percentMore((await later.with(later.mostVariable(answer.sensing?.budget ?? 0))).value, blind);
    const estimate = estimateOf(answer);
    results.push({ gain, overAverages, simple, estimate, error: Math.abs(estimate - gain), seconds: answer.seconds });
    yield rowOf(dates[first], results[results.length - 1]);
  }
  const [gain, overAverages, simple, estimate, error] = (['gain', 'overAverages', 'simple', 'estimate', 'error'] as const).map((part) =>
    meanOf(results.map((result) => result[part])),
  );
  const seconds = Math.max(...results.map((result) => result.seconds));
  const targets = verdicts({
    '30% over blind': gain >= 30,
    '30% over the plan at the averages': overAverages >= 30,
    'the simple rule': gain >= simple,
    '8 points': error <= 8,
    '30 s': seconds <= 30,
  });
  yield rowOf('mean', { gain, overAverages, simple, estimate, error, seconds }, targets);
}

/** A planner's own workbook and log, which lie in inputs/as-kept beside the projects. */
async function* binsWorkbook(bench: Bench): AsyncGenerator<ReportRow> {
  const kept = (name: string): string => join(bench.projects, '..', 'inputs', 'as-kept', name);
  const source = await openSource(kept('bins.xlsx'), {
    extra: [readBytes(kept('bins-log.csv'))],
    answers: ['Vehicles/position yard=none'],
  });
  const sheets = withSettings(source.sheets, ['sensor_budget=20']);
  const log = sheets.logs as Sheet;
  const dates = datesIn(log);
  const half = Math.floor(dates.length / 2);
  const { folder, answer, chosen, later } = await choice(sheets, on(log, dates.slice(0, half)), on(log, dates.slice(half)), 60, bench);
  const random = new Random(bench.seed);
  const drawn = (): number[] =>
    range(later.jobCount)
      .map((job) => ({ job, lot: random.fraction() }))
      .sort((a, b) => a.lot - b.lot)
      .slice(0, 20)
      .map(({ job }) => job);
  const [blind, sensed, simple] = [await later.with([]), await later.with(chosen), await later.with(later.mostVariable(20))];
  const draws: number[] = [];
  while (draws.length < RANDOM_DRAWS) draws.push((await later.with(drawn())).value);
  const [morning, unhurried] = [2, 10].map((seconds) =>
    headroom('plan', folder, '--readings', kept('bins-readings.csv'), '--from-logs', '--time-limit', seconds),
  );
  yield {
    sensors: chosen.length,
    'blind a day': figure(blind.value, 0),
    'gain %': figure(percentMore(sensed.value, blind.value), 1),
    'own estimate %': figure(estimateOf(answer), 1),
    'most variable %': figure(percentMore(simple.value, blind.value), 1),
    'random %': figure(percentMore(meanOf(draws), blind.value), 1),
    'planned over capacity': sensed.overCapacity,
    seconds: figure(answer.seconds, 1),
    'morning, seconds': figure(morning.seconds),
    'morning brings': figure(morning.expected, 0),
    'with 10 s': figure(unhurried.expected, 0),
    target: verdicts({
      '60 s': answer.seconds <= 60,
      'beats blind': sensed.value > blind.value,
      'beats random': sensed.value > meanOf(draws),
      'within capacity': sensed.overCapacity === 0,
      'a morning in 2 s': morning.status === 'feasible' && morning.seconds <= 2,
    }),
  };
}

export const LOG_SUITES: Readonly<Record<string, Suite>> = { wyndham, 'bins-workbook': binsWorkbook };
