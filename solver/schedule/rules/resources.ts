import { formatCount } from '../../../model/format.ts';
import type { Project } from '../../../model/project.ts';
import { Zone } from '../../../model/zone.ts';
import type { TimedPlan } from '../timing/timed-plan.ts';
import { TOLERANCE } from '../timing/working-time.ts';
import type { Breach, Delay, Rule, Tracker } from './rule.ts';

/** A job holds its resources from its usual start to its worst end. */
interface Holding {
  readonly job: number;
  readonly shift: number;
  readonly start: number;
  readonly end: number;
}

function track(timetable: TimedPlan, { resources = [], jobs }: Project, days: readonly number[]): Tracker {
  const { instance, shiftsOf, tracks } = timetable;
  const { users } = instance.ties;
  /** A job of several people counts as on the first of its shifts, which is known only once it has them all. */
  const shiftOf = (job: number): number =>
    !timetable.isStaffed(job) ? -1 : shiftsOf[job].length === 1 ? shiftsOf[job][0] : Math.min(...shiftsOf[job]);
  const mostOn = (resource: number, day: number): number => resources[resource].onDays.get(day) ?? resources[resource].perDay;

  function usesOn(resource: number, day: number): number {
    let uses = 0;
    for (const user of users[resource]) if (shiftOf(user) >= 0 && days[shiftOf(user)] === day) uses++;
    return uses;
  }

  function holdingOf(job: number, shift: number): Holding {
    const at = tracks[shift].jobs.indexOf(job);
    return { job, shift, start: tracks[shift].start(at), end: tracks[shift].worstEnd(at) };
  }

  /** One more shift than the resource allows, all holding it at some time while this job does. */
  function clash(resource: number, job: number): Holding[] | undefined {
    const { atOnce } = resources[resource];
    if (atOnce === Infinity || shiftOf(job) < 0) return undefined;
    const own = holdingOf(job, shiftOf(job));
    const rivals = [own];
    for (const user of users[resource]) {
      const shift = shiftOf(user);
      if (shift < 0 || shift === own.shift || instance.shifts[shift].start >= own.end || instance.shifts[shift].limit <= own.start)
        continue;
      const other = holdingOf(user, shift);
      if (other.start < own.end - TOLERANCE && other.end > own.start + TOLERANCE) rivals.push(other);
    }
    if (rivals.length <= atOnce) return undefined;
    for (const time of rivals.map(({ start }) => Math.max(start, own.start)).sort((a, b) => a - b)) {
      const holders = new Map(rivals.filter(({ start, end }) => start <= time && end > time + TOLERANCE).map((held) => [held.shift, held]));
      if (holders.size > atOnce) return [...holders.values()].slice(0, atOnce + 1);
    }
    return undefined;
  }

  const isOverDay = (resource: number, job: number): boolean => {
    const day = shiftOf(job) < 0 ? undefined : days[shiftOf(job)];
    return day !== undefined && mostOn(resource, day) < Infinity && usesOn(resource, day) > mostOn(resource, day);
  };

  function breaches(resource: number): Breach[] {
    const { name, atOnce } = resources[resource];
    const named = new Set<string>();
    return users[resource].flatMap((job): Breach[] => {
      const shift = instance.shifts[shiftOf(job)];
      const once = (key: string, say: Breach['say']): Breach[] =>
        named.size < named.add(key).size ? [{ rule: 'resource', shift, job, say }] : [];
      if (isOverDay(resource, job)) {
        const [most, uses] = [mostOn(resource, days[shift.index]), usesOn(resource, days[shift.index])];
        return once(
          `day ${days[shift.index]}`,
          (words) => `${name} allows ${formatCount(most, 'job')} on ${words.day(shift.start)}, and this plan has ${uses}.`,
        );
      }
      const holders = clash(resource, job)?.sort((a, b) => a.job - b.job);
      if (!holders) return [];
      const time = Math.max(...holders.map(({ start }) => start));
      return once(
        holders.map((held) => held.job).join(),
        (words) =>
          `${name} may be needed for ${words.jobs(holders.map((held) => held.job))} at ${words.time(time)}, and serves ${atOnce} at a time.`,
      );
    });
  }

  return {
    marginal({ index }, job) {
      if (instance.people[job] > 1) return 0;
      for (const resource of jobs[job].resources ?? []) {
        const most = mostOn(resource, days[index]);
        if (most < Infinity && usesOn(resource, days[index]) >= most) return Infinity;
      }
      return 0;
    },
    propagate: (job) => !jobs[job].resources?.some((resource) => resources[resource].atOnce === 0 || isOverDay(resource, job)),
    alternatives(job) {
      for (const resource of jobs[job].resources ?? []) {
        // Intervals that share no point have two that do not meet, so one of these must follow another.
        const holders = clash(resource, job);
        if (holders)
          return holders.flatMap((a) => holders.filter((b) => b !== a).map((b): Delay => ({ job: b.job, until: a.end, cause: a.job })));
      }
      return undefined;
    },
    breaches: () => [...resources.keys()].flatMap(breaches),
  };
}

/** Shared equipment: so many shifts at a time, and so many jobs a day. */
export const resources: Rule = (project) => {
  if (!project.jobs.some((job) => job.resources?.length)) return undefined;
  const zone = new Zone(project.settings.timeZone);
  const days = project.shifts.map((shift) => zone.dayAt(shift.start));
  const orderMatters = project.jobs.some((job) => job.resources?.length && (job.people ?? 1) > 1);
  return {
    plan: { signature: (shift) => (orderMatters ? shift.index : -1), track: (timetable) => track(timetable, project, days) },
  };
};
