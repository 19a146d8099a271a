import { cached } from '../../core/numbers.ts';
import { column, combine, type Linear, not, ONE, valueAt, type Weighted, ZERO, difference } from '../../core/lp/linear.ts';
import type { Choice, Point } from '../../methods/decision-dependent/model.ts';

/** The choices of a model as it is built: some are free, and the rest are flags that follow from those. */
export class Switches {
  readonly choices: Choice[] = [];
  readonly rules: Linear[] = [];
  private readonly conjunctions = new Map<string, Linear>();
  private readonly followers: { readonly choice: number; readonly flags: readonly Linear[] }[] = [];

  add(choice: Choice): number {
    return this.choices.push(choice) - 1;
  }

  /** The linearised product: a flag that is 1 exactly where all of these are. */
  all(flags: readonly Linear[]): Linear {
    if (flags.some(({ constant, terms }) => terms.length === 0 && constant === 0)) return ZERO;
    const open = flags.filter(({ terms }) => terms.length > 0);
    if (open.length <= 1) return open.at(0) ?? ONE;
    return cached(this.conjunctions, JSON.stringify(open), () => {
      const choice = this.add({ cost: 0, upper: 1, whole: true });
      this.followers.push({ choice, flags: open });
      this.rules.push(...open.map((flag) => difference(flag, column(choice))));
      this.rules.push(combine([[column(choice), 1], [ONE, open.length - 1], ...open.map((flag): Weighted => [flag, -1])]));
      return column(choice);
    });
  }

  any(flags: readonly Linear[]): Linear {
    return not(this.all(flags.map(not)));
  }

  /** Every choice, where just these free ones are on. */
  pointOf(on: Iterable<number>): Point {
    const x = this.choices.map(() => 0);
    for (const choice of on) x[choice] = 1;
    for (const { choice, flags } of this.followers) x[choice] = Number(flags.every((flag) => valueAt(flag, x) > 0.5));
    return x;
  }
}
