import { meetsBound } from '../../model/answer.ts';
import type { FallbackMethod } from '../../model/fallbacks/types.ts';
import { Budget } from '../../solver/core/budget.ts';
import { replanFreely } from '../../solver/methods/k-adaptability/column-generation.ts';
import { splitByBlocks, splitByBranching } from '../../solver/methods/k-adaptability/splitting.ts';
import { Shortlist } from '../../solver/methods/k-adaptability/shortlist.ts';
import { narrow, prepare, startAlone } from '../../solver/methods/k-adaptability/strategy.ts';
import { type ValueProblem, valueProblem } from '../../solver/methods/k-adaptability/values.ts';
import { loadLinearSolver } from '../../solver/core/lp/highs.ts';
import { range, sum } from '../../solver/core/numbers.ts';
import type { Items } from '../families/selection.ts';
import { Random } from '../../solver/core/random.ts';
import { BudgetedDrops } from '../../solver/methods/uncertainty/budgeted-drops.ts';
import { Ellipsoid } from '../../solver/methods/uncertainty/ellipsoid.ts';
import { Polytope } from '../../solver/methods/uncertainty/polytope.ts';
import { WholeDrops } from '../../solver/methods/uncertainty/whole-drops.ts';
import { type Bench, figure, met, type ReportRow, timed } from '../suite.ts';
import { conflictKnapsack, coveringKnapsack, type Family, knapsack, paths, randomAxes } from './families.ts';

const seeds = (count: number): number[] => range(count).map((at) => at + 1);
const mean = <Run>(runs: readonly Run[], of: (run: Run) => number): number => sum(runs, of) / runs.length;
const percent = (value: number, best: number): number => (100 * (best - value)) / Math.abs(best);
const budgeted = ({ oracle, values, drops }: Family, count: number): ValueProblem<Items> =>
  valueProblem(oracle, Polytope.ofDrops(new BudgetedDrops(values, drops, { count, total: Infinity })));

/** Set, items, budget or radius, and the published loss and seconds. */
const REPLANNING = [
  ['budget', 250, 12, 1.8, 0.3],
  ['budget', 250, 62, 8.2, 1.1],
  ['budget', 500, 125, 8.2, 14.7],
  ['budget', 750, 187, 8.3, 53.5],
  ['ellipsoid', 250, 1, 6.3, 2.5],
  ['ellipsoid', 250, 5, 29.2, 41.7],
] as const;

export function* replanning({ wants }: Bench): Generator<ReportRow> {
  for (const [shape, size, reach, loss, published] of REPLANNING) {
    const name = `${shape} ${size} ${reach}`;
    if (!wants(name)) continue;
    const instances = shape === 'budget' ? 10 : 3;
    const runs = seeds(instances).map((seed) => {
      const family = knapsack(size, seed);
      const { oracle, values } = family;
      const problem =
        shape === 'budget'
          ? budgeted(family, reach)
          : valueProblem(oracle, new Ellipsoid(values, randomAxes(values, seed + 100), { dimensions: size, radius: reach }));
      const budget = Budget.ofSeconds(15);
      const {
        result: { prepared, bound },
        seconds,
      } = timed(() => replanFreely(new Shortlist(problem, Infinity), budget));
      const usual = oracle.solve(values, { budget });
      const value = prepared?.value ?? -Infinity;
      const unhedged = percent(problem.worst([usual.best], budget).value, usual.bound);
      return { seconds, plans: prepared?.plans.length ?? 0, loss: percent(value, usual.bound), unhedged, proven: meetsBound(value, bound) };
    });
    const [slowest, lost] = [Math.max(...runs.map((run) => run.seconds)), mean(runs, (run) => run.loss)];
    yield {
      case: name,
      proven: `${sum(runs, (run) => Number(run.proven))}/${instances}`,
      plans: figure(
        mean(runs, (run) => run.plans),
        1,
      ),
      'loss %': figure(lost),
      'published loss': loss,
      'loss of the usual plan': figure(mean(runs, (run) => run.unhedged)),
      seconds: figure(mean(runs, (run) => run.seconds)),
      slowest: figure(slowest),
      'published seconds': published,
      target: size === 750 ? met(slowest < 5 && Math.abs(lost - loss) < 0.1) : '',
    };
  }
}

/** Family, size, drops, plans, and the published gap of Heuristic 2. */
const WHOLE = [
  ['knapsack', 100, 3, 10, 1.3],
  ['knapsack', 100, 3, 30, 0.5],
  ['knapsack', 100, 6, 10, 3.2],
  ['knapsack', 400, 3, 30, 0.4],
  ['knapsack', 400, 6, 10, 1.6],
  ['paths', 20, 3, 10, 1.7],
  ['paths', 20, 6, 30, 1.7],
  ['paths', 50, 3, 30, 3.5],
  ['paths', 50, 6, 10, 12.5],
] as const;

