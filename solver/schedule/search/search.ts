import type { Assignment } from '../../../model/project.ts';
import { Budget } from '../../core/budget.ts';
import { outranks, SAME_TRAVEL, type Standing, tieMargin } from '../../methods/oracles/oracle.ts';
import { SpreadTracker } from '../overtime/spread-tracker.ts';
import type { Random } from '../../core/random.ts';
import type { Instance } from '../instance.ts';
import type { ColumnPool } from '../master/columns.ts';
import { Neighbours } from './neighbours.ts';
import { type Cutoff, Recreate } from './recreate.ts';
import { Solution, type Scope, UNPLACED } from './solution.ts';
import { Ruin } from './ruin.ts';
import { joined, type PlanCost } from './plan-cost.ts';
import { Annealing, towardsMedian } from './annealing.ts';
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
const HARVEST_WITHIN_LOSSES = 1;
const PRESSING_HEAT = 0.1;
/** While pressing, the plan in hand may lack this many more jobs than the best. */
const MOST_EXCHANGED = 3;
const STEPS_BETWEEN_REPORTS = 4096;

/** Filling a plan may take this long even when time is up, since half a plan is of little use. */
const GRACE_SECONDS = 1;
const withGrace = (budget: Budget): Budget => Budget.ofSeconds(Math.max(budget.secondsLeft(), GRACE_SECONDS));

/** Ruin and recreate under simulated annealing. One object serves many calls, and keeps its neighbour lists. */
export class Search {
  /** The best score that the last run came to by its own steps, among plans that lack no more than its best. */
  reached = -Infinity;
  /** A running median of the travel that a step adds between plans of equal value. */
  private usualDetour = 0;
  readonly annealing: Annealing;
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
    this.annealing = new Annealing(instance, this.solution, neighbours);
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
    const { solution, instance, annealing } = this;
    this.absences.reset();
    this.reached = -Infinity;
    this.pressing = false;
    let best = this.begin(withStarted(instance, start && mended(instance, start)), prizes, scope);
    if (solution.movable.length === 0 || instance.shifts.length === 0) return solution.savedPlan();
    if (!scope) best = this.fill(best, withGrace(budget));
    let current = best;
    if (afresh) current = this.startGenerously(prizes, scope, withGrace(budget));
    annealing.begin(current, heat, usualLoss);
    this.recreate.travelIsDear = annealing.travelIsDear;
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
      const stepsPerJob = steps / Math.max(progress, 1e-3) / (to - from) / solution.movable.length;
      annealing.cool(from + (to - from) * progress, stepsPerJob, steps);
      this.recreate.subsidy = annealing.subsidy;
      for (let step = 0; step < BATCH; step++) {
        current = this.step(current, pool, best);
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
  private startGenerously(prizes: Float64Array, scope: Scope | undefined, budget: Budget): Standing {
    const { solution, recreate, planCost } = this;
    solution.load(scope && solution.savedPlan().map((jobs, shift) => (scope.shifts.includes(shift) ? [] : jobs)), prizes, scope);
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

  private step(current: Standing, pool: ColumnPool | undefined, best: Standing): Standing {
    const { solution, random, planCost, annealing } = this;
    planCost?.vary?.(random);
    const loose = this.ruin.apply();
    const luck = -annealing.temperature * Math.log(1 - random.fraction());
    // Most steps are refused. Each job that goes in only adds cost, so that is usually clear before the last.
    const whole = planCost !== undefined || current.missing > 0 || annealing.measuresNext();
    if (!loose || !this.recreate.apply(loose, whole ? undefined : this.cutoffFor(current, luck))) {
      solution.takeBack();
      return current;
    }
    const plain = solution.standing();
    if (this.pressing) return this.press(current, plain, best);
    const subsidy = annealing.subsidy * (plain.count - current.count) + annealing.shiftSubsidy * solution.opened();
    const bearable = plain.missing < current.missing ? Infinity : subsidy + Math.max(tieMargin(plain.score), luck);
    let next = this.less(plain, planCost?.atLeast(solution.touched) ?? 0);
    if (planCost && current.score - next.score <= bearable) next = this.less(plain, planCost.exactly());
    const loss = current.score - next.score;
    let accepted = next.missing <= current.missing && loss <= bearable;
    if (next.missing === current.missing) {
      if (Math.abs(loss) <= tieMargin(next.score)) accepted &&= this.acceptsTie(current, next);
      else if (loss > 0 && whole && !this.ruin.relinked) annealing.usualLoss = towardsMedian(annealing.usualLoss, loss);
    }
    if (!accepted) {
      solution.takeBack();
      return current;
    }
    if (pool && Math.abs(loss) > 1e-9 && this.reached - next.score < HARVEST_WITHIN_LOSSES * annealing.usualLoss) {
      for (const { shift, jobs, cost } of solution.touched)
        if (jobs.length > 0) pool.add(shift.kind, jobs, solution.timetable?.tracks[shift.index].cost ?? cost);
    }
    planCost?.keep();
    solution.keep();
    return next;
  }

  /** After the ruin. `luck` is the loss that this step may get away with. */
  private cutoffFor(current: Standing, luck: number): Cutoff {
    const { solution, annealing, instance } = this;
    return {
      least: current.score + annealing.subsidy * current.count - luck - annealing.shiftSubsidy * Math.max(0, solution.opened()),
      travelSaved: Math.max(0, current.travel - solution.standing().travel) * instance.travelRate,
    };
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
    return detour <= -this.usualDetour * (this.pressing ? PRESSING_HEAT : this.annealing.cooled) * Math.log(1 - this.random.fraction());
  }
}
