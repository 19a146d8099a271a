import type { Plan } from '../../model/answer.ts';
import { breakdownLines, tally } from '../../model/explain.ts';
import { formatClock, formatDay, formatMinutes, formatMoney } from '../../model/format.ts';

const MOST_LEFT_SHOWN = 25;

export function planLines(plan: Plan, currency: string): string[] {
  const shifts = plan.shifts
    .filter((shift) => shift.jobs.length > 0)
    .flatMap((shift) => [
      '',
      `${shift.worker}, ${formatDay(shift.start)} ${formatClock(shift.start)}–${formatClock(shift.end)}${shift.overtimeMinutes > 0 ? `, up to ${formatMinutes(shift.overtimeMinutes)} overtime` : ''}`,
      ...shift.jobs.map(
        (job) =>
          `  ${formatClock(job.start)}–${formatClock(job.end)}  ${job.name}${job.site && job.site !== job.name ? ` at ${job.site}` : ''}${job.worstEnd === job.end ? '' : ` (by ${formatClock(job.worstEnd)} at worst)`}`,
      ),
    ]);
  const left = plan.left.slice(0, MOST_LEFT_SHOWN).map((job) => `  ${job.name}${job.required ? ' (required)' : ''}: ${job.message}`);
  if (plan.left.length > MOST_LEFT_SHOWN)
    left.push(`  and ${plan.left.length - MOST_LEFT_SHOWN} more; --json or --out plan.xlsx lists them all.`);
  return [
    tally(plan),
    ...breakdownLines(plan).map(({ label, amount }) => `  ${label.padEnd(24)}${formatMoney(amount, currency).padStart(14)}`),
    ...shifts,
    ...(plan.broken.length > 0 ? ['', 'Broken rules', ...plan.broken.map((rule) => `  ${rule.message}`)] : []),
    ...(left.length > 0 ? ['', 'Left out', ...left] : []),
  ];
}
