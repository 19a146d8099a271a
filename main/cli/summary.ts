import type { Answer, Plan, Sensing } from '../../model/answer.ts';
import { breakdownLines, headline, promiseOf, quality, tally } from '../../model/explain.ts';
import { formatClock, formatCount, formatDay, formatList, formatMinutes, formatMoney } from '../../model/format.ts';

const MOST_LEFT_SHOWN = 25;

function planLines(plan: Plan, currency: string): string[] {
  const shifts = plan.shifts.filter((shift) => shift.jobs.length > 0).flatMap((shift) => [
    '',
    `${shift.worker}, ${formatDay(shift.start)} ${formatClock(shift.start)}–${formatClock(shift.end)}${shift.overtimeMinutes > 0 ? `, up to ${formatMinutes(shift.overtimeMinutes)} overtime` : ''}`,
    ...shift.jobs.map((job) => `  ${formatClock(job.start)}–${formatClock(job.end)}  ${job.name}${job.site && job.site !== job.name ? ` at ${job.site}` : ''}${job.worstEnd === job.end ? '' : ` (by ${formatClock(job.worstEnd)} at worst)`}`),
  ]);
  const left = plan.left.slice(0, MOST_LEFT_SHOWN).map((job) => `  ${job.name}${job.required ? ' (required)' : ''}: ${job.message}`);
  if (plan.left.length > MOST_LEFT_SHOWN) left.push(`  and ${plan.left.length - MOST_LEFT_SHOWN} more; --json or --out plan.xlsx lists them all.`);
  return [
    tally(plan),
    ...breakdownLines(plan).map(({ label, amount }) => `  ${label.padEnd(24)}${formatMoney(amount, currency).padStart(14)}`),
    ...shifts,
    ...(plan.broken.length > 0 ? ['', 'Broken rules', ...plan.broken.map((rule) => `  ${rule.message}`)] : []),
    ...(left.length > 0 ? ['', 'Left out', ...left] : []),
  ];
}

function sensorLines({ blind, chosen }: Sensing, { currency, plans }: Answer): string[] {
  if (chosen.length === 0) return ['Deploy no sensors: none was found that raises the guarantee.'];
  return [
    `Without sensors the guarantee is ${formatMoney(blind, currency)}.`,
    '',
    `Deploy ${formatCount(chosen.length, 'sensor')}`,
    ...chosen.map(({ name, jobs, adds }) => `  ${name}: reads ${formatList(jobs.map((job) => job.name))}${adds === null ? '' : `; without it the guarantee falls by ${formatMoney(adds, currency)}`}`),
    '',
    `The guarantee rests on ${formatCount(plans.length, 'prepared plan')}. Once the readings are in, run plan --readings FILE.`,
  ];
}

export function summaryOf(answer: Answer, searched: boolean): string {
  const { label, amount } = headline(answer);
  const plan = answer.plans.at(0);
  return [
    `${label} ${amount}`.trim(),
    ...(answer.value === null ? [] : [promiseOf(answer), searched ? quality(answer) : 'The plan is valid.']),
    ...(answer.message && !plan?.broken.length ? [answer.message] : []),
    ...(answer.sensing ? sensorLines(answer.sensing, answer) : plan ? planLines(plan, answer.currency) : []),
    ...answer.warnings.flatMap((warning, at) => [...(at === 0 ? [''] : []), `Note: ${warning}`]),
  ].join('\n');
}
