/** For a small project: every order of jobs that a shift could work, from which the best plan for any days is put together exactly. */
import type { Assignment } from '../../../../model/project.ts';
import type { Budget } from '../../../core/budget.ts';
import { cached, range, sum } from '../../../core/numbers.ts';
import { workload } from '../../../schedule/candidate.ts';
import { knapsacksOf } from '../../../schedule/pricing/knapsack-relaxation.ts';
import { listOrders, tryEveryPlan } from '../../../schedule/pricing/orders.ts';
import { Instance } from '../../../schedule/instance.ts';
import type { Plans, Problem, Served, ServeRequest } from '../../../methods/k-adaptability/problem.ts';
import type { Scenario } from './scenario.ts';
import type { Penalties } from './penalties.ts';

interface Way {
  readonly jobs: readonly number[];
  /** A bit for each job. */
  readonly set: number;
}

/** A way to work a shift, with what it earns on each of some days. */
interface Option extends Way {
  readonly earns: readonly number[];
}

const MOST_JOBS = 14;
const MOST_WAYS = 40_000;
/** Sets of jobs taken, times sets of jobs that a shift could add. */
const MOST_PAIRS = 3e7;
const MOST_LISTED = 60_000;
const NODES_PER_STEP = 256;
/** Between plans of equal value, these prefer more jobs, and then even workloads. */
const [PER_JOB, PER_SQUARED_MINUTE] = [1e-8, 1e-15];

/** Of the options with the same jobs, those that no other matches on every day. */
function undominated(options: readonly Option[]): Option[] {
  const matches = (a: Option, b: Option): boolean => a.earns.every((earned, scenario) => earned >= b.earns[scenario]);
  return [...Map.groupBy(options, ({ set }) => set).values()].flatMap((alike) =>
    alike.reduce<Option[]>(
      (kept, option) =>
        kept.some((rival) => matches(rival, option)) ? kept : [...kept.filter((rival) => !matches(option, rival)), option],
      [],
    ),
  );
}