export async function* wholeDrops({ wants }: Bench): AsyncGenerator<ReportRow> {
  await loadLinearSolver();
  for (const [kind, size, count, most, published] of WHOLE) {
    const name = `${kind} ${size} drops ${count} plans ${most}`;
    if (!wants(name)) continue;
    const [instances, allowed] = kind === 'paths' ? [30, 0.25] : [10, size / 400];
    const runs = seeds(instances).map((seed) => {
      const family = kind === 'paths' ? paths(size, seed, false) : coveringKnapsack(size, seed);
      const problem = valueProblem(family.oracle, new WholeDrops(family.values, family.drops, count));
      const list = new Shortlist(problem, most);
      startAlone(list, Budget.ofSeconds(10));
      const alone = list.value;
      const { result: free, seconds: bounding } = timed(() => replanFreely(list, Budget.ofSeconds(2)));
      const [blocks, splits] = [splitByBlocks, splitByBranching].map((method) =>
        method === splitByBlocks && family.values.length > 100
          ? NaN
          : problem.worst(method({ ...family, count }, most, [], Budget.ofSeconds(10)), Budget.ofSeconds(10)).value,
      );
      const { seconds } = timed(() => narrow(list, free, { budget: Budget.ofSeconds(allowed), random: new Random(seed) }));
      const gaps = [list.value, splits, blocks, alone].map((value) => percent(value, free.bound));
      return { gaps, seconds, bounding, exact: meetsBound(free.prepared?.value ?? -Infinity, free.bound) };
    });
    const [ours, splits, blocks, alone] = range(4).map((at) => mean(runs, ({ gaps }) => gaps[at]));
    yield {
      case: name,
      'gap %': figure(ours),
      'published Heuristic 2': published,
      'Heuristic 2': figure(splits),
      'Heuristic 1': figure(blocks),
      'one plan': figure(alone),
      seconds: figure(mean(runs, (run) => run.seconds)),
      'seconds for the bound': figure(mean(runs, (run) => run.bounding)),
      'bound exact': `${sum(runs, (run) => Number(run.exact))}/${instances}`,
      target: met(ours <= published),
    };
  }
}

interface Trial {
  readonly label: string;
  readonly instances: number;
  readonly sizes: readonly number[];
  readonly method: FallbackMethod;
  /** The paper's own method runs on this many of the instances, for this long each. */
  readonly sample: { readonly instances: number; readonly seconds: number };
  readonly gap?: number;
  readonly problemOf: (seed: number) => ValueProblem<Items>;
  readonly isMet: (seconds: readonly number[]) => boolean;
}

/** The mix that Headroom picks and, as its baseline, the paper's own method. */
async function* proofs({ wants }: Bench, trial: Trial): AsyncGenerator<ReportRow> {
  const { label, sizes, method: own, gap, problemOf, isMet } = trial;
  await loadLinearSolver();
  for (const [most, method] of sizes.flatMap((size) => [undefined, own].map((one) => [size, one] as const))) {
    const name = `${label} plans ${most} ${method ?? 'default'}`;
    if (!wants(name)) continue;
    const { instances, seconds: allowed } = method ? trial.sample : { instances: trial.instances, seconds: 60 };
    const runs = seeds(instances).map((seed) => {
      const list = new Shortlist(problemOf(seed), most, { gap });
      const { seconds } = timed(() => prepare(list, { budget: Budget.ofSeconds(allowed), random: new Random(seed), method }));
      const done = list.closed || meetsBound(list.value, list.ceiling);
      return { seconds, done, gain: -percent(list.value, list.bestOfSize(1)?.value ?? NaN) };
    });
    const seconds = runs.map((run) => run.seconds);
    yield {
      case: name,
      solved: `${sum(runs, ({ done }) => Number(done))}/${instances}`,
      seconds: figure(mean(seconds, (one) => one)),
      slowest: figure(Math.max(...seconds)),
      'gain over one plan %': figure(mean(runs, ({ gain }) => gain)),
      target: method ? '' : met(runs.every(({ done }) => done) && isMet(seconds)),
    };
  }
}

export const smallPaths = (bench: Bench): AsyncGenerator<ReportRow> =>
  proofs(bench, {
    label: 'paths 20',
    instances: 100,
    sizes: [2, 3],
    method: 'tree',
    sample: { instances: 10, seconds: 3 },
    problemOf: (seed) => budgeted(paths(20, seed, true), 3),
    isMet: (seconds) => mean(seconds, (one) => one) < 3,
  });

export const largePaths = (bench: Bench): AsyncGenerator<ReportRow> =>
  proofs(bench, {
    label: 'paths 40',
    instances: 10,
    sizes: [2, 3, 4, 5, 6],
    method: 'benders',
    gap: 0.05,
    sample: { instances: 10, seconds: 3 },
    problemOf: (seed) => budgeted(paths(40, seed, true), 3),
    isMet: (seconds) => mean(seconds, (one) => one) < 10,
  });

export const conflicts = (bench: Bench): AsyncGenerator<ReportRow> =>
  proofs(bench, {
    label: 'conflicts 100',
    instances: 10,
    sizes: [2, 3, 4, 5, 6],
    method: 'listing',
    sample: { instances: 10, seconds: 60 },
    problemOf(seed) {
      const { oracle, set } = conflictKnapsack(100, seed);
      return valueProblem(oracle, set);
    },
    isMet: (seconds) => Math.max(...seconds) < 60,
  });
