/** The mend that covers what can be covered, by rank, with the fewest changes. Costs only settle ties. */
import type { Assignment, Project } from '../../../model/project.ts';
import type { ReplanQuestion } from '../../../model/today/replanning.ts';
import type { Budget } from '../../core/budget.ts';
import { sum } from '../../core/numbers.ts';
import type { Random } from '../../core/random.ts';
import { type Schedule, scheduleOf } from '../../schedule/candidate.ts';
import { Incumbent } from '../../schedule/incumbent.ts';
import type { Instance } from '../../schedule/instance.ts';
import { Search } from '../../schedule/search/search.ts';
import { costCeiling } from '../cost-ceiling.ts';
import { everyPlan } from '../every-plan.ts';
import { ChangeTracker, type Homes } from './moves.ts';
import type { Region } from './reach.ts';

/** A job that is not ranked is worth this many changes, and that many more for each average value that it has. */
const CHANGES_PER_JOB = 1.5;
const CHANGES_PER_VALUE = 2;
const STEPS = { perJobWaiting: 40, pressingPerJob: 400, homingPerMove: 400 };
const PRESSING_HEAT = 0.1;
const HOMING_HEAT = 0.1;

export interface Stakes {
  /** Of one change: more than a change could save. */
  readonly price: number;
  readonly prizes: Float64Array;
}

/** For the search: optional jobs that the old plan did without lose their rank, which would else be worth any upheaval. */
export function withoutWaitingList(project: Project, homes: Homes): Project {
  const isWaiting = (at: number): boolean =>
    !project.jobs[at].required && project.jobs[at].priority !== undefined && homes.shiftsOf[at].length === 0;
  if (!project.jobs.some((_, at) => isWaiting(at))) return project;
  return { ...project, jobs: project.jobs.map((job, at) => (isWaiting(at) ? { ...job, priority: undefined } : job)) };
}

/** With `fills`, a job that the old plan did not have is taken on for its value, and counts as no change. */
export function stakesOf(instance: Instance, homes: Homes, fills: boolean): Stakes {
  const { project, shifts, people } = instance;
  const planned = project.jobs.filter((_, job) => homes.shiftsOf[job].length > 0);
  const meanValue = sum(planned, ({ value }) => Math.abs(value)) / planned.length || 1;
  const price = 10 * (1 + meanValue + costCeiling(instance) / Math.max(1, shifts.length));
  const prizes = Float64Array.from(project.jobs, ({ value }, job) =>
    homes.shiftsOf[job].length > 0
      ? price * (CHANGES_PER_JOB * people[job] + (CHANGES_PER_VALUE * Math.max(0, value)) / meanValue)
      : fills
        ? value + price * people[job]
        : 0,
  );
  return { price, prizes };
}

interface Request extends Stakes {
  readonly homes: Homes;
  readonly kept: Assignment;
  readonly region: Region;
  readonly allowance: number;
  readonly fills: boolean;
  readonly fallbacks: ReplanQuestion['fallbacks'];
  readonly follow?: boolean;
  readonly random: Random;
  readonly budget: Budget;
  readonly onImprove: (plan: Assignment) => void;
}

/** A prepared plan, on the shifts that may change, after what has started there. */
function following({ project }: Instance, prepared: Assignment, { kept, region }: Request): Assignment {
  const fixed = new Set(kept.flatMap((jobs, shift) => jobs.filter((job) => !region.open[shift] || project.jobs[job].started)));
  return kept.map((jobs, shift) => [
    ...jobs.filter((job) => fixed.has(job)),
    ...(region.open[shift] ? prepared[shift].filter((job) => !fixed.has(job) && !project.jobs[job].suspended) : []),
  ]);
}

function searchFor(incumbent: Incumbent, request: Request): void {
  const { instance } = incumbent;
  const { homes, region, price, prizes, allowance, fills, random, budget } = request;
  const search = new Search(instance, random, { planCost: new ChangeTracker(homes, { price, allowance, open: region.open }) });
  const lacking = (): number[] => {
    const held = new Set(incumbent.best.items);
    return region.scope.jobs.filter((job) => !held.has(job));
  };
  const moved = (): number[] => incumbent.best.plan.flatMap((jobs, shift) => jobs.filter((job) => !homes.wasOn(shift, job)));
  function run(share: number, steps: number, heat: number, focus: readonly number[]): void {
    const part = budget.share(share);
    const timed = part.repeatable || steps < 5000 * part.secondsLeft() ? part.atMost(steps) : part;
    incumbent.offer(search.run(prizes, { budget: timed, start: incumbent.best.plan, heat, focus, scope: region.scope }));
  }
  run(0.25, STEPS.perJobWaiting * region.waiting.length, 0, region.waiting);
  const ranked = lacking().filter((job) => instance.ranking.weights[job] > 0);
  if (ranked.length > 0) run(0.75, STEPS.pressingPerJob * region.scope.jobs.length, PRESSING_HEAT, ranked);
  const unsettled = [...moved(), ...lacking()];
  if (unsettled.length > 0) run(1, STEPS.homingPerMove * (2 + unsettled.length), fills ? 0 : HOMING_HEAT, unsettled);
}

/** `exact` says that every plan was tried. */
export function fewestChanges(instance: Instance, request: Request): { plan: Assignment; exact: boolean; fallback?: string } {
  const { homes, kept, region, price, prizes, allowance, fallbacks = [], follow, budget, onImprove } = request;
  const judge = (plan: Assignment): Schedule => {
    const plain = scheduleOf(instance, plan);
    const changes = sum(plan.entries(), ([shift, jobs]) => homes.changes(shift, jobs));
    return { ...plain, cost: plain.cost + (homes.moves(plan) > allowance ? Infinity : price * changes) };
  };
  const incumbent = new Incumbent(instance, prizes, judge(kept), { judge, onImprove: ({ plan }) => onImprove(plan) });
  if (region.waiting.length === 0) return { plan: kept, exact: false };
  const holding = fallbacks
    .map(({ name, plan }) => ({ name, schedule: judge(following(instance, plan, request)) }))
    .filter(({ schedule }) => schedule.cost < Infinity)
    .sort((a, b) => a.schedule.missing - b.schedule.missing || a.schedule.cost - b.schedule.cost);
  if (follow && holding.length > 0) return { plan: holding[0].schedule.plan, exact: false, fallback: holding[0].name };
  const listed = region.whole && instance.spreadMinutes === undefined ? everyPlan(instance, budget.share(0.3)) : undefined;
  if (listed) for (const plan of listed) incumbent.offer(plan);
  else searchFor(incumbent, request);

  const { best } = incumbent;
  const covered = ({ items }: Schedule): number => sum(items, (job) => (homes.shiftsOf[job].length > 0 ? prizes[job] : 0));
  const prepared = holding
    .filter(({ schedule }) => (schedule.missing - best.missing || covered(best) - covered(schedule) - 1e-6) <= 0)
    .find(({ schedule }) => homes.moves(schedule.plan) <= 2 * homes.moves(best.plan) && homes.moves(schedule.plan) > 0);
  return { plan: (prepared?.schedule ?? best).plan, exact: listed !== undefined, fallback: prepared?.name };
}
