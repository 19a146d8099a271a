import type { LeftJob } from '../../../model/plan.ts';
import { formatCount, formatList, formatMinutes, formatMoney } from '../../../model/format.ts';
import type { Assignment } from '../../../model/project.ts';
import type { Budget } from '../../core/budget.ts';
import { cached, range } from '../../core/numbers.ts';
import { jobsIn, workload } from '../../schedule/candidate.ts';
import { ShiftClock, TOLERANCE, working } from '../../schedule/timing/clock.ts';
import type { Instance, ShiftTimes } from '../../schedule/instance.ts';
import type { DropSet } from '../../methods/uncertainty/drop-set.ts';
import { type Fit, fitAmong, fitOnAny } from './fitting.ts';
import { Wording } from '../../schedule/wording.ts';
import { ELIGIBILITY_RULES } from '../../schedule/rules/index.ts';
import { type Reason, tooHeavy, unqualified, WholePlanTrials } from './rule-reasons.ts';

const UNEXPLAINED: Reason = { reason: 'unplaced', message: 'This plan has no place for it.' };
const SUSPENDED: Reason = { reason: 'suspended', message: 'It is suspended, so it is not missed.' };
const DONE_EARLIER: Reason = { reason: 'suspended', message: 'It was done before these shifts.' };
const WAITS: Reason = { reason: 'link', message: 'Every gap that it fits is needed for other jobs to keep their times together.' };
// More overtime than this is no remedy that a planner would consider.
const LONGEST_REMEDY_MINUTES = 240;
const MOST_SWAPS_TRIED = 400;

/** Each reason is a trial that the evaluator ran on this plan, so it is true of this plan. */
class Explainer {
  private readonly instance: Instance;
  private readonly set: DropSet;
  private readonly plan: Assignment;
  private readonly whyNot: string;
  private readonly budget: Budget;
  private readonly words: Wording;
  private readonly clocks = new Map<number, ShiftClock>();
  private readonly costs: readonly number[];
  /** By shift: its working minutes less its jobs' usual ones. */
  private readonly spare: readonly number[];
  private readonly trials: WholePlanTrials | undefined;
  private readonly swaps = new Map<readonly ShiftTimes[], { shift: ShiftTimes; other: number }[]>();

  constructor(instance: Instance, set: DropSet, plan: Assignment, budget: Budget, whyNot: string) {
    this.whyNot = whyNot;
    this.budget = budget;
    this.instance = instance;
    this.set = set;
    this.plan = plan;
    this.words = new Wording(instance);
    this.trials = instance.usesOnly(ELIGIBILITY_RULES) ? undefined : new WholePlanTrials(instance, plan, this.words);
    this.costs = instance.shifts.map((shift) => this.clock().costOf(shift, plan[shift.index]));
    this.spare = instance.shifts.map(
      (shift) => working(shift, shift.limit) - shift.start + TOLERANCE - workload(instance, plan[shift.index]),
    );
  }

  explain(job: number): Reason {
    const { instance, trials } = this;
    const shifts = instance.shiftsFor(job);
    const fitsAlone = shifts.some((shift) => fitAmong(this.clock(), shift, [], job)?.excess === 0);
    const barred = !fitsAlone || instance.people[job] > 1 ? unqualified(instance, job) : undefined;
    if (barred) return barred;
    if (!fitsAlone) return tooHeavy(instance, job) ?? this.overruns(job, () => []) ?? trials?.obstacle(job) ?? this.outOfHours(job);
    const jobsOn = (shift: ShiftTimes): readonly number[] => this.plan[shift.index];
    const fit = fitOnAny(
      this.clock(),
      shifts.filter((shift) => this.costs[shift.index] < Infinity),
      jobsOn,
      job,
      (shift) => this.costs[shift.index],
    );
    const needy = trials?.needsAnother(job);
    if (needy) return needy;
    const valid = fit?.excess !== 0 ? undefined : instance.coupled ? trials?.cheapest(job) : fit;
    if (valid) return this.unprofitable(job, valid);
    const obstacle = trials?.obstacle(job);
    if (obstacle || fit?.excess === 0) return obstacle ?? WAITS;
    const reason = this.overruns(job, jobsOn) ?? (instance.ranking.weights[job] > 0 ? this.clash(job) : this.displaced(job));
    return { ...reason, message: reason.message + this.overtimeRemedy(fit) };
  }

  private clock(overruns: number = this.instance.overruns): ShiftClock {
    return cached(this.clocks, overruns, () => new ShiftClock(this.instance, overruns));
  }

