/** An answer in the planner's words, the same on screen and on the command line. */
import type { Answer, Caution, Plan } from './answer.ts';
import { GOAL_WORDS } from './explain-outlook.ts';
import { formatCount, formatList, formatMinutes, formatMoney, formatNumber } from './format.ts';
import { guaranteeHeadline, type Headline, isCostOnly } from './telling.ts';
import { tellingOf } from './tellings.ts';

export function headline(answer: Answer): Headline {
  if (answer.value === null)
    return { label: answer.plans.some((plan) => plan.broken.length > 0) ? 'This plan breaks a rule' : 'No answer', amount: '' };
  if (answer.played !== undefined) return { label: `In “${answer.played}”`, amount: formatMoney(answer.value, answer.currency) };
  if (answer.outlook) {
    const { gain, cost } = GOAL_WORDS[answer.outlook.goal];
    return answer.outlook.goal === 'regret' || isCostOnly(answer)
      ? { label: cost, amount: formatMoney(-answer.value, answer.currency) }
      : { label: gain, amount: formatMoney(answer.value, answer.currency) };
  }
  if (answer.sensing?.average) return { label: 'Guaranteed on average', amount: formatMoney(answer.value, answer.currency) };
  return tellingOf(answer)?.headline?.(answer, answer.value) ?? guaranteeHeadline(answer, answer.value);
}

/** What the guarantee is good for. */
function promise({ overrunsPerShift, overrunMinutes, drops, dropTotal }: Caution, currency: string, valuesCanFall: boolean): string {
  const overruns =
    overrunsPerShift > 0 &&
    `${overrunsPerShift === 1 ? 'any one job on each shift takes its' : `any ${overrunsPerShift} jobs on each shift take their`} longest time`;
  const count =
    drops !== null && `${drops === 1 ? 'any one value falls to its' : `any ${formatNumber(drops)} values fall to their`} lowest`;
  const total = dropTotal !== null && `${count ? ', ' : 'values fall '}by up to ${formatMoney(dropTotal, currency)} in all`;
  const falls = valuesCanFall && drops !== 0 && dropTotal !== 0 && [count, total].filter(Boolean).join('');
  const troubles = [overruns, falls].filter((trouble): trouble is string => Boolean(trouble));
  const holds = troubles.length > 0 ? `This holds even if ${formatList(troubles)}.` : 'This holds if every job takes its usual time.';
  if (overrunMinutes === undefined) return holds;
  const spread = `${formatMinutes(overrunMinutes)} of overruns across the team, wherever they cost most.`;
  return troubles.length > 0 ? `${holds} Overtime is counted for ${spread}` : `This allows for the overtime of ${spread}`;
}

export function promiseOf(answer: Answer): string {
  const { caution, currency, plans, sensing } = answer;
  if (answer.played !== undefined) return 'The timeline shows that day. Click its row again for the plan itself.';
  if (answer.outlook)
    return `${GOAL_WORDS[answer.outlook.goal].meaning} In a scenario, each shift keeps its order and cancels what it must.`;
  const mayRunLate = plans.some(({ shifts }) => shifts.some(({ jobs }) => jobs.some((job) => job.worstEnd !== job.end)));
  const usual = promise(
    { ...caution, overrunsPerShift: mayRunLate ? caution.overrunsPerShift : 0 },
    currency,
    sensing !== undefined || plans.some((plan) => plan.breakdown.drop > 0),
  );
  return tellingOf(answer)?.promise?.(answer, usual) ?? usual;
}

/** How near the answer is known to be to the best. */
export function quality(answer: Answer): string {
  const { status, value, bound, currency, played } = answer;
  if (value === null || played !== undefined) return '';
  const own = tellingOf(answer)?.quality?.(answer);
  if (own !== undefined) return own;
  if (status === 'optimal') return 'Proven best: no choice does better.';
  if (bound === null || status === 'short') return 'The best found in the time allowed.';
  const share = (100 * (bound - value)) / Math.max(Math.abs(value), 1e-9);
  return `The best found in the time allowed. No choice beats it by more than ${formatMoney(bound - value, currency)}${share < 100 ? ` (${share < 0.01 ? 'under 0.01' : formatNumber(share)}%)` : ''}.`;
}

export function tally({ shifts, left }: Plan): string {
  const planned = shifts.reduce((count, shift) => count + shift.jobs.length, 0);
  return `${formatNumber(planned)} of ${formatCount(planned + left.length, 'job')} planned, on ${shifts.filter((shift) => shift.jobs.length > 0).length} of ${formatCount(shifts.length, 'shift')}.`;
}

/** The parts of the guarantee that are not zero. */
export function breakdownLines({ breakdown: { jobs, drop, callouts, travel, overtime } }: Plan): { label: string; amount: number }[] {
  return [
    { label: 'Value of the jobs', amount: jobs },
    { label: 'Worst fall in values', amount: -drop },
    { label: 'Callouts', amount: -callouts },
    { label: 'Travel', amount: -travel },
    { label: 'Overtime on a bad day', amount: -overtime },
  ].filter(({ amount }) => Math.abs(amount) > 1e-9);
}
