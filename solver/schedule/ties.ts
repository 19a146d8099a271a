import type { Project } from '../../model/project.ts';

/** Which jobs hang together, by job. The rules judge a plan; this tells a method what to move as one. */
export interface Ties {
  /** It needs several people, is in a link or uses a resource, so a plan may make it wait. */
  readonly tied: Uint8Array;
  /** The jobs without which it may not be planned, and those that may not be planned without it. */
  readonly needs: readonly (readonly number[])[];
  readonly neededBy: readonly (readonly number[])[];
  /** Linked so closely that the place of one all but settles the other's. */
  readonly partners: readonly (readonly number[])[];
  /** Lists of the jobs that may have to wait for it: those linked to it, and the users of each of its resources. */
  readonly related: readonly (readonly (readonly number[])[])[];
  /** By resource: the jobs that need it. */
  readonly users: readonly (readonly number[])[];
}

export function tiesOf({ jobs, links = [], resources = [] }: Project): Ties {
  const tied = Uint8Array.from(jobs, ({ people = 1, resources: used = [] }) => Number(people > 1 || used.length > 0));
  const [needs, neededBy, partners, linked] = [0, 1, 2, 3].map(() => jobs.map((): number[] => []));
  for (const { first, then, needs: needing, maxGap, sameWorker } of links) {
    for (const [job, other] of [
      [then, first],
      [first, then],
    ]) {
      tied[job] = 1;
      linked[job].push(other);
      if (needing === 'both' || maxGap < Infinity || sameWorker) partners[job].push(other);
      if (needing !== 'both' && (needing !== 'first' || job !== then)) continue;
      needs[job].push(other);
      neededBy[other].push(job);
    }
  }
  const users = resources.map((): number[] => []);
  for (const [job, { resources: own }] of jobs.entries()) for (const resource of new Set(own)) users[resource].push(job);
  const related = jobs.map((job, at) => [linked[at], ...(job.resources ?? []).map((resource) => users[resource])]);
  return { tied, needs, neededBy, partners, related, users };
}

/** These jobs and all that they lead to, nearest first. */
export function closureOf(jobs: Iterable<number>, next: readonly (readonly number[])[]): Set<number> {
  const reached = new Set(jobs);
  for (const job of reached) for (const other of next[job]) reached.add(other);
  return reached;
}
