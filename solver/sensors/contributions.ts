import type { Budget } from '../budget.ts';
import { sensorGuarantee } from './guarantee.ts';
import type { Placement, SensorProblem } from './problem.ts';

/** Gives up the sensors that add nothing, and finds how far the guarantee falls without each of the rest. */
export function trimSensors<Plan>(problem: SensorProblem<Plan>, start: Placement<Plan>, budget: Budget): { placement: Placement<Plan>; adds: Map<number, number> } {
  let placement = start;
  const adds = new Map<number, number>();
  for (;;) {
    const sensor = placement.chosen.find((chosen) => !adds.has(chosen));
    if (sensor === undefined || budget.over()) return { placement, adds };
    const without = sensorGuarantee(problem, placement.chosen.filter((chosen) => chosen !== sensor), budget, !problem.oracle.exact);
    if (without.value >= placement.value - 1e-9) {
      placement = without;
      adds.clear();
    } else if (!budget.over()) {
      adds.set(sensor, placement.value - without.value);
    }
  }
}
