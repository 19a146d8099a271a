import type { Budget } from '../../core/budget.ts';
import { BudgetedDrops } from './budgeted-drops.ts';
import { Polytope } from './polytope.ts';
import type { Holding, ValueSet, Worst } from './value-set.ts';
import { worstWholeCase } from './whole-minimax.ts';
import { scoreOf } from '../oracles/oracle.ts';

/** At most `count` items fall, each all the way (Goerigk, Kurtz and Poss 2020). */
export class WholeDrops implements ValueSet {
  readonly usual: Float64Array;
  readonly highest: Float64Array;
  readonly lowest: Float64Array;
  readonly drops: BudgetedDrops;
  readonly whole = true;
  readonly count: number;
  private readonly hull: Polytope;

  constructor(values: Float64Array, drops: Float64Array, count: number) {
    this.count = Math.min(values.length, Math.floor(count + 1e-9));
    this.drops = new BudgetedDrops(values, drops, { count: this.count, total: Infinity });
    this.hull = Polytope.ofDrops(this.drops);
    [this.usual, this.highest, this.lowest] = [values, values, this.hull.lowest];
  }

  leastLead(a: Holding, b: Holding): number {
    const shared = new Set(b.items);
    return scoreOf(a, this.usual) - scoreOf(b, this.usual) - this.drops.worst(a.items.filter((item) => !shared.has(item))).drop;
  }

  worst(plans: readonly Holding[], budget: Budget): Worst<Float64Array> {
    const solutions = plans.map((plan) => ({ level: scoreOf(plan, this.usual), slopes: this.drops.drops, items: plan.items }));
    const { fallen, stopped } = worstWholeCase(solutions, this.count, budget);
    const scenario = this.usual.slice();
    for (const item of fallen) scenario[item] = this.lowest[item];
    const value = Math.max(...plans.map((plan) => scoreOf(plan, scenario)));
    return { scenario, value: stopped ? Math.min(value, this.hull.worst(plans, budget).value) : value };
  }
}
