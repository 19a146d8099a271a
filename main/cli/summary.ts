import type { Answer, Plan } from '../../model/answer.ts';
import { breakdownLines, headline, promiseOf, quality, tally } from '../../model/explain.ts';
import { formatClock, formatDay, formatMinutes, formatMoney } from '../../model/format.ts';
import { cautionLines } from './caution-summary.ts';
import { outlookLines, replanningLines } from './outlook-summary.ts';
import { sensorLines } from './sensor-summary.ts';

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

export function summaryOf(answer: Answer, searched: boolean): string {
  const { label, amount } = headline(answer);
  const plan = answer.plans.at(0);
  return [
    `${label} ${amount}`.trim(),
    ...(answer.value === null ? [] : [promiseOf(answer), searched ? quality(answer) : 'The plan is valid.']),
    ...(answer.message && !plan?.broken.length ? [answer.message] : []),
    ...(answer.outlook ? outlookLines(answer.outlook, answer.currency) : []),
    ...(answer.replanning ? replanningLines(answer.replanning, answer.currency) : []),
    ...(answer.levels ? cautionLines(answer.levels, answer) : answer.sensing ? sensorLines(answer.sensing, answer) : plan ? planLines(plan, answer.currency) : []),
    ...answer.warnings.flatMap((warning, at) => [...(at === 0 ? [''] : []), `Note: ${warning}`]),
  ].join('\n');
}
