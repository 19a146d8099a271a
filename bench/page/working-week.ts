import { type Line, named, type Section } from './line.ts';
import type { Rows } from './rows.ts';

const meanRisk = (rows: Rows): string =>
  `Mean risk ${rows.average('measured, %', 1)}%; ${rows.tally('within 2 points', /met/)} within 2 points`;

/** Whether a mean is within two standard errors of nothing. */
function likeNothing(amounts: readonly number[]): boolean {
  const mean = amounts.reduce((a, b) => a + b) / amounts.length;
  const variance = amounts.reduce((total, amount) => total + (amount - mean) ** 2, 0) / (amounts.length - 1);
  return !(Math.abs(mean) > 2 * Math.sqrt(variance / amounts.length));
}

function atRisk(level: number): Line {
  return {
    suite: 'risk',
    target: `Asked for ${level}%: the risk within 2 points, and 2% more value than padding`,
    of: named('P, %', new RegExp(`^${level}\\.`)),
    cases: 10,
    measured: (rows) => `${meanRisk(rows)}; ${rows.average('gain on the better, %', 1)}% more`,
    baseline: () => 'Padding',
    holds: (rows) => Math.abs(rows.mean('measured, %') - level) <= 2 && rows.mean('gain on the better, %') >= 2,
  };
}

const WEEK: Section = {
  title: 'The working week',
  lines: [
    {
      suite: 'mend',
      target: 'One absence mended in 2 s, covering as much as a fresh plan',
      measured: (rows) => `${rows.each('project')}: ${rows.each('process, s')} s; ${rows.each('after the mend')} uncovered`,
      baseline: (rows) => `A fresh plan: ${rows.each('in a fresh plan')}`,
    },
    {
      suite: 'slots',
      target: 'A new job on field-week in 0.5 s',
      measured: (rows) => `${rows.each('process, s')} s, of which ${rows.each('solver, s')} s in the solver`,
    },
    {
      suite: 'next-week',
      target: 'care-week unchanged keeps its plan; with a tenth changed, 85% keep their carer',
      measured: (rows) => `${rows.each('keep their worker, %')}%; ${rows.each('after')} uncovered`,
    },
    {
      suite: 'replay',
      target: '10,000 days of field-day in 1 s, and of field-week in 10 s',
      measured: (rows) => `${rows.each('process, s')} s`,
    },
    { suite: 'timeline', target: 'A drop and its preview drawn in 100 ms', measured: (rows) => `${rows.span('Median (ms)')} ms` },
    { suite: 'grid', target: 'A grid of 10,000 jobs, from key to frame', measured: (rows) => `${rows.span('Median (ms)')} ms` },
  ],
};

const HISTORY: Section = {
  title: 'History and logs',
  note: 'The surgeries are VitalDB’s 5,470 cases (Lee, Park, Yoon, Yang, Park and Jung, *Scientific Data* 9, 279, 2022; CC BY 4.0). Each of ten splits plans on one half and replays the other. Padding multiplies every duration by one factor, chosen with hindsight to give the same risk. The bins are Wyndham City’s, and the method was tuned on them.',
  lines: [
    atRisk(5),
    atRisk(10),
    {
      suite: 'risk-held-out',
      target: 'The same risks with `--hold-out`',
      measured: (rows) => `${rows.tally('within 2 points', /met/)} within 2 points`,
    },
    {
      suite: 'standby',
      target: 'With standby jobs at 5%: 7% more value than padding',
      cases: 10,
      measured: (rows) => `${meanRisk(rows)}; ${rows.average('gain, %', 1)}% more`,
      baseline: () => 'Padding',
      holds: (rows) => Math.abs(rows.mean('measured, %') - 5) <= 2 && rows.mean('gain, %') >= 7,
    },
    {
      suite: 'borrowing',
      target: 'From 1 to 10 cases, 10% pass the longest duration',
      measured: (rows) => `${rows.span('passed, %')}%`,
      baseline: (rows) => `Own cases only: ${rows.span('own cases only, %')}%`,
    },
    {
      suite: 'wyndham',
      target: 'Eight sensors collect 30% more on later days, estimated within 8 points',
      cases: 6,
      measured: (rows) => `${rows.average('gain %', 1)}%, off by ${rows.average('error, points', 1)}`,
      baseline: () => 'No sensors',
      holds: (rows) => rows.mean('gain %') >= 30 && rows.mean('error, points') <= 8,
    },
    {
      suite: 'wyndham',
      target: 'The same 30%, over one plan made at the averages',
      measured: (rows) => `${rows.average('over the plan at the averages %', 1)}%`,
      holds: (rows) => rows.mean('over the plan at the averages %') >= 30,
    },
    {
      suite: 'wyndham',
      target: 'More than sensors on the bins that vary most',
      measured: (rows) => `${(rows.mean('gain %') - rows.mean('most variable %')).toFixed(1)} points more`,
      baseline: (rows) => `${rows.average('most variable %', 1)}%`,
      holds: (rows) => rows.mean('gain %') >= rows.mean('most variable %'),
      withinNoise: (rows) => likeNothing(rows.amounts('gain %').map((gain, at) => gain - rows.amounts('most variable %')[at])),
    },
    {
      suite: 'bins-workbook',
      target: '20 sensors in 60 s beat none and random ones; a morning in 2 s',
      measured: (rows) => `${rows.each('gain %')}% more; ${rows.each('morning, seconds')} s`,
      baseline: (rows) => `Random: ${rows.each('random %')}%; most variable: ${rows.each('most variable %')}%`,
    },
  ],
};

function speed(target: string, work: RegExp): Line {
  return {
    suite: 'street-speed',
    target,
    of: named('work', work),
    measured: (rows) => `${rows.each('seconds')} s${rows.most('MB') > 0 ? `; ${rows.most('MB')} MB` : ''}`,
  };
}

const STREETS: Section = {
  title: 'Streets',
  note: 'The region is Liechtenstein (© OpenStreetMap contributors). The speeds were tuned on it, so expect larger differences elsewhere.',
  lines: [
    {
      suite: 'addresses',
      target: '120 addresses in six spellings, 98% within 50 m',
      measured: (rows) => `${rows.total('within 50 m')} of ${rows.total('sites')}`,
    },
    {
      suite: 'street-trips',
      target: 'Minutes by car, bike and foot: median within 10%, nine in ten within 22%',
      measured: (rows) => `${rows.each('minutes, median %')}%; ${rows.each('minutes, 9 in 10 %')}%`,
      baseline: () => 'Valhalla',
    },
    speed('120 sites in 5 s, 2,000 in 30 s, and one more in 1 s', /addresses|2,000|one more/),
    speed('A million junctions in 2 min and 2 GB', /^1000 ×/),
    {
      suite: 'street-limits',
      target: 'A map at [every limit](limits.md) is read, and one step past each is refused',
      measured: (rows) => `${rows.span('seconds')} s; ${rows.most('MB')} MB`,
    },
  ],
};

export const WORKING_WEEK: readonly Section[] = [WEEK, HISTORY, STREETS];
