import type { Candidate, Oracle } from '../oracles/oracle.ts';
import type { Pool } from '../oracles/pool.ts';
import type { DropSet } from '../uncertainty/drop-set.ts';

export interface SensorOption {
  /** The uncertain items that it shows. */
  readonly items: readonly number[];
  readonly cost: number;
}

/** Choose sensors, read them, plan, and then suffer the drops that are still allowed. */
export interface SensorProblem<Plan> {
  readonly oracle: Oracle<Plan>;
  readonly set: DropSet;
  readonly sensors: readonly SensorOption[];
  readonly allowance: number;
  /** Starts with at least one plan. The methods add those that they find. */
  readonly pool: Pool<Plan>;
}

/** A choice of sensors with what it guarantees. */
export interface Placement<Plan> {
  readonly chosen: readonly number[];
  readonly value: number;
  /** Whatever the sensors show, one of these plans guarantees `value`. */
  readonly backing: readonly Candidate<Plan>[];
  /** No plan that the oracle can find would raise the value. */
  readonly settled: boolean;
}
