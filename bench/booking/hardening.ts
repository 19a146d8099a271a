import { harden, movableIn } from '../../solver/methods/hardening/harden.ts';
import type { Selection } from '../../solver/methods/selection/problem.ts';
import { type Family, sample, type SampleSize } from '../families/selection-samplers.ts';
import { Budget } from '../../solver/core/budget.ts';
import { loadLinearSolver } from '../../solver/core/lp/highs.ts';
import { Random } from '../../solver/core/random.ts';
import { figure, type Suite, timed } from '../suite.ts';
import { solved } from './selection.ts';

/** The six families for which Goerigk and Khosravi give a variant. */
const CASES: readonly (readonly [Family, SampleSize])[] = [
  ['MM-D', { items: 20, need: 11, uncertainty: 20 }],
  ['MM-B', { items: 40, need: 20, uncertainty: 10 }],
  ['MMR-I', { items: 100, need: 50, uncertainty: 0 }],
  ['MMR-D', { items: 20, need: 11, uncertainty: 10 }],
  ['2ST-D', { items: 20, need: 10, uncertainty: 10 }],
  ['RR-D', { items: 20, need: 10, uncertainty: 10, swaps: 4 }],
];
const LEEWAYS = [1, 5];
const SECONDS = 4;

/**
 * Hardens a uniform instance of each family. The baseline is the instance as it was drawn, and hardness is the time of the compact
 * model.
 */
export const hardening: Suite = async function* ({ wants }) {
  await loadLinearSolver();
  const modelSeconds = (selection: Selection): string => figure(solved(selection, SECONDS, 'compact').seconds, 3);
  for (const [family, size] of CASES) {
    const given = sample(family, 'U', size, new Random(1));
    const moving = movableIn(given).filter((part) => part !== 'now' || given.swaps !== 0);
    for (const by of LEEWAYS.filter((leeway) => wants(`${family} b=${leeway}`))) {
      const before = solved(given, SECONDS);
      const {
        result: { selection, chosen, bound, proven },
        seconds,
      } = timed(() => harden(given, { by, cap: 100, moving }, Budget.ofSeconds(SECONDS)));
      yield {
        case: `${family} n=${size.items} b=${by}`,
        'optimum before': figure(before.cost),
        after: figure(chosen.hardship.cost),
        bound: proven ? 'proven' : figure(bound),
        seconds: figure(seconds),
        'model seconds before': modelSeconds(given),
        'and after': modelSeconds(selection),
      };
    }
  }
};
