/** The instance samplers of Goerigk and Khosravi. Suffix U is uniform; 1 and 2 are built to be hard. */
import { range } from '../../solver/core/numbers.ts';
import type { Random } from '../../solver/core/random.ts';
import type { Selection, UncertaintySet } from '../../solver/methods/selection/problem.ts';

/** Min-max, regret, two-stage or recoverable; under scenarios (D), a count (B, DB), an amount (CB) or intervals (I). */
export const FAMILIES = ['MM-D', 'MM-B', 'MMR-I', 'MMR-D', '2ST-D', '2ST-DB', '2ST-CB', 'RR-D', 'RR-DB', 'RR-CB'] as const;
export const SUFFIXES = ['U', '1', '2'] as const;
export type Family = (typeof FAMILIES)[number];
export type Suffix = (typeof SUFFIXES)[number];

export interface SampleSize {
  readonly items: number;
  readonly need: number;
  /** The number of scenarios, the count or the amount, as the family has it. */
  readonly uncertainty: number;
  /** Items exchanged, for the recoverable families. */
  readonly swaps?: number;
}

type Ranged = readonly [now: number, low: number, rise: number];

class Draws {
  private readonly random: Random;

  constructor(random: Random) {
    this.random = random;
  }

  between(low: number, high: number): number {
    return low + this.random.below(high - low + 1);
  }

  heads(): boolean {
    return this.random.fraction() < 0.5;
  }

  any(): number {
    return this.between(1, 100);
  }

  extreme(high: boolean = this.heads()): number {
    return high ? this.between(91, 100) : this.between(1, 10);
  }

  near(price: number): number {
    return Math.max(0, this.between(price - 5, price + 5));
  }
}

function rangedItem(family: Family, suffix: Suffix, draws: Draws): Ranged {
  const staged = !family.startsWith('MM');
  const [first, small, high] = [draws.any(), draws.extreme(false), draws.heads()];
  if (suffix === 'U') return [staged ? first : 0, draws.any(), draws.any()];
  if (family === 'MMR-I') return [0, draws.extreme(high), draws.extreme(high === (suffix === '2'))];
  if (!staged) return suffix === '1' ? [0, first, 100 - first] : [0, small, draws.between(99 - small, 100)];
  return suffix === '1' ? [first, small, draws.between(100 - small, 100)] : [first, 100 - first, draws.between(100 - first, 100)];
}

function scenarioOfOneStage(suffix: Suffix, items: number, draws: Draws): number[] {
  const prices = range(items).map(() => (suffix === '1' ? draws.extreme() : draws.any()));
  const half = Math.floor(items / 2);
  for (let item = half; suffix === '2' && half > 0 && item < items; item++) prices[item] = 100 - prices[item - half];
  return prices;
}

function firstPrice(suffix: Suffix, draws: Draws): number {
  if (suffix === '1') return draws.heads() ? draws.between(45, 55) : draws.between(25, 75);
  return suffix === '2' && draws.heads() ? 50 : draws.any();
}

function laterPrice(suffix: Suffix, now: number, draws: Draws): number {
  if (suffix === 'U') return draws.any();
  return (suffix === '1' ? draws.heads() : now !== 50) ? draws.near(now) : draws.extreme();
}

export function sample(
  family: Family,
  suffix: Suffix,
  { items, need, uncertainty: size, swaps = 0 }: SampleSize,
  random: Random,
): Selection {
  const draws = new Draws(random);
  const staged = !family.startsWith('MM');
  const rules = { need, swaps: family.startsWith('2ST') ? undefined : staged ? swaps : 0 };
  if (family.endsWith('-D')) {
    const now = Float64Array.from(range(items), () => (staged ? firstPrice(suffix, draws) : 0));
    const prices = range(size).map(() =>
      staged ? now.map((price) => laterPrice(suffix, price, draws)) : Float64Array.from(scenarioOfOneStage(suffix, items, draws)),
    );
    return {
      ...rules,
      now,
      low: prices[0],
      rise: new Float64Array(items),
      uncertainty: { kind: 'scenarios', prices, regret: family === 'MMR-D' },
    };
  }
  const drawn = range(items).map(() => rangedItem(family, suffix, draws));
  const [now, low, rise] = range(3).map((part) => Float64Array.from(drawn, (item) => item[part]));
  const limits = family.endsWith('CB') ? { count: Infinity, total: size } : { count: size, total: Infinity, whole: true };
  const uncertainty: UncertaintySet = family === 'MMR-I' ? { kind: 'ranges' } : { kind: 'limits', ...limits };
  return { ...rules, now, low, rise, uncertainty };
}
