/** The adversary against several plans. To lower the best plan's worth it must hit that plan, so it branches on the ways to. */
import type { Assignment } from '../../../../model/project.ts';
import type { Budget } from '../../../core/budget.ts';
import { cached, highest, range } from '../../../core/numbers.ts';
import type { Worst } from '../../../methods/uncertainty/value-set.ts';
import { type Scenario, needsWorker } from './scenario.ts';
import type { Instance } from '../../../schedule/instance.ts';
import type { Plans } from '../../../methods/k-adaptability/problem.ts';

/** The uncertainty set as its adversary sees it. */
export interface DisruptionSet {
  readonly base: Instance;
  /** Those with a shift, whose attendance is not guaranteed. */
  readonly workers: readonly number[];
  readonly atOnce: number;
  readonly mostLong: number;
  readonly usual: Scenario;
  scenario(absent: readonly number[], long: readonly number[]): Scenario;
  /** A shift's cost once these jobs are known to run long, and any `more` others do too. */
  costWith(shift: number, jobs: readonly number[], long: readonly number[], more: number): number;
  /** By how much each number of further long jobs can raise the cost of a shift that holds. */
  rises(shift: number, jobs: readonly number[], long: readonly number[], most: number): number[];
  /** The most that so many further long jobs can cost, shared out among the shifts. */
  harm(rises: readonly (readonly number[])[], most: number): number;
}

/** Even with no time left, a search this short is worth finishing. */
const FREE_ABSENCES = 50_000;
const FREE_NODES = 300;
/** With many long jobs the search cannot end, and what it has found by then is a day to plan for. */
const MOST_NODES = 20_000;
const NODES_PER_STEP = 4;

/** For each plan, the workers whose absence breaks it. */
function neededBy({ base: { shifts, project }, workers }: DisruptionSet, plans: readonly Assignment[]): Set<number>[] {
  const unsure = new Set(workers);
  return plans.map(
    (plan) =>
      new Set(shifts.flatMap(({ index, worker }) => (unsure.has(worker) && needsWorker(project, index, plan[index]) ? [worker] : []))),
  );
}

/** Where each plan has one worth as long as it holds. `absent` is missing where the search was cut short, and nothing is known. */
export function worstAbsence(
  uncertaintySet: DisruptionSet,
  plans: readonly Assignment[],
  worths: readonly number[],
  most: number,
  budget: Budget,
): { value: number; absent?: readonly number[] } {
  const needs = neededBy(uncertaintySet, plans);
  // Of workers whom the same plans need, one stands for all.
  const unlike = [...Map.groupBy(uncertaintySet.workers, (worker) => needs.map((own) => Number(own.has(worker))).join('')).values()].map(
    ([first]) => first,
  );
  let [worst, nodes] = [{ value: Infinity, absent: [] as readonly number[] }, 0];

  function extend(absent: readonly number[], holding: readonly number[], open: readonly number[]): boolean {
    const value = holding.length > 0 ? worths[holding[0]] : -Infinity;
    if (value < worst.value) worst = { value, absent };
    if (worst.value === -Infinity || absent.length === most) return true;
    if (++nodes > FREE_ABSENCES && budget.secondsLeft() === 0) return false;
    let rest = open;
    return open
      .filter((worker) => needs[holding[0]].has(worker))
      .every((worker) => {
        rest = rest.filter((other) => other !== worker);
        return (
          worst.value === -Infinity ||
          extend(
            [...absent, worker],
            holding.filter((plan) => !needs[plan].has(worker)),
            rest,
          )
        );
      });
  }
  const holding = range(plans.length)
    .filter((plan) => worths[plan] > -Infinity)
    .sort((a, b) => worths[b] - worths[a]);
  return extend([], holding, unlike) ? worst : { value: -Infinity };
}

/** A plan that holds on the day in hand. */
interface Standing {
  readonly plan: number;
  readonly worth: number;
  /** By shift: see `DisruptionSet.rises`. */
  readonly rises: readonly (readonly number[])[];
}

