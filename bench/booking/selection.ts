import type { HeadcountMethod } from '../../model/booking/types.ts';
import { choose, methodsFor } from '../../solver/methods/selection/choose.ts';
import type { Selection } from '../../solver/methods/selection/problem.ts';
import { type Family, sample, type SampleSize, type Suffix } from '../families/selection-samplers.ts';
import { Budget } from '../../solver/core/budget.ts';
import { loadLinearSolver } from '../../solver/core/lp/highs.ts';
import { range, sum } from '../../solver/core/numbers.ts';
import { Random } from '../../solver/core/random.ts';
import { figure, met, type Suite, timed } from '../suite.ts';

export interface Solved {
  readonly cost: number;
  readonly bound: number;
  readonly seconds: number;
  readonly proven: boolean;
}

interface Grid {
  readonly families: readonly Family[];
  readonly sizes: (family: Family) => SampleSize[];
  /** The target, and the time limit too. */
  readonly seconds: number;
  readonly baseline: HeadcountMethod;
  readonly baselineSeconds: number;
}

const HARD: readonly Suffix[] = ['1', '2'];
const NEEDS = [25, 50, 75];
const SHARES = [0.2, 0.4, 0.6, 0.8];

export function solved(selection: Selection, seconds: number, method?: HeadcountMethod): Solved {
  const {
    result: {
      hardship: { cost },
      bound,
    },
    seconds: taken,
  } = timed(() => choose(selection, { method, budget: Budget.ofSeconds(seconds) }));
  return { cost, bound, seconds: taken, proven: cost - bound <= 1e-6 * Math.max(1, cost) };
}

const gapOf = ({ cost, bound }: Solved): string => (bound === -Infinity ? 'no bound' : `${figure((100 * (cost - bound)) / cost)}%`);

/** The grid of Goerigk and Khosravi for 100 items. */
function hundreds(family: Family, uncertainties: (need: number) => number[]): SampleSize[] {
  return NEEDS.flatMap((need) =>
    uncertainties(need).flatMap((uncertainty) =>
      (family.startsWith('RR') ? SHARES : [0]).map((share) => ({ items: 100, need, uncertainty, swaps: Math.round(share * need) })),
    ),
  );
}

/** An instance for each point of the grid, and a row for each number of places. The baseline gets the one that took longest. */
function overGrid({ families, sizes, seconds, baseline, baselineSeconds }: Grid): Suite {
  return async function* ({ wants }) {
    await loadLinearSolver();
    for (const [family, suffix] of families.flatMap((name) => HARD.map((hard) => [name, hard] as const))) {
      for (const [need, group] of Map.groupBy(sizes(family), (size) => size.need)) {
        const name = `${family}-${suffix} p=${need}`;
        if (!wants(name)) continue;
        const runs = group
          .map((size, seed) => sample(family, suffix, size, new Random(1000 * need + seed)))
          .map((selection) => ({ selection, ...solved(selection, seconds) }))
          .sort((a, b) => b.seconds - a.seconds);
        const [slowest, open] = [runs[0], runs.filter(({ proven }) => !proven)];
        const model = solved(slowest.selection, baselineSeconds, baseline);
        if (model.cost < slowest.bound - 1e-3 || model.bound > slowest.cost + 1e-3) throw new Error(`The methods disagree on ${name}.`);
        yield {
          case: name,
          proven: `${runs.length - open.length} of ${runs.length}`,
          'gaps left': open.map(gapOf).join(', ') || '–',
          'mean seconds': figure(sum(runs, (run) => run.seconds) / runs.length, 3),
          slowest: figure(slowest.seconds, 3),
          [`${baseline} on the slowest`]: model.proven
            ? `${figure(model.seconds)} s`
            : `${gapOf(model)} open after ${figure(model.seconds, 0)} s`,
          target: met(open.length === 0 && slowest.seconds <= seconds),
        };
      }
    }
  };
}

export const amountLimits = overGrid({
  families: ['2ST-CB', 'RR-CB'],
  sizes: (family) => hundreds(family, () => [400, 800, 1000, 1200]),
  seconds: 1,
  baseline: 'compact',
  baselineSeconds: 2,
});

export const countLimits = overGrid({
  families: ['2ST-DB', 'RR-DB'],
  sizes: (family) => hundreds(family, (need) => SHARES.map((share) => Math.round(share * need))),
  seconds: 30,
  baseline: 'row-generation',
  baselineSeconds: 3,
});

export const minMax = overGrid({
  families: ['MM-B'],
  sizes: () => [5, 10, 15, 20].flatMap((uncertainty) => range(50).map(() => ({ items: 40, need: 20, uncertainty }))),
  seconds: 0.1,
  baseline: 'compact',
  baselineSeconds: 5,
});

const OTHERS: readonly (readonly [Family, SampleSize])[] = [
  ['MMR-I', { items: 100, need: 20, uncertainty: 0 }],
  ['MM-D', { items: 20, need: 11, uncertainty: 20 }],
  ['MMR-D', { items: 20, need: 11, uncertainty: 20 }],
  ['2ST-D', { items: 30, need: 15, uncertainty: 20 }],
  ['RR-D', { items: 30, need: 15, uncertainty: 20, swaps: 6 }],
];

/** Regret over ranges and the four models of listed scenarios, by every method that fits. */
export const otherModels: Suite = async function* ({ wants }) {
  await loadLinearSolver();
  for (const [family, size] of OTHERS) {
    for (const suffix of HARD.filter((hard) => wants(`${family}-${hard}`))) {
      const selection = sample(family, suffix, size, new Random(1));
      const [usual, other] = methodsFor(selection)
        .slice(0, 2)
        .map((method) => ({ method, ...solved(selection, 5, method) }));
      yield {
        case: `${family}-${suffix} n=${size.items}`,
        method: usual.method,
        cost: figure(usual.cost),
        gap: gapOf(usual),
        seconds: figure(usual.seconds, 3),
        baseline: other.method,
        'its cost': figure(other.cost),
        'its gap': gapOf(other),
        'its seconds': figure(other.seconds, 3),
      };
    }
  }
};
