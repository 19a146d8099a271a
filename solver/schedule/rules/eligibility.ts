/** Who may do what, and who is preferred: the rules that look at one job and one shift. */
import { formatList } from '../../../model/format.ts';
import { nameKey } from '../../../model/names.ts';
import type { Job, Project, Shift } from '../../../model/project.ts';
import type { Rule } from './rule.ts';

const barredIf = (barred: boolean): number => (barred ? Infinity : 0);

export function skillsPhrase(skills: readonly string[]): string {
  return `the ${skills.length === 1 ? 'skill' : 'skills'} ${formatList(skills)}`;
}

const skillKeys = new WeakMap<readonly string[], readonly string[]>();

function keysOf(skills: readonly string[] = []): readonly string[] {
  if (!skillKeys.has(skills)) skillKeys.set(skills, skills.map(nameKey));
  return skillKeys.get(skills) ?? [];
}

export function lackingSkills({ workers }: Project, shift: Pick<Shift, 'worker' | 'skills'>, job: Job): string[] {
  const [own, added] = [keysOf(workers[shift.worker].skills), shift.skills && keysOf(shift.skills)];
  return keysOf(job.skills).flatMap((skill, at) => (own.includes(skill) || added?.includes(skill) ? [] : job.skills[at]));
}

export const skills: Rule = (project) =>
  project.jobs.some((job) => job.skills.length > 0)
    ? {
        placement: {
          keyOf: (job) => job.skills.join('\n'),
          cost: (shift, job) => barredIf(lackingSkills(project, shift, job).length > 0),
          breach: (shift, job) => ({
            rule: 'skill',
            shift,
            job,
            say: (words) =>
              `${words.worker(shift)} lacks ${skillsPhrase(lackingSkills(project, project.shifts[shift.index], project.jobs[job]))} for ${words.job(job)}.`,
          }),
        },
      }
    : undefined;

/** A pinned job stays with its worker, and a worker who only stays to finish takes nothing new. */
export const pins: Rule = ({ jobs, shifts, workers }) =>
  jobs.some((job) => job.worker !== undefined) || shifts.some((shift) => shift.closed)
    ? {
        placement: {
          keyOf: ({ worker, started = false }) => `${worker} ${started}`,
          cost: (shift, { worker = shift.worker, started }) => barredIf(worker !== shift.worker || (shift.closed === true && !started)),
          breach: (shift, job) => ({
            rule: 'worker',
            shift,
            job,
            say(words) {
              const { worker = shift.worker } = jobs[job];
              return worker === shift.worker
                ? `${words.worker(shift)} is no longer there for ${words.job(job)}.`
                : `${words.job(job)} is pinned to ${workers[worker].name}, not ${words.worker(shift)}.`;
            },
          }),
        },
      }
    : undefined;

export const days: Rule = ({ jobs }) =>
  jobs.some((job) => job.day ?? job.suspended)
    ? {
        placement: {
          keyOf: ({ day, suspended }) => suspended ?? `${day?.start} ${day?.end}`,
          cost: (shift, { day, suspended = false }) =>
            barredIf(suspended || (day !== undefined && (shift.start >= day.end || shift.end <= day.start))),
          breach: (shift, job) => ({
            rule: 'day',
            shift,
            job,
            say: (words) =>
              `${words.job(job)} is ${jobs[job].suspended ? 'suspended' : `for another day than ${words.owned(shift, 'shift')}`}.`,
          }),
        },
      }
    : undefined;

export const banned: Rule = ({ jobs }) =>
  jobs.some((job) => job.never?.length)
    ? {
        placement: {
          keyOf: (job) => job.never?.join(),
          cost: (shift, job) => barredIf(job.never?.includes(shift.worker) === true),
          breach: (shift, job) => ({
            rule: 'never',
            shift,
            job,
            say: (words) => `${words.worker(shift)} is never to be sent to ${words.job(job)}.`,
          }),
        },
      }
    : undefined;

export function isUnpreferred(shift: Pick<Shift, 'worker'>, job: Job): boolean {
  return job.prefer !== undefined && !job.prefer.includes(shift.worker);
}

export const preference: Rule = ({ jobs, settings: { preferenceCost = 0 } }) =>
  preferenceCost > 0 && jobs.some((job) => job.prefer)
    ? {
        placement: {
          term: 'preferences',
          keyOf: (job) => job.prefer?.join(),
          cost: (shift, job) => (isUnpreferred(shift, job) ? preferenceCost : 0),
        },
      }
    : undefined;
