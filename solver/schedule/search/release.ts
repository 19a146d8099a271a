import type { Timetable } from '../timing/timetable.ts';
import type { Route } from './route.ts';

/**
 * Brings a timetable in line with routes that have lost jobs. Waits can hold each other up in a circle, so they cannot be
 * lowered one by one: every wait that may rest on what changed is dropped, and then worked out again. False where that fails.
 */
export function releaseWaits(timetable: Timetable, changed: readonly Route[]): boolean {
  const { instance, tracks, shiftsOf, waits, causes, precedence } = timetable;
  const { tied, related } = instance.ties;
  /** By shift: the first position whose times may change. */
  const firsts = new Map<number, number>();
  const shaken = new Set<number>();

  function shake(shift: number, position: number): void {
    const { jobs } = tracks[shift];
    const from = instance.shifts[shift].floatingBreak ? 0 : position;
    const until = firsts.get(shift) ?? jobs.length;
    firsts.set(shift, Math.min(from, until));
    for (let at = from; at < until; at++) if (tied[jobs[at]]) shaken.add(jobs[at]);
  }

  for (const { shift, jobs } of changed) {
    const former = tracks[shift.index].jobs;
    let same = 0;
    while (same < jobs.length && jobs[same] === former[same]) same++;
    shake(shift.index, same);
  }
  // The set grows as it is read.
  for (const job of shaken) {
    for (const list of related[job])
      for (const other of list) if (waits[other] > -Infinity && (causes[other] === job || causes[other] < 0)) shaken.add(other);
    precedence[job] = timetable.usualStart(job);
    if (waits[job] === -Infinity) continue;
    timetable.setWait(job, -Infinity);
    for (const shift of shiftsOf[job]) shake(shift, tracks[shift].jobs.indexOf(job));
  }

  let holds = true;
  for (const [shift, same] of firsts) {
    const jobs = changed.find((route) => route.shift.index === shift)?.jobs.slice() ?? tracks[shift].jobs;
    holds &&= timetable.replace(instance.shifts[shift], jobs, same);
  }
  holds &&= timetable.settle();
  for (const job of shaken) precedence[job] = NaN;
  return holds;
}
