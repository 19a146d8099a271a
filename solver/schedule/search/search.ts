import type { Assignment } from '../../../model/project.ts';
import { Budget } from '../../core/budget.ts';
import { outranks, SAME_TRAVEL, type Standing, tieMargin } from '../../methods/oracles/oracle.ts';
import { SpreadTracker } from '../overtime/spread-tracker.ts';
import type { Random } from '../../core/random.ts';
import type { Instance } from '../instance.ts';
import type { ColumnPool } from '../master/columns.ts';
import { Neighbours } from './neighbours.ts';
import { Recreate } from './recreate.ts';
import { Solution, type Scope, UNPLACED } from './solution.ts';
import { Ruin } from './ruin.ts';
import { joined, type PlanCost } from './plan-cost.ts';
import { Absences } from './absences.ts';
import { SolverFault } from '../../core/bounds.ts';
import { evaluate, mended } from '../evaluate.ts';
import { withStarted } from '../started.ts';
import { Wording } from '../wording.ts';

export interface SearchRequest {
  readonly budget: Budget;
  /** As much of it as is valid is kept. */
  readonly start?: Assignment;
  /** Searches from a new first plan. The start is still the plan to beat. */
  readonly afresh?: boolean;
  /** How far to wander from the start: 1 for a cold search, less to refine, and 0 to settle only the tie-breaks. */
  readonly heat?: number;
  /** Which stretch of a longer run this is, from 0 to 1. Before the end it returns the plan in hand, and not the best. */
  readonly span?: readonly [number, number];
  readonly scope?: Scope;
  /** Jobs around which most steps should work. */
  readonly focus?: readonly number[];
  /** The temperature's scale, where another search has learnt it. */
  readonly usualLoss?: number;
  /** No plan scores more, so on reaching it the search stops. */
  readonly bound?: number;
  /** Gets the shifts of the plans near the best. */
  readonly pool?: ColumnPool;
  readonly onImprove?: (plan: Assignment) => void;
}

const BATCH = 16;
const COOLING = 0.02;
const STEPS_FOR_FULL_HEAT = 200;
/**
 * Heat makes every route dearer than it could be, so one that barely pays would close for good. A cold search therefore adds this many
 * times the temperature to each prize, less and less until this share of its run.
 */
const SUBSIDY = 1.5;
const SUBSIDISED_SHARE = 0.7;
/** Where travel costs this share of a plan's score, jobs are left out for their cost, and not for want of time. */
const DEAR_TRAVEL = 0.25;
const HARVEST_WITHIN_LOSSES = 1;
const PRESSING_HEAT = 0.1;
/** While pressing, the plan in hand may lack this many more jobs than the best. */
const MOST_EXCHANGED = 3;
const STEPS_BETWEEN_REPORTS = 4096;

/** Filling a plan may take this long even when time is up, since half a plan is of little use. */
const GRACE_SECONDS = 1;
const withGrace = (budget: Budget): Budget => Budget.ofSeconds(Math.max(budget.secondsLeft(), GRACE_SECONDS));

function towardsMedian(estimate: number, sample: number): number {
  return estimate === 0 ? sample : estimate * (sample > estimate ? 1.02 : 1 / 1.02);
}

/** Ruin and recreate under simulated annealing. One object serves many calls, and keeps its neighbour lists. */
export class Search {
  /** A running median of what a step for the worse loses, which sets the scale of the temperature. */
  usualLoss = 0;
  /** The best score that the last run came to by its own steps, among plans that lack no more than its best. */
  reached = -Infinity;
  /** The same for travel between plans of equal value, and the share of that which is now bearable. */
  private usualDetour = 0;
  private cooled = 1;
  readonly neighbours: Neighbours;
  private readonly instance: Instance;
  private readonly random: Random;
  private readonly solution: Solution;
  private readonly absences: Absences;
  /** Required jobs are left out, and placing them comes before all else. */
  private pressing = false;
  private readonly ruin: Ruin;
  private readonly recreate: Recreate;
  private readonly planCost: PlanCost | undefined;

