import type { LeftJob, LeftReason } from '../../../model/plan.ts';
import { formatCount, formatList, formatMinutes, formatNumber } from '../../../model/format.ts';
import type { Assignment } from '../../../model/project.ts';
import { range } from '../../core/numbers.ts';
import { evaluate } from '../../schedule/evaluate.ts';
import type { Instance, ShiftTimes } from '../../schedule/instance.ts';
import { lackingSkills, skillsPhrase } from '../../schedule/rules/eligibility.ts';
import type { Breach } from '../../schedule/rules/rule.ts';
import { breachesOf } from '../../schedule/timing/breaches.ts';
import { Timetable } from '../../schedule/timing/timetable.ts';
import type { Wording } from '../../schedule/wording.ts';
import type { Fit } from './fitting.ts';

export type Reason = Pick<LeftJob, 'reason' | 'message' | 'offer'>;

const MOST_PLACES_TRIED = 40;
const MOST_PLACES_READ = 6;
/** The breaches that are a reason in themselves. The others are a want of time, which the caller explains better. */
const TELLING: readonly LeftReason[] = ['load', 'break', 'overlap', 'rest', 'week', 'people', 'link', 'resource'];

/** Why nobody may do a job, whatever the time. */
export function unqualified({ project }: Instance, job: number): Reason | undefined {
  const own = project.jobs[job];
  const { worker, skills, never = [], people = 1 } = own;
  const shifts = project.shifts.filter((shift) => shift.worker === (worker ?? shift.worker));
  const lacks = shifts.map((shift) => lackingSkills(project, shift, own));
  if (worker !== undefined) {
    const pinned = `It is pinned to ${project.workers[worker].name}`;
    const lacking = lacks.some((some) => some.length === 0) ? [] : lackingSkills(project, { worker }, own);
    if (lacking.length > 0) return { reason: 'skill', message: `${pinned}, who lacks ${skillsPhrase(lacking)}.` };
    return never.includes(worker) ? { reason: 'never', message: `${pinned}, who is never to be sent to it.` } : undefined;
  }
  if (shifts.length === 0) return undefined;
  const skilled = [...new Set(shifts.filter((_, at) => lacks[at].length === 0).map((shift) => shift.worker))];
  if (skilled.length === 0) {
    const unknown = skills.filter((skill) => lacks.every((lacking) => lacking.includes(skill)));
    const what = unknown.length > 0 ? skillsPhrase(unknown) : `${skillsPhrase(skills)} together`;
    return { reason: 'skill', message: `Nobody on shift has ${what}.` };
  }
  const allowed = skilled.filter((able) => !never.includes(able));
  if (allowed.length === 0) {
    const names = formatList(skilled.map((able) => project.workers[able].name));
    return { reason: 'never', message: `Only ${names} could do it, and ${skilled.length > 1 ? 'they are' : 'is'} never to be sent.` };
  }
  if (allowed.length >= people) return undefined;
  return { reason: 'people', message: `It needs ${people} people, and only ${formatCount(allowed.length, 'worker')} on shift may do it.` };
}

/** Its load is more than any shift that may do it can carry. */
export function tooHeavy(instance: Instance, job: number): Reason | undefined {
  const { project, overruns } = instance;
  const { load = 0, maxLoad = load } = project.jobs[job];
  const most = instance
    .shiftsFor(job)
    .reduce((largest, { index }) => Math.max(largest, project.shifts[index].capacity ?? Infinity), -Infinity);
  const worst = overruns > 0 ? maxLoad : load;
  if (most === -Infinity || worst <= most) return undefined;
  const amount = `${load > most ? '' : 'up to '}${formatNumber(load > most ? load : worst)}`;
  return { reason: 'load', message: `Its load of ${amount} is more than the largest capacity, ${formatNumber(most)}.` };
}

/** Tries jobs in the plan as a whole, under every rule. */
export class WholePlanTrials {
  private readonly instance: Instance;
  private readonly timetable: Timetable;
  private readonly words: Wording;
  private readonly known: ReadonlySet<string>;