export function worstDisruption(uncertaintySet: DisruptionSet, candidates: Plans<Assignment>, budget: Budget): Worst<Scenario> {
  const plans = candidates.map(({ plan }) => plan);
  const { atOnce, mostLong, usual } = uncertaintySet;
  const { extra } = uncertaintySet.base;
  const standings = plans.map((plan, at): Standing => {
    const worth = usual.worth(plan) - candidates[at].cost;
    return {
      plan: at,
      worth,
      rises: worth === -Infinity || mostLong === 0 ? [] : plan.map((jobs, shift) => uncertaintySet.rises(shift, jobs, [], mostLong)),
    };
  });
  // If no plan were ever changed for a long job, this is what they would guarantee.
  const floor = worstAbsence(
    uncertaintySet,
    plans,
    standings.map(({ worth, rises }) => worth - uncertaintySet.harm(rises, mostLong)),
    atOnce,
    budget,
  );
  if (mostLong === 0 || !floor.absent) return { scenario: uncertaintySet.scenario(floor.absent ?? [], []), value: floor.value };

  const needs = neededBy(uncertaintySet, plans);
  const homes = new Map<number, Map<number, number>>();
  const homeOf = (plan: number, job: number): number | undefined =>
    cached(homes, plan, () => new Map(plans[plan].flatMap((jobs, shift) => jobs.map((one) => [one, shift])))).get(job);
  const [sparedWorkers, sparedJobs] = [new Set<number>(), new Set<number>()];
  let [value, scenario, nodes, stopped] = [Infinity, usual, 0, false];

  function lengthened(standing: Standing, long: readonly number[]): Standing[] {
    const shift = homeOf(standing.plan, long[long.length - 1]);
    if (shift === undefined || standing.rises[shift].length === 1) return [standing];
    const jobs = plans[standing.plan][shift];
    const rise = uncertaintySet.costWith(shift, jobs, long, 0) - uncertaintySet.costWith(shift, jobs, long.slice(0, -1), 0);
    if (rise === Infinity) return [];
    return [
      {
        ...standing,
        worth: standing.worth - rise,
        rises: standing.rises.with(shift, uncertaintySet.rises(shift, jobs, long, mostLong - long.length)),
      },
    ];
  }

  /** The jobs that can hurt a plan: the most fragile shift's first, and of those the longest overrun. */
  function harmful({ plan, rises }: Standing): number[] {
    const fragility = rises.map((own) =>
      own.reduce((most, rise, count) => (count > 0 ? Math.max(most, Math.min(rise, 1e12) / count) : 0), 0),
    );
    return range(rises.length)
      .filter((shift) => fragility[shift] > 0)
      .sort((a, b) => fragility[b] - fragility[a])
      .flatMap((shift) => plans[plan][shift].filter((job) => extra[job] > 0).sort((a, b) => extra[b] - extra[a]));
  }

  function extend(absent: readonly number[], long: readonly number[], holding: readonly Standing[]): void {
    const top = highest(holding, ({ worth }) => worth);
    if ((top?.worth ?? -Infinity) < value) [value, scenario] = [top?.worth ?? -Infinity, uncertaintySet.scenario(absent, long)];
    if (++nodes % NODES_PER_STEP === 0) budget.spend(1);
    if (!top || (stopped ||= nodes > MOST_NODES || (nodes > FREE_NODES && budget.over()))) return;
    const exposed = ({ plan }: Standing): number[] =>
      absent.length < atOnce ? [...needs[plan]].filter((worker) => !sparedWorkers.has(worker)) : [];
    const isSafe = (one: Standing): boolean =>
      one.worth - uncertaintySet.harm(one.rises, mostLong - long.length) >= value - 1e-9 && exposed(one).length === 0;
    const settled = (): boolean => stopped || value <= floor.value + 1e-9 || holding.some(isSafe);
    const workers = exposed(top).sort((a, b) => Number(floor.absent?.includes(b)) - Number(floor.absent?.includes(a)));
    const jobs = long.length < mostLong ? harmful(top).filter((job) => !sparedJobs.has(job)) : [];
    for (const worker of workers) {
      if (!settled())
        extend(
          [...absent, worker],
          long,
          holding.filter(({ plan }) => !needs[plan].has(worker)),
        );
      sparedWorkers.add(worker);
    }
    for (const job of jobs) {
      const longer = [...long, job];
      sparedJobs.add(job);
      if (!settled())
        extend(
          absent,
          longer,
          holding.flatMap((standing) => lengthened(standing, longer)),
        );
    }
    for (const worker of workers) sparedWorkers.delete(worker);
    for (const job of jobs) sparedJobs.delete(job);
  }

  extend(
    [],
    [],
    standings.filter(({ worth }) => worth > -Infinity),
  );
  return { scenario, value: stopped ? floor.value : value };
}