  private overtimeRemedy(fit: Fit | undefined): string {
    // More overtime on one shift may break a rule across shifts.
    if (!fit || this.instance.coupled || fit.excess > LONGEST_REMEDY_MINUTES) return '';
    if (this.instance.project.shifts[fit.shift.index].leavesEarly) return '';
    return ` It fits if ${this.words.owned(fit.shift, 'overtime limit')} rises by ${formatMinutes(Math.ceil(fit.excess - 1e-7))}.`;
  }

  private outOfHours(job: number): Reason {
    const { instance, words } = this;
    const shifts = instance.shifts.filter((shift) => instance.mayDo(shift, job));
    const { worker, day } = instance.project.jobs[job];
    if (instance.slots[job].length > 0 && instance.slots[job].every(({ open, lastStart, close }) => open > Math.min(lastStart, close)))
      return { reason: 'hours', message: 'Its time has passed.' };
    const pinned = worker === undefined ? undefined : instance.project.workers[worker].name;
    if (shifts.length === 0)
      return {
        reason: 'hours',
        message: `${pinned ? `${pinned}, to whom it is pinned, has no` : 'Nobody who can do it has a'} shift${day ? ' on its day' : ''}.`,
      };
    const { open, lastStart, close } = instance.slotsOn(shifts[0], job)[0];
    const limits =
      lastStart <= open
        ? [`start at ${words.time(open)}`]
        : [
            ...(open > shifts[0].start ? [`start no sooner than ${words.time(open)}`] : []),
            ...(lastStart < Math.min(close, shifts[0].limit) ? [`start by ${words.time(lastStart)}`] : []),
            ...(close < Infinity ? [`finish by ${words.time(close)}`] : []),
          ];
    const length = `${formatMinutes(instance.duration[job])}${instance.stationary ? '' : ' plus travel'}`;
    const needs = `It takes ${length}${limits.length > 0 ? ` and must ${formatList(limits)}` : ''}`;
    const remedy = this.overtimeRemedy(fitOnAny(this.clock(), shifts, () => [], job));
    const outside = `Even alone, that is outside the hours of ${pinned ?? 'everybody who can do it'}.`;
    return {
      reason: 'hours',
      message: `${needs}. ${outside}${remedy && remedy.replace('It fits', 'Alone, it fits')}`,
    };
  }

  private overruns(job: number, jobsOn: (shift: ShiftTimes) => readonly number[]): Reason | undefined {
    let found: { shift: ShiftTimes; allowed: number } | undefined;
    let shifts = this.instance.shiftsFor(job);
    for (let allowed = 0; allowed < this.instance.overruns; allowed++) {
      shifts = shifts.filter((shift) => fitAmong(this.clock(allowed), shift, jobsOn(shift), job)?.excess === 0);
      if (shifts.length === 0) break;
      found = { shift: shifts[0], allowed };
    }
    if (!found) return undefined;
    const { shift, allowed } = found;
    const beside = this.instance.required[job] && jobsOn(shift).length > 0 ? ` beside ${this.blockers(job, shift)}` : '';
    const condition = allowed === 0 ? 'nothing overruns' : `at most ${formatCount(allowed, 'job overruns', 'jobs overrun')}`;
    const caution = allowed === 0 ? 'no overruns' : `${formatCount(allowed, 'overrun')} per shift`;
    return {
      reason: 'overruns',
      message: `It fits ${this.words.owned(shift, 'shift')}${beside} only if ${condition}.`,
      offer: { setting: 'overruns_per_shift', value: String(allowed), label: `Plan with ${caution}` },
    };
  }

  private unprofitable(job: number, { shift, cost }: Fit): Reason {
    const { set, words, instance } = this;
    const items = jobsIn(instance, this.plan);
    const fall = set.drops[job] > 0 ? set.worst([...items, job]).drop - set.worst(items).drop : 0;
    const gain = set.values[job] - fall;
    if (instance.ranking.weights[job] > 0 || gain >= cost - 1e-9)
      return {
        reason: 'unplaced',
        message: `It is not in this plan, though it fits ${words.owned(shift, 'shift')}. ${this.whyNot}`.trim(),
      };
    const money = (amount: number): string => formatMoney(amount, instance.project.settings.currency);
    const costs = cost > 1e-9 ? `, and costs ${money(cost)} in its cheapest place, on ${words.owned(shift, 'shift')}` : '';
    return { reason: 'cost', message: `It does not pay: it adds ${money(gain)}${fall > 1e-9 ? ' on a bad day' : ''}${costs}.` };
  }

