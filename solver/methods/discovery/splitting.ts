import { highest, sum } from '../../core/numbers.ts';
import type { SensorProblem } from './problem.ts';
import { isFractional, type Relaxed } from './relaxation.ts';

/** How a node came from its parent. */
export interface Split {
  readonly sensor: number;
  readonly taken: boolean;
  /** How far that moved the sensor's share. */
  readonly step: number;
}

const LEAST_STEP = 0.05;
/** How many observations the mean of all sensors counts as, for one that has few of its own. */
const PRIOR_WEIGHT = 0.3;
const STAKE_POWER = 0.3;

const doubt = (share: number): number => share * (1 - share);

/** The branching rule. It prefers a sensor whose choice and worst reading are both fractional, and whose pseudo-costs are high. */
export class Splitting<Plan> {
  private readonly problem: SensorProblem<Plan>;
  /** By direction, then by sensor and last for all: the falls seen for each unit of step, and their count. */
  private readonly falls: readonly { total: number; count: number }[][];

  constructor(problem: SensorProblem<Plan>) {
    this.problem = problem;
    this.falls = [0, 1].map(() => [...problem.sensors, undefined].map(() => ({ total: 0, count: 0 })));
  }

  record({ sensor, taken, step }: Split, fall: number): void {
    for (const seen of [this.falls[Number(taken)][sensor], this.falls[Number(taken)][this.problem.sensors.length]]) {
      seen.total += Math.max(0, fall) / Math.max(step, LEAST_STEP);
      seen.count++;
    }
  }

  choose({ choices, readings }: Relaxed): number | undefined {
    const { sensors, set } = this.problem;
    const stake = (sensor: number): number => sum(sensors[sensor].items, (item) => set.drops[item] * (doubt(readings[item]) + 0.01));
    const record = (sensor: number): number =>
      this.falls.reduce((product, side) => {
        const usual = (side[sensors.length].total + 1e-12) / (side[sensors.length].count + 1);
        return (product * (side[sensor].total + PRIOR_WEIGHT * usual)) / (side[sensor].count + PRIOR_WEIGHT) / usual;
      }, 1);
    const fractional = [...choices.keys()].filter((sensor) => isFractional(choices[sensor]));
    return highest(fractional, (sensor) => doubt(choices[sensor]) * stake(sensor) ** STAKE_POWER * record(sensor));
  }
}
