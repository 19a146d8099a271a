import type { Budget } from '../../core/budget.ts';
import { type LinearProgram, withProgram } from '../../core/lp/highs.ts';
import { cannotBeat } from '../../core/lp/tree.ts';
import { sum } from '../../core/numbers.ts';
import { scoreOf } from '../../methods/oracles/oracle.ts';
import { scheduleOf } from '../candidate.ts';
import type { Instance } from '../instance.ts';
import type { Incumbent } from '../incumbent.ts';
import type { KnapsackRelaxation } from '../pricing/knapsack-relaxation.ts';
import { AssignmentModel } from './assignment-model.ts';
import { costliestSpread } from './spread.ts';
import { ELIGIBILITY_RULES } from '../rules/index.ts';

const FIRST_GAP = 0.02;
const MOST_PLACINGS = 6000;

type Overruns = ReadonlyMap<number, number>;

/** Adds the overtime of one spread of overruns, which the worst overtime must cover. */
function addScenario(
  instance: Instance,
  knapsacks: readonly KnapsackRelaxation[],
  model: AssignmentModel,
  program: LinearProgram,
  worst: number,
  overruns: Overruns,
): void {
  const costs = instance.shifts
    .filter((shift) => shift.overtimeRate > 0)
    .map(({ index, kind, overtimeRate }) => {
      const overtime = program.addColumn(0);
      const minutes = [...model.placings[index]].map(
        ([job, placing]) => [placing, instance.duration[job] + (overruns.get(job) ?? 0)] as const,
      );
      program.addRow(-Infinity, 0, [...minutes, [model.used[index], -knapsacks[kind].regular], [overtime, -1]]);
      return [overtime, -overtimeRate] as const;
    });
  program.addRow(0, Infinity, [[worst, 1], ...costs]);
}

/** Every job overruns by the same share. Summed over shifts, this scenario's rows give the paper's bound on the overtime of few shifts. */
function evenSpread({ extra, spreadMinutes = 0 }: Instance): Overruns {
  const share = Math.min(
    1,
    spreadMinutes /
      Math.max(
        1e-9,
        sum(extra, (minutes) => minutes),
      ),
  );
  return new Map([...extra.entries()].map(([job, minutes]) => [job, share * minutes]));
}

/**
 * Row-and-column generation (Goldberg, Poss and Marmor), for shifts without travel or windows: an integer program plans against
 * the spreads found so far, and the convex knapsack finds the one that hurts its plan most. Returns a bound on the incumbent's score.
 */
export function closeByScenarios(incumbent: Incumbent, knapsacks: readonly KnapsackRelaxation[], budget: Budget): number {
  const { instance, prizes } = incumbent;
  if (!instance.usesOnly(ELIGIBILITY_RULES)) return Infinity;
  if (sum(instance.shifts, (shift) => knapsacks[shift.kind].jobs.length) > MOST_PLACINGS) return Infinity;
  const { missing } = incumbent.best;
  const dearest = sum(
    instance.shifts,
    (shift) => knapsacks[shift.kind].fee + shift.overtimeRate * (shift.limit - shift.end + (instance.spreadMinutes ?? 0)),
  );
  const bonus = missing === 0 ? 0 : Math.ceil(1 + sum(prizes, Math.abs) + dearest);
  const asScore = (objective: number, lacking: number): number =>
    objective - instance.fixedCost - bonus * (instance.requiredCount - lacking);

  return withProgram((program) => {
    const model = new AssignmentModel(instance, knapsacks, prizes, program, { missing, bonus });
    // Like shifts are used in order.
    for (const kind of instance.kinds)
      for (let rank = 1; rank < kind.length; rank++)
        program.addRow(0, Infinity, [
          [model.used[kind[rank - 1].index], 1],
          [model.used[kind[rank].index], -1],
        ]);
    const worst = program.addColumn(-1);
    for (const overruns of [evenSpread(instance), costliestSpread(instance, incumbent.best.plan).minutes])
      addScenario(instance, knapsacks, model, program, worst, overruns);

    let least = Infinity;
    for (let gap = bonus > 0 ? 0 : FIRST_GAP; !budget.over() && !cannotBeat(asScore(least, incumbent.best.missing), incumbent.toBeat);) {
      const { best, bound } = program.solveInteger({ budget, gap });
      if (!best) break;
      least = Math.min(least, bound);
      const candidate = scheduleOf(instance, model.planIn(best.values));
      incumbent.offer(candidate.plan);
      if (!cannotBeat(asScore(best.objective, candidate.missing), scoreOf(candidate, prizes)))
        addScenario(instance, knapsacks, model, program, worst, costliestSpread(instance, candidate.plan).minutes);
      else if (gap === 0) break;
      else gap = 0;
      if (cannotBeat(asScore(best.objective, incumbent.best.missing), incumbent.toBeat)) gap = 0;
    }
    return asScore(least, incumbent.best.missing);
  });
}