  /** A few jobs of a shift that between them keep this one out; with any one of those gone it would fit among the rest of them. */
  private blocking(job: number, shift: ShiftTimes): readonly number[] {
    let kept = this.plan[shift.index];
    for (const other of kept.toSorted((a, b) => this.instance.ranking.weights[a] - this.instance.ranking.weights[b])) {
      if (this.budget.over()) break;
      const rest = kept.filter((held) => held !== other);
      if (fitAmong(this.clock(), shift, rest, job)?.excess !== 0) kept = rest;
    }
    return kept;
  }

  private blockers(job: number, shift: ShiftTimes): string {
    return formatList(this.blocking(job, shift).map((other) => this.words.job(other)));
  }

  private clash(job: number): Reason {
    const shifts = this.instance.shiftsFor(job).filter((shift) => fitAmong(this.clock(), shift, [], job)?.excess === 0);
    const clashes = shifts.slice(0, 3).map((shift) => `with ${this.blockers(job, shift)} on ${this.words.owned(shift, 'shift')}`);
    const others =
      shifts.length > 3 ? `; nor is there room on the ${formatCount(shifts.length - 3, 'other shift')} that could take it` : '';
    return { reason: 'clash', message: `It clashes ${clashes.join('; ')}${others}.` };
  }

  private displaced(job: number): Reason {
    const { instance, set, plan, words } = this;
    const shifts = instance.shiftsFor(job);
    const swaps = cached(this.swaps, shifts, () =>
      shifts
        .flatMap((shift) => plan[shift.index].map((other) => ({ shift, other })))
        .sort((a, b) => instance.required[a.other] - instance.required[b.other] || set.values[a.other] - set.values[b.other]),
    );
    let trials = instance.coupled ? 0 : MOST_SWAPS_TRIED;
    const swap = swaps.find(
      ({ shift, other }) =>
        instance.duration[job] - instance.duration[other] <= this.spare[shift.index] &&
        trials-- > 0 &&
        !this.budget.over() &&
        fitAmong(
          this.clock(),
          shift,
          plan[shift.index].filter((held) => held !== other),
          job,
        )?.excess === 0,
    );
    if (!swap)
      return {
        reason: 'full',
        message:
          shifts.length === 1
            ? `${words.owned(shifts[0], 'shift')} has no room left for it.`
            : `None of the ${shifts.length} shifts that could take it has room left.`,
      };
    const worth = instance.required[swap.other]
      ? 'is required'
      : `is worth ${formatMoney(set.values[swap.other], instance.project.settings.currency)}`;
    return {
      reason: 'displaced',
      message: `It would fit ${words.owned(swap.shift, 'shift')} in place of ${words.job(swap.other)}, which ${worth}.`,
    };
  }
}

export function whyLeftOut(instance: Instance, set: DropSet, plan: Assignment, job: number, budget: Budget): string {
  return (instance.project.jobs[job].suspended ? SUSPENDED : new Explainer(instance, set, plan, budget, '').explain(job)).message;
}

/**
 * The jobs that a plan lacks, required and valuable ones first. Without a budget, or past it, they get no specific reason.
 * `whyNot` is what the question says of a job that would fit and pay.
 */
export function leftOut(instance: Instance, set: DropSet, plan: Assignment, budget?: Budget, whyNot = ''): LeftJob[] {
  const placed = new Set(plan.flat());
  const words = new Wording(instance);
  const explainer = budget && new Explainer(instance, set, plan, budget, whyNot);
  return range(instance.jobCount)
    .filter((job) => !placed.has(job))
    .sort((a, b) => instance.ranking.rankOf[a] - instance.ranking.rankOf[b] || set.values[b] - set.values[a])
    .map((job) => {
      const { id, name, suspended, doneEarlier, begun } = instance.project.jobs[job];
      const { required, priority } = begun ?? instance.project.jobs[job];
      const excuse = suspended && (doneEarlier ? DONE_EARLIER : SUSPENDED);
      const client = words.client(job);
      return {
        name,
        ...(excuse || (explainer && !budget.over() ? explainer.explain(job) : UNEXPLAINED)),
        required,
        value: set.values[job],
        ...(id !== undefined && { id }),
        ...(client !== undefined && { client }),
        ...(priority !== undefined && { priority }),
      };
    });
}
