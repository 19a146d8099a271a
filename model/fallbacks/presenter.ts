import type { Answer } from '../answer.ts';
import { formatClock, formatDay, rounded } from '../format.ts';
import type { OutputCell, OutputTable } from '../output.ts';
import type { Presenter } from '../presenter.ts';
import type { Fallbacks, Occasion } from './types.ts';
import { amountWords, orderWords, speaksOfCost } from './words.ts';

const NOT_HELD = 'does not hold';

function whichWhen({ plans, days, today }: Fallbacks): OutputTable {
  const row = ({ name, use, worths, worst }: Occasion, prefix = ''): OutputCell[] => [
    prefix + name,
    use === null ? 'none' : plans[use].label,
    worst ? 'yes' : '',
    ...worths.map((worth) => (worth === null ? NOT_HELD : rounded(worth))),
  ];
  const headings = ['day', 'use_plan', 'worst_day', ...plans.map(({ label }) => `net_value_${label}`)];
  return { title: 'Which plan when', rows: [headings, ...(today ? [row(today, 'Today: ')] : []), ...days.map((day) => row(day))] };
}

/** A row for each job that the plans treat differently, with who does it in each. */
function differences({ plans: schedules }: Answer, { plans }: Fallbacks): OutputTable {
  const doers = schedules.map(({ shifts }) =>
    Map.groupBy(
      shifts.flatMap(({ worker, jobs }) => jobs.map(({ name }) => ({ name, worker }))),
      ({ name }) => name,
    ),
  );
  const jobs = [...new Set(plans.flatMap(({ differing }) => differing))];
  const rows = jobs.map((job) => [
    job,
    ...doers.map(
      (doer) =>
        doer
          .get(job)
          ?.map(({ worker }) => worker)
          .join('; ') ?? 'left out',
    ),
  ]);
  return { title: 'Differences', rows: [['job', ...plans.map(({ label }) => `plan_${label}`)], ...rows] };
}

/** A sheet to hand out for each plan, with the days that call for it. */
function readySheets({ plans: schedules, timeZone }: Answer, { plans, days }: Fallbacks): OutputTable[] {
  return schedules.map(({ shifts }, at) => {
    const differs = new Set(plans[at].differing);
    const rows = shifts.flatMap(({ worker, start, jobs }) =>
      jobs.length === 0
        ? [[worker, formatDay(start), '', '', 'idle', '', '']]
        : jobs.map((job) => [
            worker,
            formatDay(job.start),
            formatClock(job.start, timeZone),
            formatClock(job.end, timeZone),
            job.name,
            job.site ?? '',
            differs.has(job.name) ? 'yes' : '',
          ]),
    );
    const occasions = days.filter(({ use }) => use === at).map(({ name }) => ['Use when', name]);
    const headings = ['Worker', 'Day', 'Start', 'End', 'Job', 'Site', `Differs from Plan ${plans[0].label}`];
    return { title: `Plan ${plans[at].label}`, rows: [headings, ...rows, [], ...occasions] };
  });
}

function ordersTable({ booked, timeZone }: Answer, { plans, orders = [] }: Fallbacks): OutputTable {
  const bookings = booked.map(({ worker, start }) => [
    `${worker}’s shift, ${formatDay(start)} ${formatClock(start, timeZone)}`,
    ...plans.map(() => 'book now'),
  ]);
  const lines = orders.map(({ name, amounts }) => [name, ...amounts.map(orderWords)]);
  return { title: 'Orders', rows: [['order', ...plans.map(({ label }) => `plan_${label}`)], ...bookings, ...lines] };
}

function tables(answer: Answer): OutputTable[] {
  const { fallbacks } = answer;
  if (!fallbacks?.plans.length) return [];
  const { curve, orders } = fallbacks;
  const points = curve.map(({ plans: count, value, proven }) => [count, value === null ? 'none' : rounded(value), proven ? 'yes' : 'no']);
  return [
    whichWhen(fallbacks),
    ...(orders ? [ordersTable(answer, fallbacks)] : []),
    ...(answer.plans.length > 1 ? [differences(answer, fallbacks)] : []),
    ...(curve.length > 0 ? [{ title: 'Guarantee by plans', rows: [['plans', 'guarantee', 'proven'], ...points] }] : []),
    ...(answer.plans.length > 1 ? readySheets(answer, fallbacks) : []),
  ];
}

export const FALLBACKS_PRESENTER: Presenter = {
  tables,
  listName: 'Which plan when',
  planLabel: ({ fallbacks }, at) => fallbacks?.plans[at].label ?? '',
  headline: (answer, value) => ({
    label: speaksOfCost(answer) ? 'Costs at most' : 'Guaranteed at least',
    amount: amountWords(answer, value),
  }),
  promise({ fallbacks, value }) {
    if (value === null) return 'There is no guarantee while a day has no plan.';
    return `This holds ${fallbacks?.allowsFor}${fallbacks?.plans.length === 1 ? '' : ', if you use the best plan once the day is known'}.`;
  },
  quality: ({ fallbacks }) => (fallbacks?.given ? 'These are your own plans. No others were tried.' : undefined),
};