  constructor(
    instance: Instance,
    random: Random,
    { neighbours = new Neighbours(instance), planCost }: { neighbours?: Neighbours; planCost?: PlanCost } = {},
  ) {
    this.instance = instance;
    this.random = random;
    this.neighbours = neighbours;
    this.planCost = joined(planCost, instance.spreadMinutes === undefined ? undefined : new SpreadTracker(instance));
    this.solution = new Solution(instance);
    this.absences = new Absences(instance, this.solution);
    this.ruin = new Ruin(instance, this.solution, neighbours, random);
    this.ruin.exchangesTails = !this.planCost?.steer && !this.planCost?.tryJob;
    this.recreate = new Recreate(instance, this.solution, neighbours, random, this.planCost);
  }

  run(
    prizes: Float64Array,
    {
      budget,
      start,
      afresh,
      heat = 1,
      span: [from, to] = [0, 1],
      scope,
      focus = [],
      usualLoss,
      bound = Infinity,
      pool,
      onImprove,
    }: SearchRequest,
  ): Assignment {
    const { solution, instance } = this;
    this.usualLoss = usualLoss ?? this.usualLoss;
    this.absences.reset();
    this.reached = -Infinity;
    this.pressing = false;
    let best = this.begin(withStarted(instance, start && mended(instance, start)), prizes, scope);
    if (solution.movable.length === 0 || instance.shifts.length === 0) return solution.savedPlan();
    if (!scope) best = this.fill(best, withGrace(budget));
    let current = best;
    if (afresh) current = this.startGenerously(prizes, withGrace(budget));
    this.recreate.travelIsDear = !instance.stationary && current.travel * instance.travelRate >= DEAR_TRAVEL * current.score;
    const subsidised = heat === 1 && this.recreate.travelIsDear;
    let reportDue = 0;
    let unreported = true;
    for (let progress = budget.progress(), steps = 0; progress < 1; progress = budget.progress(), steps += BATCH) {
      if (best.missing === 0 && best.score >= bound - tieMargin(bound)) break;
      if (onImprove && unreported && steps >= reportDue) {
        onImprove(solution.savedPlan());
        [unreported, reportDue] = [false, steps + STEPS_BETWEEN_REPORTS];
      }
      const wasPressing = this.pressing;
      this.pressing = heat > 0 && this.absences.press(best.missing, progress);
      this.ruin.focus = this.pressing ? this.absences.waiting : focus;
      this.recreate.thrifty = this.pressing;
      if (wasPressing && !this.pressing && outranks(best, current)) current = this.begin(solution.savedPlan(), prizes, scope);
      // A large project gets few steps per job, and cannot afford to wander as far.
      const stepsPerJob = steps / Math.max(progress, 1e-3) / (to - from) / solution.movable.length;
      const stage = from + (to - from) * progress;
      const cooled = Math.min(1, Math.sqrt(stepsPerJob / STEPS_FOR_FULL_HEAT)) * COOLING ** stage;
      const temperature = this.usualLoss * heat * cooled;
      this.cooled = (heat || 1) * cooled;
      this.recreate.subsidy = subsidised ? SUBSIDY * temperature * Math.max(0, 1 - stage / SUBSIDISED_SHARE) : 0;
      for (let step = 0; step < BATCH; step++) {
        current = this.step(current, temperature, pool, best);
        if (current.score > this.reached && current.missing <= best.missing) this.reached = current.score;
        if (!outranks(current, best)) continue;
        best = current;
        solution.save();
        unreported = true;
      }
      budget.spend(BATCH);
    }
    [this.recreate.thrifty, this.recreate.subsidy] = [false, 0];
    if (to < 1 ? current.missing <= best.missing : outranks(current, best)) solution.save();
    if (!scope) this.fill(this.begin(solution.savedPlan(), prizes), withGrace(budget));
    const [breach] = solution.timetable ? evaluate(instance, solution.savedPlan()).breaches : [];
    if (breach) throw new SolverFault(`The search made an invalid plan. ${breach.say(new Wording(instance))}`);
    return solution.savedPlan();
  }

  private begin(plan: Assignment | undefined, prizes: Float64Array, scope?: Scope): Standing {
    const { solution, planCost } = this;
    solution.load(plan, prizes, scope);
    solution.save();
    planCost?.load(solution.routes);
    return this.less(solution.standing(), planCost?.cost ?? 0);
  }

  private less(standing: Standing, cost: number): Standing {
    const { missing, score, count, travel, unevenness } = standing;
    return cost === 0 ? standing : { missing, score: score - cost, count, travel, unevenness };
  }

