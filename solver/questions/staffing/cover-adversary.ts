import { type Terms, withProgram } from '../../core/lp/highs.ts';
import { sum } from '../../core/numbers.ts';
import type { Cover, Supply } from './cover.ts';
import { column, combine, type Linear, requireNonNegative, valueAt, type Weighted, requireAtLeast } from '../../core/lp/linear.ts';
import { type Attack, type Challenge, drawsOf, type Polytope, polytopeOf } from '../../methods/decision-dependent/model.ts';
import { attack, PLAIN_NODES } from '../../methods/decision-dependent/programs.ts';

/** A bound on a weighted sum of shocks: the least that any one allowance lets it reach. */
function reachOf(polytope: Polytope): (terms: Terms) => number {
  const { limits, allowances } = polytope;
  const draws = drawsOf(polytope).map((own) => new Map(own));
  return (terms) => {
    const within = (row: number): number => {
      const queue = terms
        .map(([shock, gain]) => ({ gain, most: limits[shock].high, weight: draws[shock].get(row) ?? 0 }))
        .sort((a, b) => a.weight / a.gain - b.weight / b.gain);
      let left = allowances[row].limit.high;
      return sum(queue, ({ gain, most, weight }) => {
        const amount = weight === 0 ? most : Math.min(most, left / weight);
        left -= amount * weight;
        return gain * amount;
      });
    };
    const rows = new Set(terms.flatMap(([shock]) => [...draws[shock].keys()]));
    return Math.min(
      sum(terms, ([shock, gain]) => gain * limits[shock].high),
      ...[...rows].map(within),
    );
  };
}

/**
 * Losses that share a whole allowance only with each other are whole on some worst day.
 * Branching on them pays only while they are fewer than the demands.
 */
function wholeLosses({ supplies, demands }: Cover, polytope: Polytope): Set<number> {
  const losses = new Set(supplies.flatMap(({ loss }) => loss?.shock ?? []));
  if (losses.size >= demands.length) return new Set();
  const draws = drawsOf(polytope);
  const plain = ([shock, weight]: Terms[number]): boolean =>
    losses.has(shock) && weight === 1 && draws[shock].length === 1 && Number.isInteger(polytope.limits[shock].high);
  const rows = polytope.allowances.filter(({ terms, limit }) => Number.isInteger(limit.high) && terms.every(plain));
  return new Set(rows.flatMap(({ terms }) => terms.map(([shock]) => shock)));
}

/** Pairs [a, b] of demands where every pool that serves a serves b too, less those that follow from two others. */
function narrower(demandCount: number, pools: readonly (readonly Supply[])[]): [number, number][] {
  const masks = new Array<bigint>(demandCount).fill(0n);
  pools.forEach(([{ serves }], pool) => serves.forEach((demand) => (masks[demand] |= 1n << BigInt(pool))));
  const within = (a: number, b: number): boolean => (masks[a] & masks[b]) === masks[a];
  const before = (a: number, b: number): boolean => within(a, b) && (masks[a] !== masks[b] || a < b);
  return masks.flatMap((_, a) => {
    const above = [...masks.keys()].filter((b) => before(a, b));
    return above
      .filter((b) => !above.some((between) => before(between, b)))
      .flatMap((b): [number, number][] =>
        masks[a] === masks[b]
          ? [
              [a, b],
              [b, a],
            ]
          : [[a, b]],
      );
  });
}

/**
 * The worst shocks for a cover. Its cost is a sum over the steps of the price ladder: the step's height times the work that cannot be done for less.
 * By Hall's theorem that work is the largest excess of some demands over all that could serve them. So the prices are flags, one for each demand
 * and step, and the only big-M is how far the shocks can move one demand or one pool.
 */
export function coverAdversary(cover: Cover, allPools: readonly (readonly Supply[])[], dearest: number, challenge: Challenge): Attack {
  const { x, aim } = challenge;
  const pools = allPools.map((pool) => pool.filter(({ present }) => valueAt(present, x) > 0)).filter((pool) => pool.length > 0);
  const rates = new Set([0, dearest, ...pools.flat().flatMap(({ tiers }) => tiers.map(({ rate }) => rate))]);
  const ladder = [...rates].sort((a, b) => a - b);
  const steps =
    aim === 'shortage'
      ? [{ rate: Infinity, height: 1 }]
      : ladder.slice(1).map((next, at) => ({ rate: ladder[at], height: next - ladder[at] }));
  const polytope = polytopeOf(cover, x);
  const reach = reachOf(polytope);
  const whole = wholeLosses(cover, polytope);
  const implied = narrower(cover.demands.length, pools);

  return withProgram((program) => {
    const shocks = polytope.limits.map(({ high }, shock) =>
      column(whole.has(shock) ? program.addInteger(0, high) : program.addColumn(0, 0, high)),
    );
    for (const { terms, limit } of polytope.allowances) program.addRow(-Infinity, limit.high, terms);
    /** A column that can reach flag × amount. */
    function counted(flag: Linear, amount: Linear, most: number): Linear {
      const part = column(program.addColumn(0, 0, most));
      requireAtLeast(program, amount, part);
      requireNonNegative(program, [
        [flag, most],
        [part, -1],
      ]);
      return part;
    }

    const harm: Weighted[] = [];
    const reaches = cover.demands.map((demand) => reach(demand.shocks));
    let extras: Linear[] = cover.demands.map((demand) => ({ constant: 0, terms: demand.shocks }));
    let below: Linear[] | undefined;
    for (const { rate, height } of steps) {
      const flags = cover.demands.map(() => column(program.addInteger(0)));
      // The largest worst set of each step holds that of the next, and every demand that needs no further pool.
      below?.forEach((flag, demand) => requireAtLeast(program, flag, flags[demand]));
      for (const [a, b] of implied) requireAtLeast(program, flags[a], flags[b]);
      extras = extras.map((extra, demand) => counted(flags[demand], extra, reaches[demand]));
      cover.demands.forEach(({ base }, demand) => harm.push([flags[demand], height * valueAt(base, x)], [extras[demand], height]));
      for (const pool of pools) {
        const called = column(program.addColumn(0, 0, 1));
        for (const demand of pool[0].serves) requireAtLeast(program, called, flags[demand]);
        const amounts = pool.map(({ present, tiers }) => valueAt(present, x) * sum(tiers, (tier) => (tier.rate <= rate ? tier.amount : 0)));
        const lost = combine(pool.flatMap(({ loss }, at): Weighted[] => (loss ? [[shocks[loss.shock], amounts[at]]] : [])));
        harm.push([called, -height * sum(amounts)]);
        if (lost.terms.length > 0) harm.push([counted(called, lost, reach(lost.terms)), height]);
      }
      below = flags;
    }
    return attack(program, combine(harm), shocks, challenge, PLAIN_NODES.flags);
  });
}