/** Undefined where the project is too large, or its shifts cannot be judged one by one. */
export function everyRoute(
  base: Instance,
  mildest: readonly Scenario[],
  penalties: Penalties,
  budget: Budget,
): Required<Pick<Problem<Assignment, Scenario>, 'serve' | 'list'>> | undefined {
  const { jobCount, shifts, fixedCost, travel } = base;
  if (jobCount > MOST_JOBS || base.coupled) return undefined;
  const found = shifts.map(() => new Map<string, Way>([['', { jobs: [], set: 0 }]]));
  for (const scenario of mildest) {
    const instance = new Instance(scenario.project(), { travel });
    for (const knapsack of knapsacksOf(instance)) {
      const orders = listOrders(instance, knapsack, MOST_WAYS / shifts.length, budget);
      if (!orders) return undefined;
      for (const { index } of instance.kinds[knapsack.shift.kind])
        for (const order of orders) if (order.cost < Infinity) found[index].set(order.jobs.join(), order);
    }
  }
  const ways = found.map((own) => [...own.values()]);
  if (2 ** jobCount * sum(ways.slice(1), (own) => new Set(own.map(({ set }) => set)).size) > MOST_PAIRS) return undefined;
  const { candidate } = penalties;
  const closingCosts = new Map<number, number>();
  /** What a whole plan with these jobs pays beside its shifts. */
  const closingCost = (taken: number): number =>
    cached(closingCosts, taken, () => fixedCost + penalties.of(range(jobCount).filter((job) => taken & (1 << job))));
  const earnings = new Map<Scenario, number[][]>();

  function optionsOn(scenarios: readonly Scenario[], holds: (earns: readonly number[]) => boolean): Option[][] {
    const tables = scenarios.map((scenario) =>
      cached(earnings, scenario, () =>
        ways.map((own, shift) =>
          own.map(
            ({ jobs }) =>
              sum(jobs, (job) => scenario.values[job] + PER_JOB) -
              scenario.costOf(shift, jobs) -
              PER_SQUARED_MINUTE * workload(base, jobs) ** 2,
          ),
        ),
      ),
    );
    return ways.map((own, shift) =>
      own.map((way, at) => ({ ...way, earns: tables.map((table) => table[shift][at]) })).filter(({ earns }) => holds(earns)),
    );
  }

  /** The most that the shifts from one on can add, given the jobs that are taken. */
  function prospects(
    options: readonly (readonly Option[])[],
    earned: (option: Option) => number,
  ): (shift: number, taken: number) => number {
    const sets = options.map((own) => Int32Array.from(own, ({ set }) => set));
    const amounts = options.map((own) => Float64Array.from(own, earned));
    const known = options.map(() => new Float64Array(1 << jobCount).fill(NaN));
    return function rest(shift: number, taken: number): number {
      if (shift === options.length) return -closingCost(taken);
      let best = known[shift][taken];
      if (!Number.isNaN(best)) return best;
      best = -Infinity;
      for (let at = 0, own = sets[shift]; at < own.length; at++)
        if (!(own[at] & taken)) best = Math.max(best, amounts[shift][at] + rest(shift + 1, taken | own[at]));
      return (known[shift][taken] = best);
    };
  }

  function serve(scenarios: readonly Scenario[], { budget, floor = -Infinity }: ServeRequest<Assignment>): Served<Assignment> {
    const options = optionsOn(scenarios, (earns) => earns.every((earned) => earned > -Infinity)).map(undominated);
    const rests = scenarios.map((_, scenario) => prospects(options, ({ earns }) => earns[scenario]));
    const mean = (amounts: readonly number[]): number => sum(amounts) / amounts.length;
    const onAverage = scenarios.length > 1 ? prospects(options, ({ earns }) => mean(earns)) : rests[0];
    let [best, bar, nodes, stopped] = [undefined as Assignment | undefined, floor, 0, false];
    budget.spend(1);

    function extend(plan: Assignment, taken: number, earns: readonly number[]): void {
      const shift = plan.length;
      if (shift === options.length) {
        const worth = Math.min(...earns) - closingCost(taken);
        if (worth > bar) [best, bar] = [plan, worth];
        return;
      }
      if (++nodes % NODES_PER_STEP === 0) {
        budget.spend(1);
        stopped ||= budget.over();
      }
      const steps = options[shift].flatMap((option) => {
        if (option.set & taken) return [];
        const next = earns.map((earned, scenario) => earned + option.earns[scenario]);
        let hope = mean(next) + onAverage(shift + 1, taken | option.set);
        for (let scenario = 0; scenario < next.length && hope > bar; scenario++)
          hope = Math.min(hope, next[scenario] + rests[scenario](shift + 1, taken | option.set));
        return hope > bar ? [{ option, next, hope }] : [];
      });
      for (const { option, next, hope } of steps.sort((a, b) => b.hope - a.hope)) {
        if (hope > bar + 1e-12 && !stopped) extend([...plan, option.jobs], taken | option.set, next);
      }
    }
    extend(
      [],
      0,
      scenarios.map(() => 0),
    );
    return { best: best && candidate(best), bound: stopped ? Infinity : bar };
  }

  function list(floor: number, budget: Budget): Plans<Assignment> | undefined {
    const options = optionsOn(mildest, (earns) => earns.some((earned) => earned > -Infinity));
    const rests = mildest.map((_, scenario) => prospects(options, ({ earns }) => earns[scenario]));
    const plans: Assignment[] = [];
    const finished = tryEveryPlan<Option>(
      {
        options,
        promising: (chosen, taken) =>
          plans.length <= MOST_LISTED &&
          rests.some((rest, scenario) => sum(chosen, ({ earns }) => earns[scenario]) + rest(chosen.length, taken) > floor),
        offer: (chosen) => plans.push(chosen.map(({ jobs }) => jobs)),
      },
      budget,
    );
    budget.spend(1 + plans.length / NODES_PER_STEP);
    return finished && plans.length <= MOST_LISTED ? plans.map(candidate) : undefined;
  }
  return { serve, list };
}
