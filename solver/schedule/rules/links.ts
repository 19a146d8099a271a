import { formatMinutes } from '../../../model/format.ts';
import type { Link } from '../../../model/project.ts';
import type { TimedPlan } from '../timing/timed-plan.ts';
import { startToEndAt, TOLERANCE } from '../timing/working-time.ts';
import type { Breach, Rule, Tracker } from './rule.ts';

/** On one shift, with no gap after the end, a link asks only for the order. */
const asksOrderOnly = (link: Link, a: number, b: number): boolean => a === b && link.from === 'end' && link.minGap === 0;

function track(timetable: TimedPlan, all: readonly Link[], linksOf: readonly (readonly Link[])[]): Tracker {
  const { instance, shiftsOf, tracks } = timetable;
  const { shifts, duration } = instance;
  const worstOf = ({ from }: Link, shift: number, at: number): number =>
    from === 'end' ? tracks[shift].worstEnd(at) : tracks[shift].worstStart(at);
  const usualOf = ({ from }: Link, shift: number, at: number): number => (from === 'end' ? tracks[shift].end(at) : tracks[shift].start(at));

  /** Until both jobs have all their people, a shared worker may still come. */
  function hasRightWorkers({ first, then, sameWorker }: Link): boolean {
    if (sameWorker === undefined) return true;
    const shared = shiftsOf[first].some((a) => shiftsOf[then].some((b) => shifts[a].worker === shifts[b].worker));
    return sameWorker ? shared || !timetable.isStaffed(first) || !timetable.isStaffed(then) : !shared;
  }

  function enforce(link: Link): boolean {
    const { first, then, minGap, maxGap } = link;
    if (!hasRightWorkers(link)) return false;
    for (const a of shiftsOf[first]) {
      const firstAt = tracks[a].jobs.indexOf(first);
      for (const b of shiftsOf[then]) {
        const thenAt = tracks[b].jobs.indexOf(then);
        const orderOnly = asksOrderOnly(link, a, b);
        if (a === b && firstAt > thenAt && (orderOnly || minGap + duration[then] > TOLERANCE)) return false;
        if (!orderOnly && !timetable.delay(then, worstOf(link, a, firstAt) + minGap, first)) return false;
        const needed = tracks[b].worstStart(thenAt) - maxGap;
        if (needed <= usualOf(link, a, firstAt) + TOLERANCE) continue;
        if (!timetable.delay(first, link.from === 'end' ? startToEndAt(shifts[a], needed, duration[first]) : needed, then)) return false;
      }
    }
    return true;
  }

  function breaches(link: Link): Breach[] {
    const { first, then, minGap, maxGap, needs } = link;
    const breach = (job: number, say: Breach['say']): Breach[] => [{ rule: 'link', shift: shifts[shiftsOf[job][0]], job, say }];
    const alone = (job: number, other: number): Breach[] =>
      breach(job, (words) => `${words.job(job)} cannot be planned without ${words.job(other)}.`);
    if (shiftsOf[then].length === 0) return needs === 'both' && shiftsOf[first].length > 0 ? alone(first, then) : [];
    if (shiftsOf[first].length === 0) return needs ? alone(then, first) : [];
    if (!hasRightWorkers(link))
      return breach(
        then,
        (words) => `${words.job(first)} and ${words.job(then)} need ${link.sameWorker ? 'the same worker' : 'different workers'}.`,
      );
    const happens = link.from === 'end' ? 'ends' : 'starts';
    for (const a of shiftsOf[first]) {
      for (const b of shiftsOf[then]) {
        const [firstAt, thenAt] = [tracks[a].jobs.indexOf(first), tracks[b].jobs.indexOf(then)];
        const early = worstOf(link, a, firstAt) + minGap - tracks[b].start(thenAt);
        const late = tracks[b].worstStart(thenAt) - usualOf(link, a, firstAt) - maxGap;
        if (asksOrderOnly(link, a, b) ? firstAt > thenAt : early > TOLERANCE)
          return breach(
            then,
            (words) =>
              `${words.job(then)} must start ${minGap === 0 ? 'no sooner than' : `at least ${formatMinutes(minGap)} after`} ${words.job(first)} ${happens}, and is up to ${formatMinutes(early)} too early.`,
          );
        if (late > TOLERANCE)
          return breach(
            then,
            (words) =>
              `${words.job(then)} must start ${maxGap === 0 ? 'as soon as' : `at most ${formatMinutes(maxGap)} after`} ${words.job(first)} ${happens}, and is up to ${formatMinutes(late)} too late.`,
          );
      }
    }
    return [];
  }

  return {
    marginal(shift, job) {
      for (const { first, then, sameWorker } of linksOf[job]) {
        const other = first === job ? then : first;
        if (sameWorker === undefined || !timetable.isStaffed(other)) continue;
        const shared = shiftsOf[other].some((held) => shifts[held].worker === shift.worker);
        if (sameWorker ? !shared && instance.people[job] === 1 : shared) return Infinity;
      }
      return 0;
    },
    earliest(job) {
      let time = -Infinity;
      for (const link of linksOf[job]) {
        const other = link.first === job ? link.then : link.first;
        for (const shift of shiftsOf[other]) {
          const at = tracks[shift].jobs.indexOf(other);
          const lead = link.from === 'end' ? duration[job] : 0;
          time = Math.max(
            time,
            link.then === job ? worstOf(link, shift, at) + link.minGap : tracks[shift].worstStart(at) - link.maxGap - lead,
          );
        }
      }
      return time;
    },
    propagate(job) {
      for (const link of linksOf[job]) if (!enforce(link)) return false;
      return true;
    },
    breaches: () => all.flatMap(breaches),
  };
}

/** Gaps between jobs, the same or another worker, and jobs that need each other. */
export const links: Rule = ({ links: all = [], jobs }) => {
  if (all.length === 0) return undefined;
  const linksOf = jobs.map((): Link[] => []);
  for (const link of all) for (const job of [link.first, link.then]) linksOf[job].push(link);
  const namesWorkers = all.some((link) => link.sameWorker !== undefined);
  return { plan: { signature: (shift) => (namesWorkers ? shift.worker : -1), track: (timetable) => track(timetable, all, linksOf) } };
};
