/** Shifts that can hold each other up, and an order in which to work their jobs so that each finds its causes settled. */
import type { Link, Project } from '../../../model/project.ts';
import { cached } from '../../core/numbers.ts';
import type { Itinerary } from './itinerary.ts';

/** A job with all its people. */
export interface Step {
  readonly job: number;
  /** `at` is a position among the team's itineraries. */
  readonly visits: readonly { readonly at: number; readonly position: number }[];
  /** Those of which it is the later job. */
  readonly links: readonly Link[];
  /** For each of its resources, the job that last took it on each other shift. */
  readonly queues: readonly { readonly atOnce: number; readonly ahead: readonly number[] }[];
  /** A later step looks at its times. */
  readonly watched: boolean;
}

export interface Team {
  readonly itineraries: readonly Itinerary[];
  /** By itinerary: the position of the worker's shift before it, where that may hold it up. Else -1. */
  readonly before: readonly number[];
  readonly steps: readonly Step[];
}

const heldBy = ({ jobs }: Project, job: number): readonly number[] => (jobs[job].maxDuration > 0 ? (jobs[job].resources ?? []) : []);

/** By planned start, but never before a cause. Where the causes of an invalid plan form a circle, the earliest job goes ahead. */
function inOrder(jobs: readonly number[], causesOf: (job: number) => readonly number[]): number[] {
  const ordered = new Set<number>();
  for (const waiting = [...jobs]; waiting.length > 0;) {
    const next = waiting.findIndex((job) => causesOf(job).every((cause) => ordered.has(cause)));
    ordered.add(waiting.splice(Math.max(0, next), 1)[0]);
  }
  return [...ordered];
}

/** Teams with the same key fare alike on the same days. */
export function teamKey({ itineraries }: Team): string {
  return itineraries
    .map(({ shift, stops, breakAt, limit, follows }) => [shift.index, breakAt, limit, follows, stops.map(({ job, opens }) => [job, opens])])
    .join(';');
}

/** A shift by itself, with no regard to ties. */
export function alone(itinerary: Itinerary): Team {
  const steps = itinerary.stops.map(({ job }, position) => ({ job, visits: [{ at: 0, position }], links: [], queues: [], watched: false }));
  return { itineraries: [itinerary], before: [-1], steps };
}

function teamOf(project: Project, itineraries: readonly Itinerary[]): Team {
  const before = itineraries.map(({ follows }) => itineraries.findIndex(({ shift }) => shift.index === follows));
  const visitsOf = Map.groupBy(
    itineraries
      .flatMap(({ stops }, at) => stops.map(({ job, start }, position) => ({ job, start, at, position })))
      .sort((a, b) => a.start - b.start),
    ({ job }) => job,
  );
  const links = (project.links ?? []).filter(({ first, then }) => visitsOf.has(first) && visitsOf.has(then));
  const [linksTo, firsts] = [Map.groupBy(links, ({ then }) => then), new Set(links.map(({ first }) => first))];
  const causesOf = (job: number): number[] => [
    ...(linksTo.get(job) ?? []).map(({ first }) => first),
    ...(visitsOf.get(job) ?? []).flatMap(
      ({ at, position }) => (position > 0 ? itineraries[at].stops[position - 1] : itineraries[before[at]]?.stops.at(-1))?.job ?? [],
    ),
  ];
  const lastUsers = new Map<number, Map<number, number>>();
  const steps = inOrder([...visitsOf.keys()], causesOf).map((job): Step => {
    const visits = (visitsOf.get(job) ?? []).toSorted((a, b) => a.at - b.at);
    const queues = heldBy(project, job).map((resource) => {
      const users = cached(lastUsers, resource, () => new Map<number, number>());
      const ahead = [...users].flatMap(([at, user]) => (at === visits[0].at ? [] : [user]));
      users.set(visits[0].at, job);
      return { atOnce: project.resources?.[resource].atOnce ?? Infinity, ahead };
    });
    return {
      job,
      visits,
      links: linksTo.get(job) ?? [],
      queues: queues.filter(({ atOnce, ahead }) => atOnce > 0 && ahead.length >= atOnce),
      watched: firsts.has(job) || queues.length > 0,
    };
  });
  return { itineraries, before, steps };
}

/** Splits a plan's used shifts into teams that cannot hold each other up. */
export function teamsOf(project: Project, itineraries: readonly Itinerary[]): Team[] {
  const leaders = new Map<string, string>();
  const leaderOf = (key: string): string => {
    const leader = leaders.has(key) ? leaderOf(leaders.get(key) as string) : key;
    if (leader !== key) leaders.set(key, leader);
    return leader;
  };
  const join = (a: string, b: string): void => void (leaderOf(a) !== leaderOf(b) && leaders.set(leaderOf(a), leaderOf(b)));
  for (const { shift, stops, follows } of itineraries) {
    const own = `shift ${shift.index}`;
    if (follows !== undefined) join(own, `shift ${follows}`);
    // The worst lateness of a day is that of the whole plan.
    if (project.settings.worstLateCost) join(own, 'all');
    for (const { job } of stops) {
      join(own, `job ${job}`);
      for (const resource of heldBy(project, job)) if (project.resources?.[resource].atOnce !== Infinity) join(own, `resource ${resource}`);
    }
  }
  const planned = new Set(itineraries.flatMap(({ stops }) => stops.map(({ job }) => job)));
  for (const { first, then } of project.links ?? []) if (planned.has(first) && planned.has(then)) join(`job ${first}`, `job ${then}`);
  return [...Map.groupBy(itineraries, ({ shift }) => leaderOf(`shift ${shift.index}`)).values()].map((own) => teamOf(project, own));
}
