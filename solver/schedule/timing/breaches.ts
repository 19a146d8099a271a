import { formatMinutes } from '../../../model/format.ts';
import type { Instance } from '../instance.ts';
import type { ShiftTimes } from './shift-times.ts';
import type { Breach } from '../rules/rule.ts';
import type { ShiftClock } from './clock.ts';
import type { Timetable } from './timetable.ts';
import { TOLERANCE } from './working-time.ts';

/** The limits of time and load that a shift breaks with these jobs in this order. */
function clockBreaches(instance: Instance, clock: ShiftClock, shift: ShiftTimes, jobs: readonly number[], breakAt: number): Breach[] {
  const breaches: Breach[] = [];
  const add = (rule: Breach['rule'], job: number | undefined, say: Breach['say']): number => breaches.push({ rule, shift, job, say });
  const exceeded = new Set<number>();
  clock.begin(shift);
  for (const [at, job] of jobs.entries()) {
    for (const [kind, resource] of instance.resources.entries()) if (!resource.admits(clock.amounts[kind], shift, job)) exceeded.add(kind);
    const verdict = clock.visit(job, at === breakAt);
    const { usualStart, worstStart, worstFree, slot } = clock;
    const usualEnd = clock.free[0];
    if (verdict === 'start')
      add('start', job, (words) => {
        const start = `${slot.open < slot.lastStart ? 'last ' : ''}start of ${words.job(job)} at ${words.time(slot.lastStart)}`;
        const late = formatMinutes(worstStart - slot.lastStart);
        return `${words.when(usualStart, slot.lastStart)} ${words.worker(shift)} misses the ${start} by ${late}.`;
      });
    if (verdict === 'latest')
      add('latest', job, (words) => {
        const [who, late] = [`${words.when(usualEnd, slot.close)} ${words.worker(shift)}`, formatMinutes(worstFree - slot.close)];
        return `${who} does not finish ${words.job(job)} by ${words.time(slot.close)}: up to ${late} late.`;
      });
  }
  for (const kind of exceeded) breaches.push(instance.resources[kind].breach(clock.amounts[kind], shift));
  clock.goHome();
  const { usualBack, worstBack, worstBreakEnd } = clock;
  const { floatingBreak, limit } = shift;
  if (floatingBreak && worstBreakEnd > floatingBreak.end + TOLERANCE)
    add(
      'break',
      undefined,
      (words) =>
        `${words.owned(shift, 'shift')} has no room for its break of ${formatMinutes(floatingBreak.minutes)} before ${words.time(floatingBreak.end)}.`,
    );
  if (worstBack > limit + TOLERANCE)
    add(
      'end',
      undefined,
      (words) =>
        `${words.when(usualBack, limit)} ${words.owned(shift, 'shift')} runs past its limit of ${words.time(limit)}, by up to ${formatMinutes(worstBack - limit)}.`,
    );
  return breaches;
}

/** Every rule that the timetable breaks as it stands. */
export function breachesOf({ instance, tracks, shiftsOf, trackers, clock }: Timetable): Breach[] {
  const breaches: Breach[] = [];
  for (const shift of instance.shifts) {
    const { jobs, valid, breakAt } = tracks[shift.index];
    for (const job of jobs) {
      if (shiftsOf[job].length > 1 && instance.people[job] === 1 && shiftsOf[job][0] === shift.index)
        breaches.push({ rule: 'twice', shift, job, say: (words) => `${words.job(job)} is planned more than once.` });
      for (const { rule, rows } of instance.placements.tables)
        if (rule.breach && rows[job][shift.index] === Infinity) breaches.push(rule.breach(shift, job));
    }
    if (!valid) breaches.push(...clockBreaches(instance, clock, shift, jobs, breakAt));
  }
  return trackers.reduce((all, tracker) => all.concat(tracker.breaches?.() ?? []), breaches);
}