  constructor(instance: Instance, plan: Assignment, words: Wording) {
    const { plan: timed, breaches } = evaluate(instance, plan);
    this.instance = instance;
    this.words = words;
    this.known = new Set(breaches.map(({ say }) => say(words)));
    this.timetable = new Timetable(instance);
    this.timetable.load(timed);
    this.timetable.breaks = undefined;
    this.timetable.patience = 20;
  }

  /** The job needs another that is left out. */
  needsAnother(job: number): Reason | undefined {
    const lacking = this.instance.ties.needs[job].filter((other) => this.timetable.shiftsOf[other].length === 0);
    if (lacking.length === 0) return undefined;
    return {
      reason: 'link',
      message: `It can be planned only with ${this.words.jobs(lacking)}, which ${lacking.length > 1 ? 'are' : 'is'} left out.`,
    };
  }

  /** The cheapest valid way found to add the job with all its people, the others keeping their order. */
  cheapest(job: number): Fit | undefined {
    const { timetable } = this;
    const [places, before] = [this.placesFor(job, true), timetable.cost];
    let best: Fit | undefined;
    let trials = 0;
    const extend = (from: number): void => {
      for (let at = from; at < places.length && trials++ < MOST_PLACES_TRIED ** 2; at++) {
        const { shift, position } = places[at];
        const mark = timetable.mark();
        if (!timetable.shiftsOf[job].includes(shift.index) && timetable.insert(shift, job, position) && timetable.settle()) {
          if (!timetable.isStaffed(job)) extend(at + 1);
          else if (!best || timetable.cost - before < best.cost) best = { shift, cost: timetable.cost - before, excess: 0 };
        }
        timetable.rollback(mark);
      }
    };
    extend(0);
    return best;
  }

  /** Where there would be time for it, the rule that stands in its way. */
  obstacle(job: number): Reason | undefined {
    const { timetable, instance, words } = this;
    const { people } = instance;
    if (people[job] > 1 && this.placesFor(job, true).length > 0)
      return { reason: 'people', message: `It needs ${people[job]} people at once, and this plan has no such time free.` };
    const withinLoad = this.placesFor(job, true);
    for (const { shift, position } of (withinLoad.length > 0 ? withinLoad : this.placesFor(job, false)).slice(0, MOST_PLACES_READ)) {
      timetable.lenient = true;
      timetable.insert(shift, job, position);
      timetable.settle();
      const breaches = breachesOf(timetable).filter(({ say }) => !this.known.has(say(words)));
      timetable.lenient = false;
      timetable.rollback();
      const reasonOf = ({ rule }: Breach): LeftReason | undefined => TELLING.find((telling) => telling === rule);
      const there = `There is time for it on ${words.owned(shift, 'shift')}`;
      const reason = breaches.length > 0 && breaches.every(reasonOf) ? reasonOf(breaches[0]) : undefined;
      if (reason) return { reason, message: `${there}, but then: ${breaches[0].say(words)}` };
      if (shift.floatingBreak && timetable.clock.costOf(shift, timetable.tracks[shift.index].jobs.toSpliced(position, 0, job)) === Infinity)
        return { reason: 'break', message: `${there}, but then no room for its break of ${formatMinutes(shift.floatingBreak.minutes)}.` };
    }
    return undefined;
  }

  /** The gaps in which the shift by itself has time for the job, with its break aside, nearest first. */
  private placesFor(job: number, withinLoad: boolean): { shift: ShiftTimes; position: number }[] {
    const { clock, tracks } = this.timetable;
    const places: { shift: ShiftTimes; position: number; cost: number }[] = [];
    clock.skipsBreaks = true;
    for (const shift of this.instance.shiftsFor(job)) {
      const { jobs, travelMinutes } = tracks[shift.index];
      for (const position of range(jobs.length + 1)) {
        clock.begin(shift);
        const inTime = jobs.toSpliced(position, 0, job).every((next) => ['ok', withinLoad || 'resource'].includes(clock.visit(next)));
        if (inTime && clock.goHome()) places.push({ shift, position, cost: clock.travelMinutes + clock.leg - travelMinutes });
      }
    }
    clock.skipsBreaks = false;
    return places.sort((a, b) => a.cost - b.cost).slice(0, MOST_PLACES_TRIED);
  }
}
