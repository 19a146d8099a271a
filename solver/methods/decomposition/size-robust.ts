import type { Budget } from '../../core/budget.ts';
import { cannotBeat } from '../../core/lp/tree.ts';
import type { Best, MultipleKnapsack } from './problem.ts';
import { RecoveryTables } from './recovery-tables.ts';

const NODES_PER_STEP = 256;

/**
 * One knapsack, by the branch and bound of van den Akker, Bouman, Hoogeveen and Tönissen, whose recovery table grows from the
 * parent's. Our bound is tighter than their fractional one: each size may pick its own best from the undecided items, but only
 * as much as still fits beside the chosen. A node costs microseconds, so this is a plain recursion. Returns a bound.
 */
export function solveSizeRobust(problem: MultipleKnapsack, best: Best, budget: Budget): number {
  const {
    weights,
    rewards,
    required,
    knapsacks: [knapsack],
  } = problem;
  const tables = new RecoveryTables(problem, knapsack);
  const { sizes, chances } = tables;
  const chosen = knapsack.items.filter((item) => required[item]);
  const order = knapsack.items
    .filter((item) => !required[item] && rewards[item] > 0)
    .sort((a, b) => rewards[b] * weights[a] - rewards[a] * weights[b] || weights[a] - weights[b]);
  const undecided = order.reduceRight((later, item) => [tables.of([item], later[0]), ...later], [tables.of([])]);
  const grown = order.map(() => tables.of([]));
  // A lighter, richer item can take another's place in every recovery, so leaving it out bars that one too.
  const barredBy = order.map((item, depth) =>
    [...order.keys()].filter((at) => at > depth && weights[order[at]] >= weights[item] && rewards[order[at]] <= rewards[item]),
  );
  const bars = new Int32Array(order.length);
  let [nodes, stopped, toBeat] = [0, false, best.value()];

  function boundOf(table: Float64Array, rest: Float64Array, room: number): number {
    let total = 0;
    for (let at = 0; at < sizes.length; at++) {
      const size = sizes[at];
      let most = 0;
      for (let load = Math.min(room, size); load >= 0; load--) most = Math.max(most, table[size - load] + rest[load]);
      total += chances[at] * most;
    }
    return total;
  }

  function visit(depth: number, table: Float64Array, room: number): void {
    if (++nodes % NODES_PER_STEP === 0) {
      budget.spend(1);
      stopped ||= budget.over();
    }
    let next = depth;
    while (next < order.length && (bars[next] > 0 || weights[order[next]] > room)) next++;
    if (stopped || cannotBeat(boundOf(table, undecided[next], room), toBeat)) return;
    if (next === order.length) {
      best.offer([[...chosen]]);
      toBeat = best.value();
      return;
    }
    const item = order[next];
    tables.add(item, table, grown[next]);
    chosen.push(item);
    visit(next + 1, grown[next], room - weights[item]);
    chosen.pop();
    for (const at of barredBy[next]) bars[at]++;
    visit(next + 1, table, room);
    for (const at of barredBy[next]) bars[at]--;
  }

  const [start, room] = [tables.of(chosen), tables.roomBeside(chosen)];
  visit(0, start, room);
  return stopped ? boundOf(start, undecided[0], room) : best.value();
}
