import type { Budget } from '../../core/budget.ts';
import { cached } from '../../core/numbers.ts';
import { BudgetedDrops } from './budgeted-drops.ts';
import { Polytope } from './polytope.ts';
import { type Holding, type ValueSet, type Worst, worthOn } from './value-set.ts';

const NODES_PER_STEP = 32;
/** Even with no time left, a search this short is worth finishing. */
const FREE_NODES = 2048;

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
    return worthOn(a, this.usual) - worthOn(b, this.usual) - this.drops.worst(a.items.filter((item) => !shared.has(item))).drop;
  }

  /**
   * To do worse than the worst day so far, every plan must lose enough. The search takes the plan that has the fewest ways to,
   * and tries each item that could be the largest of its further falls.
   */
  worst(plans: readonly Holding[], budget: Budget): Worst<Float64Array> {
    const { drops } = this.drops;
    const held = plans.map(({ items }) => items.filter((item) => drops[item] > 0).sort((a, b) => drops[b] - drops[a] || a - b));
    const holders = new Map<number, number[]>();
    for (const [plan, items] of held.entries()) for (const item of items) cached(holders, item, () => []).push(plan);
    // Of items that the same plans hold, the larger falls first.
    const kinds = new Map<string, number>();
    const kindOf = new Int32Array(drops.length);
    for (const [item, own] of holders) kindOf[item] = cached(kinds, own.join(), () => kinds.size);
    const spared = new Int32Array(kinds.size);
    const worths = plans.map((plan) => worthOn(plan, this.usual));
    const fallen: number[] = [];
    const isFallen = new Uint8Array(drops.length);
    let [value, worstFallen, nodes, stopped] = [Infinity, [] as number[], 0, false];

    /** The items of a plan that could be the largest of `left` falls that take it below the value. */
    function openings(plan: number, left: number, most: number): number[] | undefined {
      const need = worths[plan] - value + 1e-9;
      const free: number[] = [];
      let window = 0;
      for (const item of held[plan]) {
        if (isFallen[item] || spared[kindOf[item]] > 0) continue;
        window += drops[item] - (free.length >= left ? drops[free[free.length - left]] : 0);
        free.push(item);
        if (free.length >= left && window <= need) return free.slice(0, -left);
        if (free.length - left >= most) return undefined;
      }
      let count = Math.max(0, free.length - left + 1);
      if (count > 0) window -= drops[free[count - 1]];
      while (count < free.length && window > need) window -= drops[free[count++]];
      return free.slice(0, count);
    }

    function fall(item: number, sign: number): void {
      isFallen[item] += sign;
      for (const plan of holders.get(item) as number[]) worths[plan] -= sign * drops[item];
    }

    function extend(left: number): void {
      if (++nodes % NODES_PER_STEP === 0) budget.spend(1);
      if ((stopped ||= nodes > FREE_NODES && nodes % NODES_PER_STEP === 0 && budget.over())) return;
      let top = 0;
      for (let plan = 1; plan < worths.length; plan++) if (worths[plan] > worths[top]) top = plan;
      if (worths[top] < value) [value, worstFallen] = [worths[top], [...fallen]];
      if (left === 0) return;
      let choices = openings(top, left, Infinity) as number[];
      for (let plan = 0; plan < worths.length && choices.length > 0; plan++) {
        const others = plan !== top && worths[plan] > value - 1e-9 ? openings(plan, left, choices.length) : undefined;
        if (others && others.length < choices.length) choices = others;
      }
      const tried: number[] = [];
      for (const item of choices) {
        if (spared[kindOf[item]] > 0) continue;
        fall(item, 1);
        fallen.push(item);
        extend(left - 1);
        fallen.pop();
        fall(item, -1);
        spared[kindOf[item]]++;
        tried.push(item);
      }
      for (const item of tried) spared[kindOf[item]]--;
    }

    extend(this.count);
    const day = this.usual.slice();
    for (const item of worstFallen) day[item] = this.lowest[item];
    return {
      day,
      value: stopped ? Math.min(value, this.hull.worst(plans, budget).value) : Math.max(...plans.map((plan) => worthOn(plan, day))),
    };
  }
}
