/** When one visit of a job for several people is moved by hand, the others follow it to about the same time. */
import type { Assignment, Project } from './project.ts';

/** For each shift, the planned start of each of its jobs. */
export type Starts = readonly ReadonlyMap<number, number>[];

/** `assignment` has the moved visit on shift `lead` already. */
export function withPartners(
  assignment: Assignment,
  { jobs, shifts, workers }: Project,
  starts: Starts,
  job: number,
  lead: number,
): Assignment {
  const { people = 1, skills, never = [] } = jobs[job];
  if (people < 2) return assignment;
  const previous = assignment[lead][assignment[lead].indexOf(job) - 1] as number | undefined;
  const time = previous === undefined ? shifts[lead].start : (starts[lead].get(previous) ?? shifts[lead].start) + jobs[previous].duration;
  const holders = new Set([...assignment.keys()].filter((shift) => assignment[shift].includes(job)));
  const heldBy = new Set([...holders].map((shift) => shifts[shift].worker));

  function isAble(shift: number): boolean {
    const { worker, skills: added = [] } = shifts[shift];
    return !never.includes(worker) && skills.every((skill) => workers[worker].skills.includes(skill) || added.includes(skill));
  }
  const isOnDuty = (shift: number): boolean => shifts[shift].start < shifts[lead].end && time < shifts[shift].end;
  // Whoever had it keeps it if she is on duty then; else it goes to the least busy who can do it.
  const rank = (shift: number): number => (holders.has(shift) ? 0 : heldBy.has(shifts[shift].worker) ? 1 : 2);
  const candidates = [...assignment.keys()]
    .filter((shift) => isOnDuty(shift) && (holders.has(shift) || isAble(shift)))
    .sort((a, b) => rank(a) - rank(b) || assignment[a].length - assignment[b].length);
  const team = new Map([[shifts[lead].worker, lead]]);
  for (const shift of candidates) if (team.size < people && !team.has(shifts[shift].worker)) team.set(shifts[shift].worker, shift);

  return assignment.map((held, shift) => {
    if (shift === lead) return held;
    const others = held.filter((other) => other !== job);
    if (team.get(shifts[shift].worker) !== shift) return others;
    const next = others.findIndex((other) => (starts[shift].get(other) ?? Infinity) + jobs[other].duration / 2 > time);
    return others.toSpliced(next < 0 ? others.length : next, 0, job);
  });
}
