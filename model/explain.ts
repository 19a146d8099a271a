/** An answer in the planner's words, the same on screen and on the command line. */
import type { Answer } from './answer.ts';
import type { Plan } from './plan.ts';
import { coverageHeadline, solePlan } from './coverage.ts';
import { GOAL_WORDS } from './explain-outlook.ts';
import { formatCount, formatList, formatMinutes, formatMoney, formatNumber } from './format.ts';
import { countOf, headingFor, nounFor } from './nouns.ts';
import { visitsOf } from './overviews.ts';
import type { Nouns } from './project.ts';
import { guaranteeHeadline, type Headline, isCostOnly } from './presenter.ts';
import { presenterOf } from './presenters.ts';

/** A wider gap says more about the bound than about the answer. */
export const WIDEST_GAP_PERCENT = 5;

function whyNoFigure({ plans, status, stopped, replanning }: Answer): string {
  if (plans.some((plan) => plan.broken.length > 0)) return 'This plan breaks a rule';
  if (replanning) return 'This plan lacks required work';
  if (status !== 'unknown') return 'No answer';
  return stopped ? 'Stopped before an answer was found' : 'No answer found in the time allowed';
}

/** What leads an answer: how much of the work is covered, or else its figure. */
export function leadingHeadline(answer: Answer): Headline {
  const { label, amount } = coverageHeadline(answer) ?? headline(answer);
  return { label, amount };
}

/** The same as one line. */
export function headlineText(answer: Answer): string {
  const { label, amount } = headline(answer);
  return coverageHeadline(answer)?.sentence ?? `${label} ${amount}`.trim();
}

/** The figure that follows where coverage leads, unless there is nothing to count. */
export function secondFigure(answer: Answer): Headline | undefined {
  const { value, currency } = answer;
  if (!coverageHeadline(answer)) return undefined;
  if (!solePlan(answer)) return headline(answer);
  if (!value) return undefined;
  return value < 0 && !isCostOnly(answer) ? { label: 'Net cost at most', amount: formatMoney(-value, currency) } : headline(answer);
}

/** The answer's value, and what it means. */
export function headline(answer: Answer): Headline {
  if (answer.value === null) return { label: whyNoFigure(answer), amount: '' };
  if (answer.played !== undefined) return { label: `In “${answer.played}”`, amount: formatMoney(answer.value, answer.currency) };
  if (answer.outlook) {
    const { gain, cost } = GOAL_WORDS[answer.outlook.goal];
    return answer.outlook.goal === 'regret' || isCostOnly(answer)
      ? { label: cost, amount: formatMoney(-answer.value, answer.currency) }
      : { label: gain, amount: formatMoney(answer.value, answer.currency) };
  }
  if (answer.sensing?.average) return { label: 'Guaranteed on average', amount: formatMoney(answer.value, answer.currency) };
  return presenterOf(answer)?.headline?.(answer, answer.value) ?? guaranteeHeadline(answer, answer.value);
}

/** What the guarantee is good for. */
function promise({ caution, currency, nouns }: Answer, valuesCanFall: boolean): string {
  const { overrunsPerShift, overrunMinutes, drops, dropTotal } = caution;
  const job = nounFor(nouns, 'job');
  const overruns =
    overrunsPerShift > 0 &&
    `${overrunsPerShift === 1 ? `any one ${job} on each shift takes its` : `any ${countOf(nouns, 'job', overrunsPerShift)} on each shift take their`} longest time`;
  const count =
    drops !== null && `${drops === 1 ? 'any one value falls to its' : `any ${formatNumber(drops)} values fall to their`} lowest`;
  const total = dropTotal !== null && `${count ? ', ' : 'values fall '}by up to ${formatMoney(dropTotal, currency)} in all`;
  const falls = valuesCanFall && drops !== 0 && dropTotal !== 0 && [count, total].filter(Boolean).join('');
  const troubles = [overruns, falls].filter((trouble): trouble is string => Boolean(trouble));
  const holds = troubles.length > 0 ? `This holds even if ${formatList(troubles)}.` : `This holds if every ${job} takes its usual time.`;
  if (overrunMinutes === undefined) return holds;
  const spread = `${formatMinutes(overrunMinutes)} of overruns across the team, wherever they cost most.`;
  return troubles.length > 0 ? `${holds} Overtime is counted for ${spread}` : `This allows for the overtime of ${spread}`;
}

export function promiseOf(answer: Answer): string {
  const { caution, plans, sensing } = answer;
  if (answer.played !== undefined) return 'The timeline shows that day. Click its row again for the plan itself.';
  if (answer.outlook)
    return `${GOAL_WORDS[answer.outlook.goal].meaning} In a scenario, each shift keeps its order and cancels what it must.`;
  const mayRunLate = plans.some(({ shifts }) => shifts.some(({ jobs }) => jobs.some((job) => job.worstEnd !== job.end)));
  const usual = promise(
    { ...answer, caution: { ...caution, overrunsPerShift: mayRunLate ? caution.overrunsPerShift : 0 } },
    sensing !== undefined || plans.some((plan) => plan.breakdown.drop > 0),
  );
  return presenterOf(answer)?.promise?.(answer, usual) ?? usual;
}

/** How near the answer is known to be to the best. */
export function quality(answer: Answer): string {
  const { status, value, bound, currency, played, stopped } = answer;
  if (status === 'unknown' && value === null) return `That does not prove that there is none.${answer.message ? '' : ' Allow more time.'}`;
  if (value === null || played !== undefined) return '';
  const own = presenterOf(answer)?.quality?.(answer);
  if (own !== undefined) return stopped && status !== 'optimal' ? `Stopped early. ${own}` : own;
  if (status === 'optimal') return 'Proven best: no choice does better.';
  const found = stopped ? 'Stopped early: the best found until then.' : 'The best found in the time allowed.';
  if (bound === null || status === 'short') return found;
  const share = (100 * (bound - value)) / Math.max(Math.abs(value), 1e-9);
  if (share > WIDEST_GAP_PERCENT) return found;
  return `${found} No choice beats it by more than ${formatMoney(bound - value, currency)} (${share < 0.01 ? 'under 0.01' : formatNumber(share)}%).`;
}

export function tally(plan: Plan, nouns?: Nouns): string {
  const { shifts, left } = plan;
  const planned = visitsOf(plan).length;
  return `${formatNumber(planned)} of ${countOf(nouns, 'job', planned + left.length)} planned, on ${shifts.filter((shift) => shift.jobs.length > 0).length} of ${formatCount(shifts.length, 'shift')}.`;
}

/** The parts of the guarantee that are not zero. */
export function breakdownLines({ breakdown }: Plan, nouns?: Nouns): { label: string; amount: number }[] {
  const { jobs, drop, callouts, travel, overtime, lateness = 0, preferences = 0, newFaces = 0 } = breakdown;
  return [
    { label: `Value of the ${nounFor(nouns, 'job', 2)}`, amount: jobs },
    { label: 'Worst fall in values', amount: -drop },
    { label: 'Callouts', amount: -callouts },
    { label: 'Travel', amount: -travel },
    { label: 'Overtime on a bad day', amount: -overtime },
    { label: 'Lateness on a bad day', amount: -lateness },
    { label: `${headingFor(nouns, 'worker', 2)} not preferred`, amount: -preferences },
    { label: 'New faces', amount: -newFaces },
  ].filter(({ amount }) => Math.abs(amount) > 1e-9);
}
