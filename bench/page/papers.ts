import { anyTooClose, type Line, named, proven, type Section, tooClose } from './line.ts';
import type { Rows } from './rows.ts';

/** Adds up cells such as `9/10` or `9 of 10`. */
function shares(rows: Rows, column: string): string {
  const whole = rows.cells(column).reduce((total, cell) => total + Number(/\d+$/.exec(cell)?.[0]), 0);
  return `${rows.total(column)} of ${whole}`;
}

function placements(suite: string, target: string, cases: number): Line {
  return {
    suite,
    target,
    cases,
    measured: (rows) => `${proven(rows)}; median ${rows.median('seconds')} s, most ${rows.most('seconds')} s`,
    baseline: (rows) =>
      rows.where('against', /\w/).count > 0 ? `Published: ${rows.where('against', /better/).count} bettered` : 'None published',
  };
}

function gainOfPlans(suite: string, target: string): Line {
  const several = named('plans', /[23]/);
  return {
    suite,
    target,
    measured: (rows) => several(rows).each('mean gain over one plan'),
    baseline: (rows) => `Published: ${several(rows).each('published gain')}`,
  };
}

const SENSORS: Section = {
  title: 'Sensors',
  note: 'The 258 orienteering instances are those of Paradiso, Georghiou, Dabia and Tönissen, whose exact method proves 182 with two hours for each. The two families for the average are our own draws, so their gains compare only loosely.',
  lines: [
    placements('sensors-small', '144 instances of up to 19 sites, 2 s each', 144),
    placements('sensors-30', '54 of 30 sites, 60 s each', 54),
    placements('sensors-31', '60 of 31 sites, 60 s each', 60),
    {
      suite: 'sensors-plans',
      target: 'The published optima for 2 and 3 plans',
      measured: (rows) => `${proven(rows)}; median ${rows.median('seconds')} s`,
      baseline: (rows) => `Published: ${rows.where('published', /\d/).tally('target', /met/)} equal`,
    },
    {
      suite: 'sensors-benders',
      target: '30 times faster than our own Benders',
      measured: (rows) => `${rows.span('ratio')} times`,
    },
    {
      suite: 'sensors-selection',
      target: '50 items in 2 s, 200 in 60 s',
      measured: (rows) => `${proven(rows)}, within ${rows.most('seconds')} s`,
    },
    {
      suite: 'sensors-trees',
      target: 'Spanning trees, no slower than published',
      measured: (rows) => `${proven(rows)}; ${rows.span('seconds')} s`,
      baseline: (rows) => `${rows.span('seconds to beat')} s`,
    },
    {
      suite: 'hospital',
      target: 'Four known optima on 14 wards',
      measured: (rows) => `${proven(rows)}, within ${rows.most('seconds')} s`,
      baseline: (rows) => `Every placement: ${rows.most('its seconds')} s`,
    },
    {
      suite: 'sensors-field',
      target: 'Above `plan` on field-day and field-week',
      measured: (rows) => rows.each('guarantee'),
      baseline: (rows) => rows.each('plan'),
      withinNoise: (rows) => anyTooClose(rows, 'guarantee', 'plan'),
    },
    gainOfPlans('sensors-best-box', 'The gain of 2 and 3 plans, on average'),
    gainOfPlans('sensors-portfolio', 'The same'),
  ],
};

function provenShare(suite: string, target: string): Line {
  return {
    suite,
    target,
    measured: (rows) => `${rows.each('proven in 10 s')} of ${rows.each('instances')}; median ${rows.each('median, s')} s`,
    baseline: (rows) => `MIP: ${rows.each('MIP proves')} of ${rows.each('also by MIP')}`,
  };
}

function fewPlans(suite: string, target: string): Line {
  const [ours, papers] = [named('case', /default$/), named('case', /(?<!default)$/)];
  return {
    suite,
    target,
    measured: (rows) => `${shares(ours(rows), 'solved')}, within ${ours(rows).most('slowest')} s`,
    baseline: (rows) => `The paper’s method: ${shares(papers(rows), 'solved')}`,
  };
}

