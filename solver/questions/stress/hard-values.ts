import type { Budget } from '../../core/budget.ts';
import { withProgram } from '../../core/lp/highs.ts';
import { sum } from '../../core/numbers.ts';
import { moved, type Reckoner, VALUE_STEP } from './estimates.ts';

/** A tiny cost on moving an estimate, so that ties leave it alone. */
const RELUCTANCE = 1e-5;

/**
 * The values, each within `offBy` of its estimate and no lower in all, that cost the plan most at these durations.
 * This is the loop of Goerigk and Khosravi's HIRO: a master makes the best of the pooled answers as bad as it can, the
 * answer to its values joins the pool, and so on until the two agree. An answer here is the jobs that a shift keeps.
 */
export function hardValues(reckoner: Reckoner, durations: Float64Array, offBy: number, budget: Budget): Float64Array {
  const { plan, planned, given } = reckoner;
  return withProgram((program) => {
    const totalRow = program.addRow(0, Infinity);
    const moves = new Map(
      planned.map((job) => {
        const room = moved(given.values[job], offBy, VALUE_STEP) - given.values[job];
        return [job, [1, -1].map((sign) => [program.addColumn(-RELUCTANCE, 0, room, [[totalRow, sign]]), sign] as const)];
      }),
    );
    const movesOf = (job: number): readonly (readonly [number, number])[] => moves.get(job) ?? [];
    const worths = plan.map(() => program.addColumn(-1, 0, Infinity));
    const pool = new Set<string>();
    let best = { values: given.values, worth: Infinity };
    for (let values = given.values; ;) {
      const answers = reckoner.keptByShift({ durations, values });
      const worth = sum(answers, (kept) => kept.worth);
      if (worth < best.worth - 1e-9) best = { values, worth };
      const pooled = pool.size;
      for (const [shift, kept] of answers.entries()) {
        if (kept.jobs.length === 0 || pool.has(`${shift} ${kept.jobs.join()}`)) continue;
        pool.add(`${shift} ${kept.jobs.join()}`);
        const asGiven = kept.worth - sum(kept.jobs, (job) => values[job] - given.values[job]);
        program.addRow(asGiven, Infinity, [
          [worths[shift], 1],
          ...kept.jobs.flatMap(movesOf).map(([column, sign]) => [column, -sign] as const),
        ]);
      }
      const solution = pool.size > pooled ? program.solve(budget) : 'stopped';
      if (typeof solution === 'string') return best.values;
      values = given.values.map((value, job) => {
        // Rounding up keeps the total from falling.
        const steps = Math.ceil(sum(movesOf(job), ([column, sign]) => sign * solution.values[column]) / VALUE_STEP - 1e-4);
        return steps === 0 ? value : Number((value + steps * VALUE_STEP).toFixed(9));
      });
    }
  });
}
