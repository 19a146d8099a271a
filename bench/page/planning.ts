import { WIDEST_GAP_PERCENT } from '../../model/explain.ts';
import { figure } from '../suite.ts';
import { type Line, named, proven, type Section } from './line.ts';
import { Rows } from './rows.ts';

const ABOVE = 'above, %';
const PROVEN_GAP = 'proven gap, %';
/** Published figures are rounded, so a gap of this many per cent is none. */
const ROUNDING = 0.005;

function nearBest(suite: string, target: string, cases: number, [mean, most = Infinity]: readonly number[], instances = /./): Line {
  return {
    suite,
    target,
    cases,
    of: named('instance', instances),
    measured: (rows) => `Mean ${rows.average(ABOVE)}%, worst ${figure(rows.most(ABOVE))}%`,
    baseline: (rows) =>
      rows.where('baseline above, %', /\d/).count > 0 ? `Best known; the peer: ${rows.average('baseline above, %')}%` : 'Best known',
    holds: (rows) => rows.mean(ABOVE) <= mean && rows.most(ABOVE) <= most,
  };
}

/** The screen leaves out a wider gap. */
function gapShown(suite: string, cases: number): Line {
  return {
    suite,
    target: `In the same runs, a proven gap within ${WIDEST_GAP_PERCENT}%`,
    cases,
    measured: (rows) => `Mean ${rows.average(PROVEN_GAP)}%, widest ${figure(rows.most(PROVEN_GAP))}%; ${proven(rows)}`,
    holds: (rows) => rows.most(PROVEN_GAP) <= WIDEST_GAP_PERCENT,
  };
}

function besidePeer(suite: string, target: string, allowed: number): Line {
  const behind = (rows: Rows): number => rows.amounts(ABOVE).filter((gap, at) => !(gap <= rows.amounts('peer above, %')[at])).length;
  return {
    suite,
    target,
    cases: 12,
    measured: (rows) => `Mean ${rows.average(ABOVE)}%; behind on ${behind(rows)}`,
    baseline: (rows) => `PyVRP: ${rows.average('peer above, %')}%`,
    holds: (rows) => behind(rows) <= allowed && rows.mean(ABOVE) <= rows.mean('peer above, %') / 2,
  };
}

/** An instance that is not proven at once has a second, longer run. */
const firstRuns = (rows: Rows): Rows => new Rows(rows.all.filter((row, at) => at === 0 || rows.all[at - 1].instance !== row.instance));
const reached = (rows: Rows): number =>
  firstRuns(rows)
    .amounts(ABOVE)
    .filter((gap) => gap <= ROUNDING).length;

const ROUTING: Section = {
  title: 'Routing and rules',
  note: 'Percentages are above the best known cost, so a negative one is better than it. These suites also take `--time-limit`, `--seed`, and `--baseline` with a peer’s command; without one, PyVRP’s figures are its recorded ones.',
  lines: [
    nearBest('home-care', 'Up to 25 patients in 10 s: the best known', 10, [ROUNDING, ROUNDING], /HCSRP_(10|25)_/),
    nearBest('home-care', '50 and 75 patients in 10 s: mean within 1%', 10, [1], /HCSRP_(50|75)_/),
    nearBest('home-care', '100 patients in 60 s: within 1%', 5, [1], /HCSRP_100_/),
    nearBest('home-care', '200 and 300 patients: within 3%', 10, [3], /HCSRP_[23]00_/),
    nearBest('home-care', 'The Italian set: within 3%', 15, [3], /^instance_/),
    {
      suite: 'care-week',
      target: 'Every visit covered in 5 s; in 30 s, 10% below a simple rota',
      measured: (rows) => `Costs ${rows.each('cost')}; ${rows.most('MB')} MB`,
      baseline: (rows) => `The rota: ${rows.span('best known')}`,
    },
    nearBest('solomon', '56 instances in 10 s: mean within 0.1%, none over 0.6%', 56, [0.1, 0.6]),
    gapShown('solomon', 56),
    {
      suite: 'slow-traffic',
      target: '20 robust optima in 2 s, and 15 proven in 10 s',
      measured: (rows) => `${reached(rows)} reached, ${rows.where('status', /optimal/).count} proven`,
      baseline: () => 'Published optima',
      holds: (rows) => reached(rows) === firstRuns(rows).count && rows.where('status', /optimal/).count >= 0.75 * firstRuns(rows).count,
    },
    nearBest('routing-200', '200 customers in 10 s: mean within 0.3%', 12, [0.3]),
    gapShown('routing-200', 12),
    besidePeer('routing-1000', '1,000 customers in 30 s: half of PyVRP’s gap', 1),
    besidePeer('routing-prizes', 'The same with prizes', 2),
    {
      suite: 'planted',
      target: 'Tight days that are known to fit: every job placed, or 99.9% of 5,000',
      measured: (rows) => `${rows.total('placed')} of ${rows.total('jobs')} jobs`,
    },
    {
      suite: 'proven-gaps',
      target: 'Proven within 1% (an example) and 2% (field-day) in 10 s, and 3% (field-week) in 30 s',
      measured: (rows) => rows.all.map((row) => `${row.project} ${row['gap, %']}%`).join(', '),
    },
  ],
};

