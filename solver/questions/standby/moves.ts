import type { Assignment } from '../../../model/project.ts';
import { highest, range } from '../../core/numbers.ts';
import type { Random } from '../../core/random.ts';
import { evaluate, rerouted } from '../../schedule/evaluate.ts';
import type { Instance } from '../../schedule/instance.ts';
import { ShiftClock } from '../../schedule/timing/clock.ts';
import type { RoughOdds } from '../risk/rough.ts';
import { daysOfShifts, type Policy } from './assessor.ts';
import type { Standby } from './call-by.ts';

/** Where a job is, or could go. `at` is a shift or a day. */
type Place = { readonly kind: 'firm' | 'standby'; readonly at: number } | { readonly kind: 'left' };

const RELUCTANCES = [0, 0.15, 0.3, 0.45, 0.6, 0.75];
/** A firm list that the rough odds find this much riskier than the level is not worth a replay. */
const MOST_EXTRA_RISK = 0.15;

/** Random small changes to a policy that keep every rule. */
export class Moves {
  private readonly instance: Instance;
  private readonly rough: RoughOdds;
  private readonly level: number;
  private readonly most: number;
  private readonly random: Random;
  private readonly clock: ShiftClock;
  private readonly dayOf: readonly number[];
  /** Tied jobs stay where the firm plan has them. */
  private readonly movable: readonly number[];

  constructor(instance: Instance, rough: RoughOdds, level: number, most: number, random: Random) {
    [this.instance, this.rough, this.level, this.most, this.random] = [instance, rough, level, most, random];
    [this.clock, this.dayOf] = [new ShiftClock(instance), daysOfShifts(instance)];
    this.movable = range(instance.jobCount).filter((job) => !instance.ties.tied[job] && instance.shiftsFor(job).length > 0);
  }

  /** Undefined where the change that it drew cannot be made. */
  next(policy: Policy): Policy | undefined {
    const { random, movable, instance } = this;
    if (movable.length === 0) return undefined;
    const draw = random.fraction();
    if (draw < 0.04) return this.retuned(policy);
    const waiting = policy.lists.flat();
    const job = draw < 0.3 && waiting.length > 0 ? random.pick(waiting).job : random.pick(movable);
    const from = this.placeOf(policy, job);
    if (random.fraction() < 0.3) {
      const { index } = random.pick(instance.shiftsFor(job));
      const to = random.pick<Place>([{ kind: 'firm', at: index }, { kind: 'standby', at: this.dayOf[index] }, { kind: 'left' }]);
      return this.changed(policy, [[job, from, to]]);
    }
    const other = random.pick(movable);
    const to = this.placeOf(policy, other);
    return this.changed(policy, [
      [job, from, to],
      [other, to, from],
    ]);
  }

  /** Gives a standby job another place in its list, or another reluctance. */
  private retuned({ plan, lists }: Policy): Policy | undefined {
    const { random } = this;
    const day = random.below(lists.length);
    const list = lists[day];
    if (list.length === 0) return undefined;
    const at = random.below(list.length);
    const changed =
      random.fraction() < 0.5
        ? list.with(at, { ...list[at], reluctance: random.pick(RELUCTANCES) })
        : list.toSpliced(at, 1).toSpliced(random.below(list.length), 0, list[at]);
    return { plan, lists: lists.with(day, changed) };
  }

  private placeOf({ plan, lists }: Policy, job: number): Place {
    const shift = plan.findIndex((jobs) => jobs.includes(job));
    if (shift >= 0) return { kind: 'firm', at: shift };
    const day = lists.findIndex((list) => list.some((standby) => standby.job === job));
    return day >= 0 ? { kind: 'standby', at: day } : { kind: 'left' };
  }

  private changed(policy: Policy, moves: readonly (readonly [job: number, from: Place, to: Place])[]): Policy | undefined {
    const { instance } = this;
    const [[, first, second]] = moves;
    if (JSON.stringify(first) === JSON.stringify(second)) return undefined;
    const lacking = moves.reduce(
      (all, [job, from, to]) => all + instance.ranking.weights[job] * (Number(from.kind === 'firm') - Number(to.kind === 'firm')),
      0,
    );
    if (lacking > 0 || !moves.every(([job, , to]) => this.mayGo(job, to))) return undefined;
    const [routes, lists] = [[...policy.plan], [...policy.lists]];
    for (const [job, from] of moves) {
      if (from.kind === 'firm') routes[from.at] = routes[from.at].filter((own) => own !== job);
      if (from.kind === 'standby') lists[from.at] = lists[from.at].filter((own) => own.job !== job);
    }
    for (const [job, , to] of moves) {
      if (to.kind === 'standby') lists[to.at] = this.listWith(lists[to.at], job);
      if (to.kind === 'firm') routes[to.at] = this.routeWith(to.at, routes[to.at], job);
    }
    if (lists.some((list) => list.length > this.most)) return undefined;
    const plan = this.timed(policy.plan, routes);
    return plan && { plan, lists };
  }

  private mayGo(job: number, to: Place): boolean {
    const { instance, dayOf } = this;
    if (to.kind !== 'standby') return to.kind === 'left' || instance.mayDo(instance.shifts[to.at], job);
    const { required, value } = instance.project.jobs[job];
    return !required && value > 0 && instance.shiftsFor(job).some(({ index }) => dayOf[index] === to.at);
  }

  /** Longer jobs are called first, as shorter ones can still be called later. */
  private listWith(list: readonly Standby[], job: number): Standby[] {
    const { duration } = this.instance;
    const at = list.findIndex((other) => duration[other.job] < duration[job]);
    return list.toSpliced(at < 0 ? list.length : at, 0, { job, reluctance: RELUCTANCES[1] });
  }

  private routeWith(at: number, jobs: readonly number[], job: number): readonly number[] {
    const shift = this.instance.shifts[at];
    if (this.clock.ignoresOrder(shift, jobs, job)) return [...jobs, job];
    const orders = range(jobs.length + 1).map((position) => jobs.toSpliced(position, 0, job));
    return highest(orders, (order) => -this.clock.costOf(shift, order)) ?? orders[0];
  }

  /** The new routes as a valid plan; or the very plan as before, where they are the same. */
  private timed(before: Assignment, routes: Assignment): Assignment | undefined {
    const { instance, rough, clock } = this;
    const changed = instance.shifts.filter(({ index }) => routes[index] !== before[index]);
    if (changed.length === 0) return before;
    for (const shift of changed) {
      if (clock.costOf(shift, routes[shift.index]) === Infinity) return undefined;
      rough.guess(shift, routes[shift.index]);
      if (routes[shift.index].length > 1 && rough.risk > this.level + MOST_EXTRA_RISK) return undefined;
    }
    if (!instance.coupled) return routes;
    const kept = evaluate(instance, Object.assign([...routes], { waits: before.waits, breaks: breaksBeside(before, routes) }));
    const { plan, breaches } = kept.breaches.length === 0 || !before.waits ? kept : evaluate(instance, rerouted(instance, before, routes));
    return breaches.length === 0 ? plan : undefined;
  }
}

/** The breaks of the shifts that have not changed. */
const breaksBeside = (before: Assignment, routes: Assignment): Assignment['breaks'] =>
  before.breaks && new Map([...before.breaks].filter(([shift]) => routes[shift] === before[shift]));
