import type { BrokenRule } from '../../../model/answer.ts';
import { formatList, formatMinutes } from '../../../model/format.ts';
import { nameKey } from '../../../model/names.ts';
import { ShiftClock, TOLERANCE } from '../../schedule/timing/clock.ts';
import type { Instance, ShiftTimes } from '../../schedule/instance.ts';
import type { Wording } from './wording.ts';

export function skillsPhrase(skills: readonly string[]): string {
  return `the ${skills.length === 1 ? 'skill' : 'skills'} ${formatList(skills)}`;
}

export function lackingSkills({ project }: Instance, worker: number, job: number): string[] {
  const has = new Set(project.workers[worker].skills.map(nameKey));
  return project.jobs[job].skills.filter((skill) => !has.has(nameKey(skill)));
}

/** Every rule that a shift breaks with these jobs in this order. */
export function brokenRules(instance: Instance, shift: ShiftTimes, jobs: readonly number[], words: Wording): BrokenRule[] {
  const broken: BrokenRule[] = [];
  const worker = words.worker(shift);
  const clock = new ShiftClock(instance);
  const when = (usual: number, limit: number): string => (usual > limit + TOLERANCE ? 'Even on a usual day' : 'On a bad day');
  clock.begin(shift);
  for (const index of jobs) {
    const { name: job, worker: pinned } = instance.project.jobs[index];
    const add = (rule: BrokenRule['rule'], message: string): number => broken.push({ rule, worker, job, message });
    if (!instance.hasSkills(shift.worker, index))
      add('skill', `${worker} lacks ${skillsPhrase(lackingSkills(instance, shift.worker, index))} for ${job}.`);
    if (pinned !== undefined && pinned !== shift.worker)
      add('worker', `${job} is pinned to ${instance.project.workers[pinned].name}, not ${worker}.`);
    if (!instance.isOnDay(shift, index)) add('day', `${job} is for another day than ${words.owned(shift, 'shift')}.`);
    const outcome = clock.visit(index);
    const { lastStart, close } = clock.slot;
    if (outcome === 'start')
      add(
        'start',
        `${when(clock.usualStart, lastStart)} ${worker} misses the start of ${job} at ${words.time(lastStart)} by ${formatMinutes(clock.worstStart - lastStart)}.`,
      );
    if (outcome === 'latest')
      add(
        'latest',
        `${when(clock.free[0], close)} ${worker} does not finish ${job} by ${words.time(close)}: up to ${formatMinutes(clock.worstFree - close)} late.`,
      );
  }
  if (jobs.length > 0 && !clock.goHome()) {
    const message = `${when(clock.usualBack, shift.limit)} ${words.owned(shift, 'shift')} runs past its limit of ${words.time(shift.limit)}, by up to ${formatMinutes(clock.worstBack - shift.limit)}.`;
    broken.push({ rule: 'end', worker, message });
  }
  return broken;
}
