import type { Assignment } from '../../../model/project.ts';
import { breachesOf } from './breaches.ts';
import type { Timetable } from './timetable.ts';

export interface TimingRequest {
  /** Only a timing that costs less is of use. */
  readonly below?: number;
  readonly mostNodes: number;
  /** The plan lacks some of its shifts, so the rules that need them all are not asked. */
  readonly partial?: boolean;
}

export interface Timing {
  /** With its waits and breaks. Absent where none was found. */
  readonly plan?: Assignment;
  readonly cost: number;
  /** Every way was tried. */
  readonly complete: boolean;
}

/** The cheapest timing of given routes, over every place of each floating break and every order at each resource. */
export function bestTiming(timetable: Timetable, routes: Assignment, { below = Infinity, mostNodes, partial }: TimingRequest): Timing {
  const { instance, clock } = timetable;
  const tied = [...new Set(routes.flat())].filter((job) => instance.ties.tied[job]);
  let best: Omit<Timing, 'complete'> = { cost: below };
  let nodes = 0;

  function branch(): void {
    if (++nodes > mostNodes || !timetable.settle(false) || timetable.cost >= best.cost) return;
    const options = tied.reduce<ReturnType<Timetable['alternatives']>>((found, job) => found ?? timetable.alternatives(job), undefined);
    if (!options && (partial || breachesOf(timetable).length === 0)) best = { plan: timetable.plan(), cost: timetable.cost };
    for (const { job, until, cause } of options ?? []) {
      const mark = timetable.mark();
      if (timetable.delay(job, until, cause)) branch();
      timetable.rollback(mark);
    }
  }

  timetable.load(routes);
  const floating = instance.shifts
    .filter((shift) => shift.floatingBreak && routes[shift.index].length > 0)
    .map((shift) => {
      const jobs = routes[shift.index];
      return { shift: shift.index, places: clock.breakPlaces(shift, jobs).filter((place) => clock.walk(shift, jobs, place)) };
    });
  const breaks = new Map<number, number>();
  function placeBreaks(at: number): void {
    if (at < floating.length) {
      for (const place of floating[at].places) {
        if (nodes > mostNodes) return;
        breaks.set(floating[at].shift, place);
        placeBreaks(at + 1);
      }
    } else if (timetable.load(Object.assign([...routes], { waits: routes.waits, breaks }))) {
      for (const job of tied) timetable.review(job);
      branch();
    } else nodes++;
  }
  timetable.gaveUp = false;
  placeBreaks(0);
  return { ...best, complete: nodes <= mostNodes && !timetable.gaveUp };
}
