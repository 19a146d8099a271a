import type { Assignment } from '../../model/project.ts';
import type { Instance } from './instance.ts';
import type { Breach } from './rules/rule.ts';
import { bestTiming } from './timing/best-timing.ts';
import { breachesOf } from './timing/breaches.ts';
import { Timetable } from './timing/timetable.ts';
import { SECOND } from './timing/working-time.ts';
import { cached } from '../core/numbers.ts';

export interface Evaluation {
  /** With the waits and breaks that it was timed by. */
  readonly plan: Assignment;
  readonly breaches: readonly Breach[];
  /** Of its shifts and of the rules across them. */
  readonly cost: number;
  /** Its times, good until the instance's next evaluation. */
  readonly timetable: Timetable;
}

// The search over break places and resource orders stops once it has timed about this many jobs in all.
const MOST_RETIMED = 20_000;
const PATIENCE_BY_HAND = 12;

const timetables = new WeakMap<Instance, Timetable>();

function judged(timetable: Timetable, plan: Assignment = timetable.plan()): Evaluation {
  return { plan, breaches: breachesOf(timetable), cost: timetable.cost, timetable };
}

function asItStands(timetable: Timetable, plan: Assignment): Evaluation {
  timetable.load(plan);
  return judged(timetable, timetable.instance.coupled ? undefined : plan);
}

/** Works out the earliest waits. One that cannot be had is passed over, and shows as a breach. */
function withEarliestWaits(timetable: Timetable, plan: Assignment): Evaluation {
  const { precedence, patience } = timetable;
  timetable.load(plan);
  if (plan.formerStarts) precedence.fill(Infinity);
  for (const [job, instant] of plan.formerStarts ?? []) precedence[job] = instant;
  const tied = [...new Set(plan.flat())].filter((job) => timetable.instance.ties.tied[job]);
  const starts = new Map(tied.map((job) => [job, timetable.usualStart(job)]));
  for (const job of tied.sort((a, b) => (starts.get(a) ?? 0) - (starts.get(b) ?? 0))) timetable.review(job);
  [timetable.lenient, timetable.patience] = [true, PATIENCE_BY_HAND + tied.length / 8];
  timetable.settle();
  [timetable.lenient, timetable.patience] = [false, patience];
  precedence.fill(NaN);
  return judged(timetable);
}

/** Waits that were written down are rounded to the second, and may move by as much. */
function retimed(timetable: Timetable, plan: Assignment): Assignment | undefined {
  const { jobCount, origin } = timetable.instance;
  const written = [...(plan.waits ?? [])];
  if (plan.waits) {
    timetable.lastWaits = new Float64Array(jobCount).fill(-Infinity);
    for (const [job, instant] of written) timetable.lastWaits[job] = instant - origin + SECOND;
  }
  const waits = plan.waits && new Map(written.map(([job, instant]) => [job, instant - SECOND]));
  const found = bestTiming(timetable, Object.assign([...plan], { waits }), { mostNodes: 1 + MOST_RETIMED / (jobCount + 20) });
  timetable.lastWaits = undefined;
  return found.plan;
}

/** Times a plan and judges it by every rule. The gate, `check`, the reasons and the drag preview all come through here. */
export function evaluate(instance: Instance, plan: Assignment): Evaluation {
  const timetable = cached(timetables, instance, () => new Timetable(instance));
  const time = (): Evaluation => (plan.waits || !timetable.clock.waits ? asItStands : withEarliestWaits)(timetable, plan);
  const first = time();
  if (first.breaches.length === 0 || !instance.coupled) return first;
  const better = retimed(timetable, plan);
  return better ? asItStands(timetable, better) : time();
}

/** The same routes, to be timed afresh, with the old starts as the order at each resource. */
export function rerouted(instance: Instance, plan: Assignment, routes: Assignment): Assignment {
  if (!instance.rules.includes('resources')) return [...routes];
  const { timetable } = evaluate(instance, plan);
  const tied = plan.flat().filter((job) => instance.ties.tied[job]);
  return Object.assign([...routes], { formerStarts: new Map(tied.map((job) => [job, timetable.usualStart(job) + instance.origin])) });
}

/** A valid plan, by leaving out the jobs at fault. */
export function mended(instance: Instance, plan: Assignment): Assignment {
  let found = evaluate(instance, plan);
  if (found.breaches.length > 0 && plan.waits) found = evaluate(instance, rerouted(instance, plan, plan));
  while (found.breaches.length > 0) {
    const { plan: routes, breaches } = found;
    const firsts = [...Map.groupBy(breaches, ({ shift }) => shift).values()].map(([breach]) => breach);
    const gone = new Set(firsts.map(({ job, shift }) => job ?? routes[shift.index].at(-1)));
    const fewer = routes.map((jobs) => jobs.filter((job) => !gone.has(job)));
    found = evaluate(instance, rerouted(instance, routes, fewer));
  }
  return found.plan;
}
