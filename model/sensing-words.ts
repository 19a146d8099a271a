/** What `sensors` found, in the planner's words and as tables, the same on screen and on the command line. */
import type { Answer } from './answer.ts';
import type { Plan } from './plan.ts';
import { headline, promiseOf } from './explain.ts';
import { formatList, formatMoney, formatNumber, rounded } from './format.ts';
import { learningTables } from './logs/words.ts';
import { tableOf } from './output.ts';
import { lowsCallingFor, simpleCases } from './playbook.ts';
import type { CurvePoint, Playbook, Sensing, SensingTable } from './sensing.ts';

export const ON_AVERAGE =
  'This is a guarantee on the average over many days, if each day’s plan is picked by the playbook. A single day may be worse.';

export const MAY_STILL_EARN =
  'A guarantee counts on values falling just as would suit you least, so sensors may earn well and still not raise it.';

const jobsOf = ({ shifts }: Plan): string[] => shifts.flatMap(({ jobs }) => jobs.map(({ name }) => name));

/** Only where the plan must be picked among the prepared ones. Otherwise it is made afresh from the readings. */
export function playbookIn({ sensing, plans }: Answer): Playbook | undefined {
  return sensing && plans.length > 1 && (sensing.plans !== undefined || sensing.average) ? sensing.playbook : undefined;
}

/** Said where the sensors add less than the blind plan gains from more search. */
export function noiseWords({ sensing, value, currency }: Answer): string | undefined {
  if (sensing?.noise === undefined || value === null || sensing.chosen.length === 0 || value - sensing.blind > sensing.noise)
    return undefined;
  return `This gain is within the noise of the search: the plan without sensors gained ${formatMoney(sensing.noise, currency)} from more time alone. Search for longer before you buy.`;
}

/** Beside what sensors earn on average. */
export function worstDayWords(answer: Answer): string {
  const { label, amount } = headline(answer);
  return `If you plan for the worst day instead: ${label.toLowerCase()} ${amount}. ${promiseOf(answer)}`;
}

/** Where more budget stops paying. */
export function curveVerdict({ budget, curve = [] }: Sensing, currency: string): string {
  const [first, last] = [curve.at(0), curve.at(-1)];
  if (!first || !last) return '';
  const level = (a: CurvePoint, b: CurvePoint): boolean => Math.abs(a.value - b.value) <= 1e-6 * Math.max(1, Math.abs(a.value));
  const enough = curve.find((point) => level(point, last)) as CurvePoint;
  const addsNothing = last.proven ? 'adds nothing' : 'was not found to add anything';
  if (enough === first && first.budget === 0) return `Even seeing everything ${addsNothing}.`;
  const [now, next] = [curve.findLast((point) => point.budget <= budget), curve.find((point) => point.budget > budget)];
  const past = enough === last ? '' : `A budget above ${formatNumber(enough.budget)} ${addsNothing}.`;
  if (!now || !next || level(now, last)) return past || 'This budget sees everything.';
  const step = level(now, next)
    ? next.proven
      ? 'adds nothing'
      : 'was not found to add anything'
    : `adds ${formatMoney(next.value - now.value, currency)}`;
  return `Going to ${formatNumber(next.budget)} ${step}. ${past}`.trim();
}

export interface PlaybookEntry {
  readonly name: string;
  readonly when: string;
  /** Of the jobs in which the prepared plans differ. */
  readonly does: readonly string[];
  readonly skips: readonly string[];
}

export function playbookEntries({ plans, currency }: Answer, playbook: Playbook): PlaybookEntry[] {
  const { usual, switches } = simpleCases(playbook);
  const held = plans.map((plan) => new Set(jobsOf(plan)));
  const differing = [...new Set(plans.flatMap(jobsOf))].filter((job) => held.some((jobs) => !jobs.has(job)));
  const together = (plan: number): string => {
    const lows = lowsCallingFor(playbook, plan);
    return lows
      ? `${formatList(lows)} ${lows.length === 1 ? 'is' : lows.length === 2 ? 'are both' : 'are all'} low`
      : 'Several readings are partly low';
  };
  return held.map((jobs, plan) => {
    const lows = switches.flatMap(({ job, below, plan: then }, at) => {
      const floor = switches[at + 1]?.job === job ? switches[at + 1].below : undefined;
      return then !== plan
        ? []
        : [
            `${job} ${floor === undefined ? `is below ${formatMoney(below, currency)}` : `is between ${formatMoney(floor, currency)} and ${formatMoney(below, currency)}`}`,
          ];
    });
    const when = plan === usual ? 'The readings are as usual' : lows.length > 0 ? formatList(lows, 'or') : together(plan);
    return {
      name: `Plan ${plan + 1}`,
      when,
      does: differing.filter((job) => jobs.has(job)),
      skips: differing.filter((job) => !jobs.has(job)),
    };
  });
}

export function curveTable(curve: readonly CurvePoint[]): SensingTable {
  return {
    title: 'Guarantee by budget',
    rows: [
      ['sensor_budget', 'guarantee', 'proven_best'],
      ...curve.map(({ budget, value, proven }) => [budget, rounded(value), proven ? 'yes' : 'no']),
    ],
  };
}

/** A line's score is its `base` plus each reading times its weight, which one SUMPRODUCT gives. The highest wins. */
export function playbookTable(answer: Answer, playbook: Playbook): SensingTable {
  const entries = playbookEntries(answer, playbook);
  const { jobs, lines } = playbook;
  const rows = lines
    .toSorted((a, b) => a.plan - b.plan)
    .map(({ plan, base, weights }) => [
      plan + 1,
      entries[plan].when,
      rounded(weights.reduce((rest, weight, at) => rest - weight * jobs[at].value, base)),
      ...weights.map(rounded),
    ]);
  return { title: 'Playbook', rows: [['plan', 'use_when', 'base', ...jobs.map(({ name }) => `weight of ${name}`)], ...rows] };
}

/** To fill in and read back. A sensor in a bin shows a fill, which would be misread as a value. */
export function readingsTable({ sensing }: Answer): SensingTable {
  const read = (sensing?.chosen ?? []).flatMap((sensor) => sensor.jobs.map((job) => ({ sensor, job })));
  const blanks = [...(read.some(({ job }) => job.size !== undefined) ? ['fill'] : []), 'value'];
  return tableOf('Sensors', read, [
    { heading: 'sensor', cell: ({ sensor }) => sensor.name },
    { heading: 'job', cell: ({ job }) => job.name },
    ...blanks.map((heading) => ({ heading, cell: () => '' })),
    { heading: 'usual_value', cell: ({ job }) => rounded(job.value) },
    { heading: 'lowest_value', cell: ({ job }) => rounded(job.minValue) },
  ]);
}

/** The curve and the playbook, where the answer has them. */
export function sensingTables(answer: Answer): SensingTable[] {
  const [curve, playbook] = [answer.sensing?.curve, playbookIn(answer)];
  if (answer.learning) return learningTables(answer.learning, answer.currency, worstDayWords(answer));
  return [...(curve ? [curveTable(curve)] : []), ...(playbook ? [playbookTable(answer, playbook)] : [])];
}
