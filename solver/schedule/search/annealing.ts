import { sum } from '../../core/numbers.ts';
import type { Standing } from '../../methods/oracles/oracle.ts';
import type { Instance } from '../instance.ts';
import type { Neighbours } from './neighbours.ts';
import type { Solution } from './solution.ts';

/** The last temperature as a share of the first. Where travel sets the scale, it is twice this. */
const COOLING = 0.02;
const STEPS_FOR_FULL_HEAT = 200;
/**
 * Heat makes every route dearer than it could be, so one that barely pays would close for good. A cold search therefore adds this many
 * times the temperature to each prize, less and less until this share of its run.
 */
const SUBSIDY = 1.5;
const SUBSIDISED_SHARE = 0.7;
/** Shifts that are far from full are there for the windows, and are as hard to open again. An idle one gets this many subsidies. */
const IDLE_SHIFT_SUBSIDY = 12;
const STEPS_BETWEEN_SURVEYS = 512;
/** Where travel costs this share of a plan's score, jobs are left out for their cost, and not for want of time. */
const DEAR_TRAVEL = 0.25;
/** The first steps all run to their end, to measure the usual loss. After them one in so many does. */
const FIRST_MEASURED = 500;
const STEPS_PER_MEASURE = 16;

export function towardsMedian(estimate: number, sample: number): number {
  return estimate === 0 ? sample : estimate * (sample > estimate ? 1.02 : 1 / 1.02);
}

/** The temperature of a search, and the subsidies that fade with it. Its scale is measured, so it suits any currency. */
export class Annealing {
  /** A running median of what a step for the worse loses. */
  usualLoss = 0;
  temperature = 0;
  /** The temperature as a share of its scale. */
  cooled = 1;
  /** On each job in the plan, and on each shift in use. */
  subsidy = 0;
  shiftSubsidy = 0;
  travelIsDear = false;
  private readonly instance: Instance;
  private readonly solution: Solution;
  private readonly neighbours: Neighbours;
  private heat = 1;
  /** Losses on long, free routes are small beside what it takes to reshape them, so travel has a scale of its own. */
  private travelShare = 0;
  private idleShare = 0;
  private steps = 0;

  constructor(instance: Instance, solution: Solution, neighbours: Neighbours) {
    this.instance = instance;
    this.solution = solution;
    this.neighbours = neighbours;
  }

  /** For a run from the plan in hand. Another search may have measured the `usualLoss`. */
  begin({ travel, score }: Standing, heat: number, usualLoss = 0): void {
    const { instance, solution } = this;
    const travelCost = travel * instance.travelRate;
    this.heat = heat;
    this.travelIsDear = !instance.stationary && travelCost >= DEAR_TRAVEL * score;
    if (usualLoss > 0) [this.usualLoss, this.steps] = [usualLoss, FIRST_MEASURED];
    this.travelShare = 0;
    if (travelCost === 0 || solution.timetable || !this.travelIsDear) return;
    // All that a step can change: the plan's costs, and the prizes of its optional jobs.
    const prizes = sum(
      solution.routes.flatMap((route) => route.jobs),
      (job) => solution.prizes[job] + (instance.required[job] ? 0 : Math.abs(solution.prizes[job])),
    );
    this.travelShare = travelCost / Math.max(travelCost, prizes - instance.fixedCost - score);
  }

  /** The `stage` runs from 0 to 1. A large project gets few steps per job, and cannot afford to wander as far. */
  cool(stage: number, stepsPerJob: number, stepsTaken: number): void {
    const { travelShare, heat } = this;
    const cooled = Math.min(1, Math.sqrt(stepsPerJob / STEPS_FOR_FULL_HEAT)) * (COOLING * (1 + travelShare)) ** stage;
    const tripCost = travelShare > 0 ? this.neighbours.radius() * this.instance.travelRate : 0;
    this.temperature = (travelShare * tripCost + (1 - travelShare) * this.usualLoss) * heat * cooled;
    this.cooled = (heat || 1) * cooled;
    this.subsidy = heat === 1 && this.travelIsDear ? SUBSIDY * this.temperature * Math.max(0, 1 - stage / SUBSIDISED_SHARE) : 0;
    if (travelShare > 0 && stepsTaken % STEPS_BETWEEN_SURVEYS === 0) {
      const used = this.solution.routes.filter((route) => route.jobs.length > 0);
      this.idleShare = sum(used, (route) => 1 - route.fullness) / Math.max(1, used.length);
    }
    this.shiftSubsidy = IDLE_SHIFT_SUBSIDY * travelShare * this.idleShare ** 2 * this.subsidy;
  }

  /** Whether the next step must run to its end, even once it is sure to be refused. */
  measuresNext(): boolean {
    return ++this.steps < FIRST_MEASURED || this.steps % STEPS_PER_MEASURE === 0;
  }
}