const RECOVERY: Section = {
  title: 'Scenarios and fallbacks',
  lines: [
    provenShare('shrinking-knapsacks', '95% proven in 10 s'),
    provenShare('size-robust', '90% proven in 10 s'),
    {
      suite: 'medium-scenarios',
      target: '10 times faster than the MIP',
      measured: (rows) => `${rows.span('seconds')} s`,
      baseline: (rows) => `MIP: ${rows.span('its seconds')} s`,
    },
    {
      suite: 'paths',
      target: '29 edges proven in 20 s',
      measured: (rows) => `${rows.span('seconds')} s`,
      baseline: (rows) => `MIP: ${rows.span('its seconds')} s`,
    },
    { suite: 'max-min', target: '10,000 items within 0.01% in 5 s', measured: (rows) => `At most ${rows.most('gap, %')}%` },
    {
      suite: 'field-scenarios',
      target: 'An average above an ordinary plan’s, on field-day and field-week',
      measured: (rows) => rows.each('average'),
      baseline: (rows) => rows.each('its own first plan’s'),
      withinNoise: (rows) => anyTooClose(rows, 'average', 'its own first plan’s'),
    },
    {
      suite: 'fallbacks-any',
      target: 'A knapsack of 750 in 5 s, with the published loss',
      of: named('case', /750/),
      measured: (rows) => `${rows.each('loss %')}% in ${rows.each('seconds')} s`,
      baseline: (rows) => `${rows.each('published loss')}% in ${rows.each('published seconds')} s`,
    },
    {
      suite: 'fallbacks-whole',
      target: 'Gaps no larger than the published heuristic’s',
      measured: (rows) => `${rows.span('gap %')}%`,
      baseline: (rows) => `${rows.span('published Heuristic 2')}%`,
    },
    fewPlans('fallbacks-paths-20', '2 and 3 plans proven in 3 s'),
    fewPlans('fallbacks-paths-40', '2 to 6 plans within 5% in 10 s'),
    fewPlans('fallbacks-conflicts', '2 to 6 plans proven in 60 s'),
    {
      suite: 'fallbacks-field-day',
      target: 'Three plans above `plan` in 30 s',
      of: named('case', /^three/),
      measured: (rows) => rows.each('guarantee'),
      baseline: (rows) => rows.each('baseline'),
      withinNoise: (rows) => tooClose(rows.mean('guarantee'), Number(rows.each('baseline').split(' ').at(-1))),
    },
    {
      suite: 'fallbacks-field-day',
      target: 'A valid sheet for each absence',
      of: named('case', /^any, one absence:/),
      measured: (rows) => rows.each('guarantee'),
      baseline: (rows) => rows.each('baseline'),
    },
  ],
};

function headcounts(suite: string, target: string): Line {
  return { suite, target, measured: (rows) => `${shares(rows, 'proven')} proven, within ${rows.most('slowest')} s` };
}

const [booked, planned] = [named('case', /book$/), named('case', /plan$/)];

const BUYING: Section = {
  title: 'Booking, staffing and priorities',
  note: 'These papers do not give their data in full, so the instances are our own. The two-stage tree calls an oracle written for each family, so part of its lead is the oracle’s.',
  lines: [
    {
      suite: 'booking-two-stage',
      target: '5 times faster than column-and-constraint generation',
      cases: 15,
      measured: (rows) => `${rows.span('seconds')} s`,
      baseline: (rows) => `${rows.span('its seconds')} s`,
    },
    headcounts('booking-amounts', '100 items in 1 s'),
    headcounts('booking-counts', '100 items in 30 s'),
    headcounts('booking-min-max', '40 items in 0.1 s'),
    {
      suite: 'booking-field',
      target: 'Above `plan` on field-day and field-week',
      measured: (rows) => booked(rows).each('guarantee'),
      baseline: (rows) => planned(rows).each('guarantee'),
      withinNoise: (rows) =>
        booked(rows)
          .amounts('guarantee')
          .some((amount, at) => tooClose(amount, planned(rows).amounts('guarantee')[at])),
    },
    {
      suite: 'staffing-checked',
      target: 'Ten known optima, by every method',
      measured: (rows) => rows.tally('target', /met/),
    },
    {
      suite: 'staffing-facilities',
      target: 'A 0.1% gap: 25 sites in 10 s, 40 in 30 s',
      measured: (rows) => `${rows.span('parametric s')} s`,
      baseline: (rows) => `Benders: gaps of ${rows.span('Benders gap %')}%`,
    },
    {
      suite: 'staffing-forecasts',
      target: '5 sources and 24 periods in 60 s',
      measured: (rows) => `${rows.span('adaptive s')} s`,
      baseline: (rows) => `Plain scenarios: ${rows.tally('plain scenarios', /infeasible/)} wrongly infeasible`,
    },
    {
      suite: 'staffing-field',
      target: 'field-day proven in 30 s, field-week within 2% in 120 s',
      measured: (rows) => `Gaps of ${rows.where('target', /./).each('gap %')}%`,
      baseline: (rows) => `Benders in 10 s: ${rows.where('method', /benders/).each('gap %')}%`,
    },
    {
      suite: 'priorities-checked',
      target: 'Eight known optima',
      measured: (rows) => rows.tally('target', /met/),
    },
    {
      suite: 'priorities-online',
      target: 'A utility of 0.9 after 10 questions, for the worst user',
      of: named('case', /^utility/),
      measured: (rows) => rows.span('worst user'),
      baseline: (rows) => `Random: ${rows.span('random: worst user')}`,
    },
    {
      suite: 'next-question',
      target: 'The next question among 20 plans in 1 s',
      measured: (rows) => `${rows.span('slowest question')} s`,
      baseline: (rows) => `Afresh: ${rows.span('every program afresh')} s`,
    },
  ],
};

export const PAPERS: readonly Section[] = [SENSORS, RECOVERY, BUYING];