  /** Leaves the best plan saved, and goes on from a fuller one. */
  private startGenerously(prizes: Float64Array, budget: Budget): Standing {
    const { solution, recreate, planCost } = this;
    solution.load(undefined, prizes);
    planCost?.load(solution.routes);
    recreate.placeAll([...solution.movable], budget, { generously: true });
    planCost?.atLeast(solution.touched);
    const full = this.less(solution.standing(), planCost?.exactly() ?? 0);
    planCost?.keep();
    solution.keep();
    return full;
  }

  /** Adds every job that fits and pays. */
  private fill(before: Standing, budget: Budget): Standing {
    const { solution, recreate, planCost } = this;
    recreate.placeAll(
      solution.movable.filter((job) => solution.shiftOf[job] === UNPLACED),
      budget,
    );
    planCost?.atLeast(solution.touched);
    const after = this.less(solution.standing(), planCost?.exactly() ?? 0);
    if (!outranks(after, before)) {
      solution.takeBack();
      return before;
    }
    planCost?.keep();
    solution.keep();
    solution.save();
    return after;
  }

  private step(current: Standing, temperature: number, pool: ColumnPool | undefined, best: Standing): Standing {
    const { solution, random, planCost } = this;
    planCost?.vary?.(random);
    const loose = this.ruin.apply();
    if (!loose) {
      solution.takeBack();
      return current;
    }
    this.recreate.apply(loose);
    const plain = solution.standing();
    if (this.pressing) return this.press(current, plain, best);
    const subsidy = this.recreate.subsidy * (plain.count - current.count);
    const bearable =
      plain.missing < current.missing
        ? Infinity
        : subsidy + Math.max(tieMargin(plain.score), -temperature * Math.log(1 - random.fraction()));
    let next = this.less(plain, planCost?.atLeast(solution.touched) ?? 0);
    if (planCost && current.score - next.score <= bearable) next = this.less(plain, planCost.exactly());
    const loss = current.score - next.score;
    let accepted = next.missing <= current.missing && loss <= bearable;
    if (next.missing === current.missing) {
      if (Math.abs(loss) <= tieMargin(next.score)) accepted &&= this.acceptsTie(current, next);
      else if (loss > 0 && !this.ruin.relinked) this.usualLoss = towardsMedian(this.usualLoss, loss);
    }
    if (!accepted) {
      solution.takeBack();
      return current;
    }
    if (pool && Math.abs(loss) > 1e-9 && best.score - next.score < HARVEST_WITHIN_LOSSES * this.usualLoss) {
      for (const { shift, jobs, cost } of solution.touched)
        if (jobs.length > 0) pool.add(shift.kind, jobs, solution.timetable?.tracks[shift.index].cost ?? cost);
    }
    planCost?.keep();
    solution.keep();
    return next;
  }

  /** Takes a step that places jobs that have waited longer or, failing any change in those, saves time on the road. */
  private press(current: Standing, plain: Standing, best: Standing): Standing {
    const { solution, planCost } = this;
    const mayLackMore = this.absences.lacksFewMore(MOST_EXCHANGED);
    const accepted =
      plain.missing < best.missing ||
      ((mayLackMore || plain.missing <= current.missing) &&
        (solution.relief === 0 ? this.acceptsDetour(current, plain) : solution.relief > 0));
    if (!accepted) {
      solution.takeBack();
      return current;
    }
    planCost?.atLeast(solution.touched);
    const next = this.less(plain, planCost?.exactly() ?? 0);
    planCost?.keep();
    solution.keep();
    return next;
  }

  /** Between plans of equal value the search anneals on travel, so that it stays short even where it costs nothing. */
  private acceptsTie(current: Standing, next: Standing): boolean {
    if (next.count === current.count && next.travel > current.travel + SAME_TRAVEL) return this.acceptsDetour(current, next);
    return next.missing > 0 || !outranks(current, next) || this.random.fraction() < 0.05;
  }

  private acceptsDetour(current: Standing, next: Standing): boolean {
    const detour = next.travel - current.travel;
    if (detour <= SAME_TRAVEL) return true;
    this.usualDetour = towardsMedian(this.usualDetour, detour);
    return detour <= -this.usualDetour * (this.pressing ? PRESSING_HEAT : this.cooled) * Math.log(1 - this.random.fraction());
  }
}
