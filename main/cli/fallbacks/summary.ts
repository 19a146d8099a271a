import type { Answer } from '../../../model/answer.ts';
import { tally } from '../../../model/explain.ts';
import type { Fallbacks } from '../../../model/fallbacks/types.ts';
import {
  amountWords,
  bookedWords,
  countWords,
  idleCostWords,
  orderWords,
  pointWords,
  todayWords,
  uncoveredWords,
  planWords,
} from '../../../model/fallbacks/words.ts';
import { formatCount, formatList } from '../../../model/format.ts';
import { planLines } from '../plan-summary.ts';

const MOST_DAYS_SHOWN = 30;
const MOST_PLANS_SHOWN = 12;
const REST = '--json or --out FILE.xlsx has them all.';

function whichWhenLines(answer: Answer, fallbacks: Fallbacks): string[] {
  const { days } = fallbacks;
  const lines = days
    .filter(({ worst }, at) => worst || at < MOST_DAYS_SHOWN)
    .map((day) => {
      const amount = day.use === null ? '' : amountWords(answer, day.worths[day.use] as number);
      return `  ${planWords(fallbacks, day).padEnd(14)}${amount.padStart(12)}  ${day.name}${day.worst ? ' (the worst day)' : ''}`;
    });
  return ['', 'Which plan when', ...lines, ...(lines.length < days.length ? [`  and ${days.length - lines.length} more; ${REST}`] : [])];
}

function curveLines(answer: Answer, { curve }: Fallbacks): string[] {
  const lines = curve.map(
    (point) => `  ${countWords(point).padEnd(14)}${pointWords(answer, point).padStart(12)}${point.proven ? '  proven' : ''}`,
  );
  return lines.length > 0 ? ['', 'What more plans guarantee', ...lines] : [];
}

function outlineLines({ plans: schedules, nouns }: Answer, { plans }: Fallbacks): string[] {
  const lines = schedules.slice(0, MOST_PLANS_SHOWN).flatMap((schedule, at) => {
    const { label, idle, differing } = plans[at];
    const differs = new Set(differing);
    const rounds = schedule.shifts.filter(({ jobs }) => jobs.length > 0 && (at === 0 || jobs.some(({ name }) => differs.has(name))));
    const left = schedule.left.map(({ name }) => name).filter((name) => differs.has(name));
    return [
      '',
      `Plan ${label}: ${tally(schedule, nouns)}${at > 0 ? ` ${formatCount(differing.length, 'job differs', 'jobs differ')} from Plan ${plans[0].label}, marked *.` : ''}`,
      ...rounds.map(({ worker, jobs }) => `  ${worker}: ${jobs.map(({ name }) => (differs.has(name) ? `${name}*` : name)).join(', ')}`),
      ...(idle.length > 0 ? [`  Idle: ${formatList(idle, 'and', 12)}`] : []),
      ...(left.length > 0
        ? [
            `  Left out: ${formatList(
              left.map((name) => `${name}*`),
              'and',
              12,
            )}`,
          ]
        : []),
    ];
  });
  return plans.length > MOST_PLANS_SHOWN ? [...lines, '', `There are ${plans.length} plans; ${REST}`] : lines;
}

function orderLines({ plans, orders = [] }: Fallbacks): string[] {
  return plans.flatMap(({ label }, at) => {
    const own = orders.filter(({ amounts }) => amounts[at].minutes !== 0 || amounts[at].follows.length > 0);
    return [
      '',
      `Plan ${label}`,
      ...(own.length > 0 ? own.map(({ name, amounts }) => `  ${name}: ${orderWords(amounts[at])}`) : ['  Order nothing.']),
    ];
  });
}

export function fallbacksLines(answer: Answer): string[] {
  const { fallbacks, plans } = answer;
  if (!fallbacks?.plans.length) return [];
  const { today, orders } = fallbacks;
  const notes = [bookedWords(answer), idleCostWords(answer), uncoveredWords(answer)].filter((note) => note !== undefined);
  const all = [
    ...notes,
    ...whichWhenLines(answer, fallbacks),
    ...curveLines(answer, fallbacks),
    ...(orders ? orderLines(fallbacks) : outlineLines(answer, fallbacks)),
  ];
  if (!today) return all;
  const sheet = today.use === null || orders ? [] : planLines(plans[today.use], answer);
  return [...(fallbacks.given ? notes : all), '', `Today: ${today.name}.`, todayWords(answer, fallbacks, today), ...sheet];
}
