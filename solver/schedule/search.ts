import type { Assignment } from '../../model/project.ts';
import type { Budget } from '../budget.ts';
import { range } from '../numbers.ts';
import { outranks, type Standing, tieMargin } from '../oracles/oracle.ts';
import type { Random } from '../random.ts';
import type { Instance } from './instance.ts';
import { Neighbours } from './neighbours.ts';
import { Recreate } from './recreate.ts';
import { Roster, UNPLACED } from './roster.ts';
import { Ruin } from './ruin.ts';

export interface SearchRequest {
  readonly budget: Budget;
  readonly start?: Assignment;
  /** How far to wander from the start: 1 for a cold search, less to refine. */
  readonly heat?: number;
  /** No plan scores more, so on reaching it the search only evens out the workloads. */
  readonly bound?: number;
  readonly onImprove?: (plan: Assignment) => void;
}

const BATCH = 16;
const FIRST_TEMPERATURE = 0.3;
const COOLING = 0.03;
const REPORT_EVERY_MS = 100;

/** Ruin and recreate under simulated annealing. One object serves many calls, and keeps its neighbour lists. */
export class Search {
  private readonly instance: Instance;
  private readonly random: Random;
  private readonly roster: Roster;
  private readonly ruin: Ruin;
  private readonly recreate: Recreate;
  /** A running median of what a step for the worse loses, which sets the scale of the temperature. */
  private usualLoss = 0;

  constructor(instance: Instance, random: Random) {
    const neighbours = new Neighbours(instance);
    this.instance = instance;
    this.random = random;
    this.roster = new Roster(instance);
    this.ruin = new Ruin(instance, this.roster, neighbours, random);
    this.recreate = new Recreate(instance, this.roster, neighbours, random);
  }

  run(prizes: Float64Array, { budget, start, heat = 1, bound = Infinity, onImprove }: SearchRequest): Assignment {
    const { roster, instance } = this;
    roster.load(start, prizes);
    roster.save();
    if (instance.jobCount === 0 || instance.shifts.length === 0) return roster.savedPlan();
    let best = this.fill();
    let current = best;
    let unreported = true;
    let reportedAt = -Infinity;
    let evening = 2000 + 20 * instance.jobCount;
    for (let progress = budget.progress(), steps = 0; progress < 1 && evening > 0; progress = budget.progress(), steps += BATCH) {
      if (onImprove && unreported && performance.now() > reportedAt + REPORT_EVERY_MS) {
        onImprove(roster.savedPlan());
        [unreported, reportedAt] = [false, performance.now()];
      }
      // A large project gets few steps per job, and cannot afford to wander as far.
      const stepsPerJob = steps / Math.max(progress, 1e-3) / instance.jobCount;
      const temperature = this.usualLoss * FIRST_TEMPERATURE * heat * Math.min(1, Math.sqrt(stepsPerJob / 1000)) * COOLING ** progress;
      for (let step = 0; step < BATCH; step++) {
        current = this.step(current, temperature);
        if (!outranks(current, best)) continue;
        best = current;
        roster.save();
        unreported = true;
      }
      budget.spend(BATCH);
      if (best.missing === 0 && best.score >= bound - tieMargin(bound)) evening -= BATCH;
    }
    roster.load(roster.savedPlan(), prizes);
    this.fill();
    return roster.savedPlan();
  }

  /** Adds every job that fits and pays. */
  private fill(): Standing {
    const { roster, recreate } = this;
    for (const job of recreate.firstOrder(range(this.instance.jobCount).filter((other) => roster.shiftOf[other] === UNPLACED))) recreate.placeWell(job);
    roster.keep();
    roster.save();
    return roster.standing();
  }

  private step(current: Standing, temperature: number): Standing {
    const { roster, random } = this;
    this.recreate.apply(this.ruin.apply());
    const next = roster.standing();
    const loss = current.score - next.score;
    let accepted = next.missing < current.missing;
    if (next.missing === current.missing) {
      if (loss > tieMargin(next.score)) {
        this.usualLoss = this.usualLoss === 0 ? loss : this.usualLoss * (loss > this.usualLoss ? 1.02 : 1 / 1.02);
        accepted = loss < -temperature * Math.log(1 - random.fraction());
      } else {
        accepted = next.missing > 0 || !outranks(current, next) || random.fraction() < 0.05;
      }
    }
    if (accepted) roster.keep();
    else roster.takeBack();
    return accepted ? next : current;
  }
}
