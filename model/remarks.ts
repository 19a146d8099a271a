/** What the rules add to a job or a shift, in a few words each: the same in summaries, day sheets and calendars. */
import type { PlannedJob, PlannedShift } from './plan.ts';
import { formatList, formatMinutes, formatNumber } from './format.ts';
import { splitRepeatName } from './repeats.ts';

/** Beside its own date, one day of a repeating job needs none in its name. */
export function shortName({ name, start }: PlannedJob): string {
  const repeat = splitRepeatName(name);
  return repeat.date === start.slice(0, 10) ? repeat.name : name;
}

export function jobRemarks({ partners = [], resources = [], tied, lateMinutes, load }: PlannedJob): string[] {
  return [
    partners.length > 0 && `With ${formatList(partners, 'and', Infinity)}`,
    resources.length > 0 && `Uses ${formatList(resources, 'and', Infinity)}`,
    tied && 'Do not start early',
    lateMinutes && `May start ${formatMinutes(lateMinutes)} late`,
    load && `Load ${formatNumber(load)}`,
  ].filter((remark) => typeof remark === 'string');
}

export function loadWords({ load }: PlannedShift): string | undefined {
  if (!load) return undefined;
  const worst = load.worst > load.usual ? ` (${formatNumber(load.worst)} at worst)` : '';
  return `${formatNumber(load.usual)}${worst} of ${formatNumber(load.capacity)}`;
}

/** The jobs in their order, with the break before the first that starts once it has begun. */
export function withBreak<Line>(
  shift: PlannedShift,
  lines: readonly Line[],
  breakLine: (pause: NonNullable<PlannedShift['break']>) => Line,
): Line[] {
  const pause = shift.break;
  if (!pause) return [...lines];
  const before = shift.jobs.filter(({ start, end }) => Date.parse(start) < Date.parse(pause.start) || end === pause.start).length;
  return lines.toSpliced(before, 0, breakLine(pause));
}
