/** The day as a mixed-integer program: each shift takes one of its routes. */
import type { Assignment } from '../../../model/project.ts';
import type { Budget } from '../../core/budget.ts';
import { isWellScaled, LARGEST_COEFFICIENT } from '../../core/lp/scaling.ts';
import { range, sum } from '../../core/numbers.ts';
import type { Pool } from '../../methods/oracles/pool.ts';
import { scaleOf } from '../../methods/uncertainty/drop-set.ts';
import { ShiftClock } from '../../schedule/timing/clock.ts';
import { jobsOf, listShift, MOST_LISTED_JOBS } from '../../schedule/pricing/shift-listing.ts';
import type { Calls } from './calls.ts';
import type { Description } from '../../methods/two-stage/problem.ts';

const MOST_LABELS = 20_000;

function everyRoute({ instance }: Calls, budget: Budget): (readonly number[])[][] | undefined {
  if (instance.jobCount > MOST_LISTED_JOBS) return undefined;
  const listed = instance.shifts.map((shift) => listShift(instance, shift, MOST_LABELS / instance.shifts.length, budget));
  return listed.every((routes) => routes !== undefined) ? listed.map((routes) => routes.map(({ last }) => jobsOf(last))) : undefined;
}

/** The program knows only complete plans whose shifts do not bear on each other, and HiGHS must be able to tell its figures apart. */
export function isDescribable({ instance, set, shortage }: Calls, value: number): boolean {
  return instance.separable && shortage.missing === 0 && scaleOf(set) <= LARGEST_COEFFICIENT && isWellScaled(scaleOf(set), value);
}

/** Where the routes are too many to list, it has only those of the plans in hand. */
export function routeDescription(calls: Calls, pool: Pool<Assignment>, budget: Budget): Description {
  const { instance, onCall, jobCount } = calls;
  const { values, drops } = calls.set;
  const all = everyRoute(calls, budget);
  const clock = new ShiftClock(instance);
  const inHand = (shift: number): (readonly number[])[] =>
    [...new Map([...pool.plans()].map(({ plan }) => [plan[shift].join(), plan[shift]])).values()].filter((jobs) => jobs.length > 0);
  return {
    complete: all !== undefined,
    addScenario(program, first, shares) {
      const worth = (item: number): number => values[item] - drops[item] * shares[item];
      const jobRows = range(jobCount).map((job) => program.addRow(instance.required[job], 1));
      const terms: [number, number][] = [[program.addColumn(0, 1, 1), -instance.fixedCost]];
      for (const shift of instance.shifts) {
        const at = onCall.findIndex((call) => call.shift === shift.index);
        const row = program.addRow(-Infinity, at < 0 ? 1 : 0, at < 0 ? [] : [[first[at], -1]]);
        if (at >= 0) {
          const late = program.addColumn(0, 0, 1, [[row, -1]]);
          program.addRow(-Infinity, 1, [
            [first[at], 1],
            [late, 1],
          ]);
          terms.push([first[at], -onCall[at].now], [late, worth(jobCount + at)]);
        }
        for (const jobs of all?.[shift.index] ?? inHand(shift.index)) {
          terms.push([
            program.addInteger(
              0,
              1,
              [row, ...jobs.map((job) => jobRows[job])].map((held) => [held, 1]),
            ),
            sum(jobs, worth) - clock.costOf(shift, jobs),
          ]);
        }
      }
      return terms;
    },
  };
}
