/** Any few workers absent, and any few jobs known to take their longest time. */
import { anyWords } from '../../../../model/fallbacks/words.ts';
import { NOTHING_HAPPENS } from '../../../../model/outlook.ts';
import type { Assignment, Project } from '../../../../model/project.ts';
import type { Budget } from '../../../core/budget.ts';
import { cached, highest, range, sum } from '../../../core/numbers.ts';
import { ShiftClock } from '../../../schedule/timing/clock.ts';
import { Instance } from '../../../schedule/instance.ts';
import type { Worst } from '../../../methods/uncertainty/value-set.ts';
import type { ScenarioSet } from './scenario-set.ts';
import { type Scenario, scenarioIn, disrupted, disruptionWords, needsWorker, worthOf } from './scenario.ts';
import { type DisruptionSet, worstAbsence, worstDisruption } from './worst-disruption.ts';
import type { Plans } from '../../../methods/k-adaptability/problem.ts';
import { ELIGIBILITY_RULES, type RuleId } from '../../../schedule/rules/index.ts';
import { valuesOf } from '../../project-drops.ts';

export interface Disruption extends Scenario {
  readonly absent: readonly number[];
  readonly long: readonly number[];
}

/** Past this many days, only the absences are listed; and past this many of those, only the single ones. */
const MOST_LISTED = 130;
/** Under these a long job hurts its own shift only, and no more than a further overrun would, so shifts are judged one by one. */
const RULES_BY_SHIFT: readonly RuleId[] = [...ELIGIBILITY_RULES, 'preference', 'priorities', 'turnover', 'travelModes'];
/** Under other rules each set of long jobs is a project of its own. They may hold this many jobs in all. */
const MOST_JOBS_COPIED = 20_000;

function subsetsOf(items: readonly number[], most: number, mostSubsets: number): number[][] | undefined {
  const subsets: number[][] = [[]];
  for (const subset of subsets) {
    for (const item of subset.length < most ? items : []) if (item > (subset.at(-1) ?? -1)) subsets.push([...subset, item]);
    if (subsets.length > mostSubsets) return undefined;
  }
  return subsets;
}

/** A plan that is valid here is valid whichever `count` jobs are known to run long. Such jobs add to the week's hours too. */
function guardedAgainst({ settings, workers, ...project }: Project, count: number): Project {
  const extras = project.jobs.map((job) => job.maxDuration - job.duration).sort((a, b) => b - a);
  const spare = sum(extras.slice(0, count));
  return {
    ...project,
    workers: workers.map(({ maxWeekMinutes: most, ...worker }) => ({ ...worker, maxWeekMinutes: most && Math.max(0, most - spare) })),
    settings: { ...settings, overrunsPerShift: settings.overrunsPerShift + count },
  };
}

export class Disruptions implements ScenarioSet, DisruptionSet {
  readonly usual: Disruption;
  readonly listed: readonly Disruption[];
  readonly mildest: readonly Scenario[];
  readonly troubles: readonly Scenario[];
  readonly atOnce: number;
  readonly complete: boolean;
  readonly keepsTimes: boolean;
  readonly mostLong: number;
  /** The listed days include those with long jobs. */
  readonly listsLongJobs: boolean;
  readonly workers: readonly number[];
  readonly base: Instance;
  /** A copy whose durations are changed for the length of one walk. */
  private readonly scratch: Instance;
  private readonly clocks = new Map<number, ShiftClock>();
  private readonly values: Float64Array;
  private readonly byShift: boolean;
  /** Every set of long jobs, where they are few enough to try. */
  private readonly longs: number[][] | undefined;
  private readonly attended = new Map<string, Scenario>();

  constructor(base: Instance) {
    const { project, travel, extra } = base;
    const { absences, overrunJobs = 0 } = project.settings;
    const sure = new Set(project.measures.flatMap((measure) => (measure.bought && 'worker' in measure ? [measure.worker] : [])));
    const stretchy = range(base.jobCount).filter((job) => extra[job] > 0);
    [this.base, this.scratch, this.values] = [base, new Instance(project, { travel }), valuesOf(project)];
    this.workers = [...new Set(project.shifts.map(({ worker }) => worker))].filter((worker) => !sure.has(worker)).sort((a, b) => a - b);
    this.atOnce = Math.min(this.workers.length, Math.floor(absences + 1e-9));
    this.mostLong = Math.min(stretchy.length, Math.floor(overrunJobs + 1e-9));
    this.keepsTimes = this.mostLong === 0;
    this.byShift = base.usesOnly(RULES_BY_SHIFT);
    this.longs = subsetsOf(stretchy, this.mostLong, MOST_JOBS_COPIED / base.jobCount);
    const everyAbsence = subsetsOf(this.workers, this.atOnce, MOST_LISTED);
    const absents = everyAbsence ?? [[], ...this.workers.map((worker) => [worker])];
    const longs = subsetsOf(stretchy, this.mostLong, MOST_LISTED / absents.length) ?? [[]];
    this.complete = everyAbsence !== undefined && (this.mostLong === 0 || longs.length > 1);
    this.listed = longs.flatMap((long) => absents.map((absent) => this.scenario(absent, long)));
    this.listsLongJobs = longs.length > 1;
    this.usual = this.listed[0];
    this.mildest = [this.usual];
    this.troubles = this.atOnce === 0 ? [this.usual] : this.workers.map((worker) => this.scenario([worker], []));
  }

