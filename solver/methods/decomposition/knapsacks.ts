import { type Budget, UNHURRIED } from '../../core/budget.ts';
import { sum } from '../../core/numbers.ts';
import { pack } from '../oracles/knapsack/pack.ts';
import { type Block, type Pattern, type Settled, solveRecoverable } from './framework.ts';
import type { Best, MultipleKnapsack, ShrinkingKnapsack } from './problem.ts';
import { packNested } from './two-capacities.ts';

/** The blocks of one knapsack: first its filling, then one per cut. */
class Blocks {
  readonly blocks: Block[];
  private readonly knapsack: ShrinkingKnapsack;
  private readonly weights: number[];
  private readonly rewards: number[];
  private readonly intact: number;
  private readonly combined: boolean;

  constructor({ weights, rewards }: MultipleKnapsack, knapsack: ShrinkingKnapsack, firstChoice: number, combined: boolean) {
    const { items, cuts, capacity } = knapsack;
    [this.knapsack, this.combined] = [knapsack, combined];
    [this.weights, this.rewards] = [items.map((item) => weights[item]), items.map((item) => rewards[item])];
    this.intact = 1 - sum(cuts, (cut) => cut.probability);
    const links = items.map((_, at) => firstChoice + at);
    const plain = (room: number, probability: number, exact: boolean): Block => ({
      links,
      exact,
      price: (prices, _, settled, budget) => this.pricePlain(room, probability, exact, prices, settled, budget),
    });
    const nested = (cut: number): Block => ({
      links,
      exact: true,
      price: (prices, _, settled, budget) => this.priceNested(cut, prices, settled, budget),
    });
    this.blocks = [
      plain(capacity, this.intact, true),
      ...cuts.map((cut, at) => (combined ? nested(at) : plain(cut.capacity, cut.probability, false))),
    ];
  }

  /** A filling's pattern in each block, with its best recovery. */
  patternsOf(filling: readonly number[]): Pattern[] {
    const worth = (links: readonly number[]): number => sum(links, (link) => this.rewards[link]);
    return [
      { uses: filling, worth: this.intact * worth(filling) },
      ...this.knapsack.cuts.map(({ capacity, probability }) => {
        const kept = this.packed(
          this.rewards.map((reward, link) => (filling.includes(link) ? reward : 0)),
          capacity,
          UNHURRIED,
        ).items;
        return { uses: this.combined ? filling : kept, worth: probability * worth(kept) };
      }),
    ];
  }

  private packed(profits: ArrayLike<number>, capacity: number, budget: Budget): ReturnType<typeof pack> {
    return pack(
      { profits, weights: this.weights, extras: this.weights, overruns: 0, capacity: capacity + 1e-6, regular: Infinity, rate: 0 },
      budget,
    );
  }

  private pricePlain(
    capacity: number,
    probability: number,
    exact: boolean,
    prices: Float64Array,
    settled: Settled,
    budget: Budget,
  ): ReturnType<Block['price']> {
    const forced = exact ? [...settled.keys()].filter((link) => settled[link]) : [];
    const profits = prices.map((price, link) => probability * this.rewards[link] - price);
    const room = capacity - sum(forced, (link) => this.weights[link]);
    if (room < -1e-6) return undefined;
    const { items, bound } = this.packed(
      profits.map((profit, link) => (settled[link] === false || (exact && settled[link]) ? 0 : profit)),
      room,
      budget,
    );
    budget.spend(1);
    const uses = [...forced, ...items];
    return {
      pattern: { uses, worth: probability * sum(uses, (link) => this.rewards[link]) },
      bound: bound + sum(forced, (link) => profits[link]),
    };
  }

  private priceNested(cut: number, prices: Float64Array, settled: Settled, budget: Budget): ReturnType<Block['price']> {
    const { capacity, probability } = this.knapsack.cuts[cut];
    const packing = packNested({
      weights: this.weights,
      planned: prices.map((price) => -price),
      kept: this.rewards.map((reward) => probability * reward),
      capacity: Math.floor(this.knapsack.capacity + 1e-6),
      keptCapacity: Math.floor(capacity + 1e-6),
      settled,
    });
    budget.spend(10);
    return (
      packing && {
        pattern: { uses: packing.items, worth: packing.value + sum(packing.items, (link) => prices[link]) },
        bound: packing.value,
      }
    );
  }
}

/**
 * The two-stage stochastic multiple knapsack by branch and price (Tönissen, van den Akker and Hoogeveen), with the column
 * strategies that won their tests. The combined decomposition needs whole weights. Returns a bound on the expected reward.
 */
export function solveMultipleKnapsack(problem: MultipleKnapsack, combined: boolean, best: Best, budget: Budget): number {
  const { knapsacks, weights, rewards, required } = problem;
  const choices = knapsacks.flatMap(({ items }, knapsack) => items.map((item) => ({ knapsack, item })));
  const parts = knapsacks.map(
    (knapsack, at) =>
      new Blocks(
        problem,
        knapsack,
        sum(knapsacks.slice(0, at), ({ items }) => items.length),
        combined,
      ),
  );
  const owners = parts.flatMap((part, knapsack) => part.blocks.map(() => knapsack));
  const patternsOf = (knapsack: number, filling: readonly number[]): [number, Pattern][] =>
    parts[knapsack].patternsOf(filling).map((pattern, at) => [owners.indexOf(knapsack) + at, pattern]);
  const blocks = parts.flatMap((part) => part.blocks);

  function round(shares: Float64Array): void {
    const fillings = knapsacks.map((): number[] => []);
    const room = knapsacks.map(({ capacity }) => capacity + 1e-6);
    const taken = new Set<number>();
    const appeal = choices.map(({ item }, at) => shares[at] + (1e-7 * rewards[item]) / (weights[item] + 1));
    for (const at of [...choices.keys()].sort((a, b) => appeal[b] - appeal[a])) {
      const { knapsack, item } = choices[at];
      if (taken.has(item) || weights[item] > room[knapsack]) continue;
      taken.add(item);
      room[knapsack] -= weights[item];
      fillings[knapsack].push(item);
    }
    best.offer(fillings);
  }

  return solveRecoverable(
    {
      choices: choices.map(() => 0),
      groups: [...Map.groupBy(choices.keys(), (at) => choices[at].item)].map(([item, own]) => ({
        choices: own,
        needed: required[item] === 1,
      })),
      blocks,
      span: 1 + sum(Array.from(rewards)),
      patternsPerRound: Math.max(Math.ceil((combined ? 2.5 : 3) * knapsacks.length), Math.ceil(blocks.length / 2)),
      companions: (block, { uses }) => (blocks[block].exact ? patternsOf(owners[block], uses) : []),
      round,
      incumbent: () => best.value(),
    },
    best.fillings().flatMap((items, knapsack) => [
      ...patternsOf(knapsack, []),
      ...patternsOf(
        knapsack,
        items.map((item) => knapsacks[knapsack].items.indexOf(item)),
      ),
    ]),
    budget,
  );
}
