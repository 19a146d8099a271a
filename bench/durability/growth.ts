/** How the time and memory of keeping a project grow with its size. */
import { mkdirSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { openSource } from '../../main/api/sources.ts';
import { writeTables } from '../../main/files/tables-out.ts';
import type { Answer } from '../../model/answer.ts';
import { LIMITS, MEGABYTE, mostRows } from '../../model/limits.ts';
import { type Sheet, sheetOf, type Sheets } from '../../model/sheets.ts';
import { range, sum } from '../../solver/core/numbers.ts';
import { scratchPath } from '../product.ts';
import { type Bench, figure, met, type ReportRow } from '../suite.ts';
import { tiled } from '../suites/scale.ts';
import { launch, serve, succeed } from './child.ts';

const EDITS = 21;
const PLAN_SECONDS = 5;
const JOBS_PER_SHIFT = mostRows('jobs') / mostRows('shifts');

interface Cost {
  readonly seconds: number;
  readonly megabytes: number;
  /** Of a plan: the required jobs that it leaves out. */
  readonly uncovered?: number;
}

/** The median of some edits, each a new first job, which moves every other. The memory is that of the whole session. */
async function editCost(cwd: string): Promise<Cost> {
  const { call, close } = await serve('P.headroom', { cwd });
  let revision = (await call('state', {})).project?.revision ?? 0;
  const times: number[] = [];
  for (const turn of range(EDITS)) {
    const began = performance.now();
    // Every second edit takes the last back, so that a full table stays within its limit.
    ({ revision } = await call('edit', {
      revision,
      edits: [{ table: 'jobs', at: 0, remove: 1 - (turn % 2), rows: turn % 2 ? [[`New ${turn}`]] : [] }],
    }));
    times.push((performance.now() - began) / 1000);
  }
  return { seconds: times.sort((a, b) => a - b)[EDITS >> 1], megabytes: (await close()).megabytes };
}

async function openCost(cwd: string): Promise<Cost> {
  const { call, close } = await serve(undefined, { cwd });
  const began = performance.now();
  await call('open', { path: 'P.headroom' });
  await call('state', {});
  return { seconds: (performance.now() - began) / 1000, megabytes: (await close()).megabytes };
}

async function costsOf(sheets: Sheets, cwd: string, inWorkbook = true): Promise<Record<string, Cost>> {
  mkdirSync(cwd);
  await writeTables(sheets, join(cwd, 'tables'));
  const run = (...args: string[]): Promise<Cost> => succeed(args, { cwd });
  return {
    'import CSV': await run('import', 'tables', 'P.headroom'),
    'export CSV': await run('export', 'P.headroom', 'out'),
    ...(inWorkbook && {
      'export workbook': await run('export', 'P.headroom', 'out.xlsx'),
      'import workbook': await run('import', 'out.xlsx', 'Q.headroom'),
    }),
    open: await openCost(cwd),
    edit: await editCost(cwd),
  };
}

/** Ten times the project gets ten times as long. */
async function planCost(cwd: string, copies: number): Promise<Cost> {
  const ending = await launch(['plan', 'tables', '--time-limit', String(PLAN_SECONDS * copies), '--json'], { cwd }).ended;
  const [plan] = (JSON.parse(ending.stdout) as Answer).plans;
  return { ...ending, uncovered: plan.left.filter(({ required }) => required).length };
}

/** The baseline is the single week. The suite `tenfold` plans ten times field-week. */
export async function* growth({ projects, wants }: Bench): AsyncGenerator<ReportRow> {
  for (const project of ['field-week', 'care-week'].filter(wants)) {
    const { sheets } = await openSource(join(projects, project));
    const costsAt = async (copies: number): Promise<Record<string, Cost>> => {
      const cwd = scratchPath(`${project}-${copies}`);
      return { ...(await costsOf(tiled(sheets, copies), cwd)), ...(project === 'care-week' && { plan: await planCost(cwd, copies) }) };
    };
    const [once, tenfold] = [await costsAt(1), await costsAt(10)];
    for (const [step, small] of Object.entries(once)) {
      const large = tenfold[step];
      const inStep = large.uncovered === undefined ? large.seconds <= 10 * small.seconds : large.uncovered <= 10 * (small.uncovered ?? 0);
      yield {
        project,
        step,
        'week, ms': figure(1000 * small.seconds, 0),
        'ten weeks, ms': figure(1000 * large.seconds, 0),
        'week, MB': figure(small.megabytes, 0),
        'ten weeks, MB': figure(large.megabytes, 0),
        'week, uncovered': figure(small.uncovered, 0),
        'ten weeks, uncovered': figure(large.uncovered, 0),
        target: met(inStep && large.megabytes <= 10 * small.megabytes),
      };
    }
  }
}

/** The most jobs and shifts, with notes that make the file of jobs nearly as large as it may be. */
function largestProject(): Sheets {
  const note = 'Ring the bell twice. '.repeat(Math.floor((LIMITS.fileBytes / mostRows('jobs') - 40) / 21));
  const date = (shift: number): string => `2027-03-${10 + (shift % 20)}`;
  return {
    shifts: sheetOf(
      range(mostRows('shifts')).map((at) => ({ worker: `W${Math.floor(at / 20)}`, date: date(at), start: '08:00', end: '16:00' })),
    ),
    jobs: sheetOf(
      range(mostRows('jobs')).map((at) => ({
        name: `J${at}`,
        duration: 60 + (at % 50),
        max_duration: 120,
        value: 100 + (at % 70),
        date: date(Math.floor(at / JOBS_PER_SHIFT)),
        note: `${at} ${note}`,
      })),
    ),
  };
}

const SITES = Math.sqrt(mostRows('travel'));
const KINDS = 200;

/** A job for each site, whose durations come from history. */
function aDay(withSites = false): Sheets {
  return {
    shifts: sheetOf(range(100).map((at) => ({ worker: `W${at}`, start: '08:00', end: '16:00' }))),
    jobs: sheetOf(
      range(SITES).map((at) => ({ name: `J${at}`, duration: '', kind: `K${at % KINDS}`, value: 100, site: withSites ? `S${at}` : '' })),
    ),
  };
}

function pastJobs(count: number): Sheet {
  return { columns: ['kind', 'duration'], rows: range(count).map((at) => [`K${at % KINDS}`, String(20 + (at % 47))]) };
}

/** Every trip among a thousand sites, and as much history as the limit on cells then allows. */
function longestTables(): Sheets {
  const trips = range(SITES).flatMap((from) =>
    range(SITES).flatMap((to) => (from === to ? [] : [[`S${from}`, `S${to}`, String(5 + (to % 20))]])),
  );
  return { ...aDay(true), travel: { columns: ['from', 'to', 'minutes'], rows: trips }, history: pastJobs(0.98 * mostRows('history')) };
}

/** As much history as a workbook that Headroom writes may hold. */
function fullestWorkbook(): Sheets {
  return { ...aDay(), history: pastJobs(0.49 * LIMITS.workbookCellsOut) };
}

const LARGEST = { 'most jobs': largestProject, 'fullest workbook': fullestWorkbook, 'longest tables': longestTables };

/** A project that is just within the limits must work. */
export async function* atTheLimits({ wants }: Bench): AsyncGenerator<ReportRow> {
  for (const [project, make] of Object.entries(LARGEST).filter(([name]) => wants(name))) {
    const cwd = scratchPath(project);
    const row = (step: string, { seconds, megabytes }: Cost): ReportRow => ({
      project,
      step,
      seconds: figure(seconds),
      MB: figure(megabytes, 0),
    });
    const costs = await costsOf(make(), cwd, make !== longestTables);
    const bytes = sum(readdirSync(join(cwd, 'tables')), (name) => statSync(join(cwd, 'tables', name)).size);
    for (const [step, cost] of Object.entries(costs))
      yield row(step === 'import CSV' ? `${step} of ${figure(bytes / MEGABYTE, 1)} MB` : step, cost);
    const planned = await succeed(['plan', 'P.headroom', '--time-limit', '20', '--json'], { cwd });
    const { plans } = JSON.parse(planned.stdout) as Answer;
    yield row(`plan within 20 s: ${sum(plans[0].shifts, ({ jobs }) => jobs.length)} jobs placed`, planned);
  }
}