  scenario(absent: readonly number[], long: readonly number[]): Disruption {
    const { values } = this;
    const { project, shifts, fixedCost } = this.base;
    const scenario: Disruption = {
      absent,
      long,
      values,
      get name() {
        return disruptionWords(project, absent, long).join('; ') || NOTHING_HAPPENS;
      },
      project: () => disrupted(project, absent, long),
      costOf: (shift, jobs) =>
        absent.includes(shifts[shift].worker) && needsWorker(project, shift, jobs) ? Infinity : this.costWith(shift, jobs, long, 0),
      worth: (plan) => (this.byShift ? worthOf(scenario, plan, fixedCost) : this.worthWithout(absent, long, plan)),
    };
    return scenario;
  }

  /** Stands for every day with these absences. A plan is worth no less on any of them. */
  guarded(scenario: Scenario): Scenario {
    const { absent } = scenario as Disruption;
    if (this.mostLong === 0) return scenario;
    const plain = this.scenario(absent, []);
    const project = (): Project => guardedAgainst(plain.project(), this.mostLong);
    const parts = [...disruptionWords(this.base.project, absent, []), `${anyWords(this.mostLong, 'job runs', 'jobs run')} long`];
    const worth = (plan: Assignment): number => {
      if (!this.byShift) return this.worthWithout(absent, 'any', plan);
      const usual = plain.worth(plan);
      return usual === -Infinity
        ? usual
        : usual -
            this.harm(
              plan.map((jobs, shift) => this.rises(shift, jobs, [], this.mostLong)),
              this.mostLong,
            );
    };
    return { ...plain, name: parts.join('; ').replace(/^any/, 'Any'), project, worth };
  }

  worst(plans: Plans<Assignment>, budget: Budget): Worst<Scenario> {
    if (this.byShift) return worstDisruption(this, plans, budget);
    const assignments = plans.map(({ plan }) => plan);
    const found = (this.longs ?? ['any' as const]).map((long): Worst<Scenario> => {
      const worths = plans.map(({ plan, cost }) => this.worthWithout([], long, plan) - cost);
      const { value, absent = [] } = worstAbsence(this, assignments, worths, this.atOnce, budget);
      return { value, scenario: long === 'any' ? this.guarded(this.scenario(absent, [])) : this.scenario(absent, long) };
    });
    return highest(found, ({ value }) => -value) ?? found[0];
  }

  beyond(plans: readonly Assignment[], budget: Budget): Scenario | undefined {
    const { value, absent } = worstAbsence(
      this,
      plans,
      plans.map((plan) => (this.usual.worth(plan) > -Infinity ? 0 : -Infinity)),
      this.atOnce + 1,
      budget,
    );
    return value === -Infinity && absent ? this.scenario(absent, []) : undefined;
  }

  costWith(shift: number, jobs: readonly number[], long: readonly number[], more: number): number {
    const { scratch, base } = this;
    const clock = cached(this.clocks, more, () => new ShiftClock(scratch, base.overruns + more));
    for (const job of long) [scratch.duration[job], scratch.extra[job]] = [base.project.jobs[job].maxDuration, 0];
    const cost = clock.costOf(scratch.shifts[shift], jobs);
    for (const job of long) [scratch.duration[job], scratch.extra[job]] = [base.duration[job], base.extra[job]];
    return cost;
  }

  rises(shift: number, jobs: readonly number[], long: readonly number[], most: number): number[] {
    const count = Math.min(most, jobs.length - this.base.overruns);
    const cost = this.costWith(shift, jobs, long, 0);
    if (count <= 0 || this.costWith(shift, jobs, long, count) <= cost) return [0];
    return range(count + 1).map((more) => this.costWith(shift, jobs, long, more) - cost);
  }

  harm(rises: readonly (readonly number[])[], most: number): number {
    const harms = new Float64Array(most + 1);
    for (const own of rises) {
      for (let count = own.length > 1 ? most : 0; count > 0; count--) {
        for (let here = Math.min(count, own.length - 1); here > 0; here--)
          harms[count] = Math.max(harms[count], harms[count - here] + own[here]);
      }
    }
    return harms[most];
  }

  /** The plan is judged as a whole. */
  private worthWithout(absent: readonly number[], long: readonly number[] | 'any', plan: Assignment): number {
    const { project, travel, shifts } = this.base;
    if (shifts.some(({ index, worker }) => absent.includes(worker) && needsWorker(project, index, plan[index]))) return -Infinity;
    return cached(this.attended, String(long), () =>
      scenarioIn('', new Instance(long === 'any' ? guardedAgainst(project, this.mostLong) : disrupted(project, [], long), { travel })),
    ).worth(plan);
  }
}
