/** Few plans by brute force. It shares nothing with the methods but HiGHS. */
import { withProgram } from '../../../core/lp/highs.ts';
import type { AbleOracle } from '../../oracles/abilities.ts';
import { type Candidate, scoreOf } from '../../oracles/oracle.ts';
import type { Items } from '../../../../bench/families/selection.ts';
import { subsets, total } from '../../../testing/reference.ts';

export interface Bare {
  items: readonly number[];
  cost: number;
}
export interface Falls {
  values: readonly number[];
  drops: readonly number[];
  count: number;
  total?: number;
  whole?: boolean;
}

const worth = ({ items, cost }: Bare, values: readonly number[]) => total(items.map((item) => values[item])) - cost;

/** What these plans guarantee together. */
export function together(plans: readonly Bare[], { values, drops, count, total: money = Infinity, whole }: Falls) {
  if (whole)
    return Math.min(
      ...subsets([...values.keys()], Math.floor(count)).map((fallen) =>
        Math.max(
          ...plans.map((plan) =>
            worth(
              plan,
              values.map((value, at) => value - (fallen.includes(at) ? drops[at] : 0)),
            ),
          ),
        ),
      ),
    );
  return withProgram((program) => {
    const shares = values.map(() => program.addColumn(0, 0, 1));
    const top = program.addColumn(-1, -Infinity);
    program.addRow(
      -Infinity,
      count,
      shares.map((share) => [share, 1]),
    );
    program.addRow(
      -Infinity,
      money,
      shares.map((share) => [share, drops[share]]),
    );
    for (const plan of plans)
      program.addRow(worth(plan, values), Infinity, [[top, 1], ...plan.items.map((item) => [item, drops[item]] as const)]);
    return -(program.solve() as { objective: number }).objective;
  });
}

/** The best guarantee of at most `most` of the plans. */
export function bestFew(plans: readonly Bare[], most: number, falls: Falls) {
  if (plans.length === 0) return -Infinity;
  if (most >= plans.length) return together(plans, falls);
  let best = -Infinity;
  const sorted = plans.toSorted((a, b) => worth(b, falls.values) - worth(a, falls.values));
  const extend = (chosen: Bare[], from: number) => {
    if (chosen.length > 0) best = Math.max(best, together(chosen, falls));
    for (let at = from; at < sorted.length && chosen.length < most && worth(sorted[at], falls.values) > best; at++)
      extend([...chosen, sorted[at]], at + 1);
  };
  extend([], 0);
  return best;
}

export const candidates = (plans: readonly Bare[]): Candidate<Items>[] =>
  plans.map(({ items, cost }) => ({ plan: items, items, cost, missing: 0, unevenness: 0 }));

/** An exact oracle that knows only these plans. */
export function oracleOver(plans: readonly Bare[]): AbleOracle<Items> {
  const all = candidates(plans);
  return {
    exact: true,
    solve(prizes) {
      const best = all.reduce(
        (a, b) => (scoreOf(b, prizes) > scoreOf(a, prizes) ? b : a),
        all.at(0) ?? { ...candidates([{ items: [], cost: 0 }])[0], missing: 1 },
      );
      return { best, bound: scoreOf(best, prizes) };
    },
  };
}