const SCHEDULER: Section = {
  title: 'The scheduler',
  lines: [
    {
      suite: 'theatres',
      target: 'theatre-week to a proven 0.2% in 10 s',
      measured: (rows) => `${rows.span('guarantee')}: ${rows.span('gap, %')}%`,
      baseline: (rows) => `MIP: ${rows.span('MIP in 10 s')}`,
    },
    {
      suite: 'field-week',
      target: 'Valid in 2 s; 3 s within 4% of 30 s, and that within 1% of 300 s',
      cases: 4,
      measured: (rows) => `${rows.each('guarantee')}; ${rows.most('MB')} MB`,
      baseline: (rows) => `Greedy: ${rows.span('greedy')}`,
    },
    {
      suite: 'tenfold',
      target: 'Ten times field-week in 30 s, with memory in step',
      measured: (rows) => `${named('copies', /10/)(rows).each('guarantee per copy')} a copy, ${rows.most('MB')} MB`,
      baseline: (rows) => `One copy: ${named('copies', /^1$/)(rows).each('guarantee per copy')}`,
    },
    {
      suite: 'tsiligirides',
      target: '49 orienteering optima in 2 s each',
      measured: (rows) => `${rows.total('proven')} proven, within ${rows.most('slowest, s')} s`,
      baseline: (rows) => `Greedy: ${rows.total('greedy at the optimum')} optima`,
    },
    {
      suite: 'pisinger',
      target: '21 knapsacks proven in 5 s each',
      measured: (rows) => `${proven(rows)}, within ${rows.most('seconds')} s`,
      baseline: (rows) => `MIP: no solution on ${rows.where('MIP', /–/).count}`,
    },
    {
      suite: 'budgeted-knapsack',
      target: '5,000 items, 100 times faster than the MIP',
      measured: (rows) => `${rows.span('process, s')} s: ${rows.span('times faster, process')} times`,
      baseline: (rows) => `MIP: ${rows.span('MIP, s')} s`,
    },
    {
      suite: 'extensible-bins',
      target: 'A 5% gap on 90 jobs in 15 s',
      measured: (rows) => `${rows.span('gap, %')}%`,
      baseline: (rows) => `Scenario generation: ${rows.span('its gap, %')}%`,
    },
    {
      suite: 'warm-start',
      target: 'A call with values moved by 5%',
      measured: (rows) => `${rows.span('warm call, s')} s`,
      baseline: (rows) => `Cold: ${rows.span('cold search to match, s')} s`,
    },
    {
      suite: 'round-trip',
      target: '`check` on an export gives the plan’s value',
      measured: (rows) => `${rows.tally('target', /met/)} projects`,
    },
  ],
};

export const PLANNING: readonly Section[] = [ROUTING, SCHEDULER];
