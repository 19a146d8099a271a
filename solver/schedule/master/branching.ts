import type { Budget } from '../../core/budget.ts';
import { cannotBeat, type Explored, searchTree } from '../../core/lp/tree.ts';
import { highest } from '../../core/numbers.ts';
import { planOf } from './columns.ts';
import type { Master, Share } from './master.ts';
import type { Node } from './node.ts';
import type { MasterProblem } from './problem.ts';

const doubtOf = (amount: number): number => Math.abs(amount - Math.round(amount));

/** Adds up the shares under each key, and gives the key whose total is furthest from whole. */
function mostFractional(
  shares: readonly Share[],
  keysOf: (share: Share) => readonly number[],
  weight: (key: number) => number = () => 1,
): { key: number; amount: number } | undefined {
  const totals = new Map<number, number>();
  for (const entry of shares) for (const key of keysOf(entry)) totals.set(key, (totals.get(key) ?? 0) + entry.share);
  const found = highest(
    [...totals].filter(([, amount]) => doubtOf(amount) > 1e-5),
    ([key, amount]) => doubtOf(amount) * weight(key),
  );
  return found && { key: found[0], amount: found[1] };
}

/** The coarsest choice that the solution leaves open: how many shifts, whether a job, on which kind, and last with which other job (Ryan and Foster). */
function split({ instance, knapsacks }: MasterProblem, node: Node, shares: readonly Share[]): Node[] {
  const { jobCount, duration } = instance;
  const size = (job: number): number => 1 + duration[job];
  const likelierFirst = (amount: number, yes: Node, no: Node): Node[] => (amount % 1 >= 0.5 ? [yes, no] : [no, yes]);

  const count = mostFractional(shares, ({ column: { kind } }) => (knapsacks[kind].fee > 0 || !knapsacks[kind].exact ? [kind] : []));
  if (count) {
    const between = (least: number, most: number): Node => ({ ...node, counts: [...node.counts, { kind: count.key, least, most }] });
    return likelierFirst(count.amount, between(Math.ceil(count.amount), Infinity), between(0, Math.floor(count.amount)));
  }
  const job = mostFractional(
    shares,
    ({ column }) => column.jobs.filter((held) => !node.served.includes(held) && instance.ranking.weights[held] === 0),
    size,
  );
  if (job)
    return likelierFirst(
      job.amount,
      { ...node, served: [...node.served, job.key] },
      { ...node, barred: [...node.barred, { job: job.key }] },
    );

  const placing = mostFractional(
    shares,
    ({ column }) => column.jobs.map((held) => column.kind * jobCount + held),
    (key) => size(key % jobCount),
  );
  if (placing) {
    const [kind, held] = [Math.floor(placing.key / jobCount), placing.key % jobCount];
    const elsewhere = [...knapsacks.keys()].filter((other) => other !== kind).map((other) => ({ job: held, kind: other }));
    if (shares.some(({ column }) => column.kind !== kind && column.jobs.includes(held))) {
      return likelierFirst(
        placing.amount,
        { ...node, barred: [...node.barred, ...elsewhere] },
        { ...node, barred: [...node.barred, { job: held, kind }] },
      );
    }
  }
  const pairsOf = ({ column: { jobs } }: Share): number[] => jobs.flatMap((a) => jobs.filter((b) => a < b).map((b) => a * jobCount + b));
  const both = mostFractional(shares, pairsOf, (key) => size(key % jobCount) + size(Math.floor(key / jobCount)));
  if (!both) return [];
  const pair = [Math.floor(both.key / jobCount), both.key % jobCount] as const;
  return likelierFirst(both.amount, { ...node, together: [...node.together, pair] }, { ...node, apart: [...node.apart, pair] });
}

/** Offers the plan made of the solution's largest shares, as far as they go together. A whole solution is offered as it is. */
export function offerRounded({ instance, incumbent }: MasterProblem, node: Node, shares: readonly Share[]): void {
  const chosen = [...node.fixed];
  const taken = new Set(chosen.flatMap((column) => column.jobs));
  const left = instance.kinds.map((kind, at) => kind.length - chosen.filter((column) => column.kind === at).length);
  for (const { column } of shares.toSorted((a, b) => b.share - a.share)) {
    if (column.jobs.length === 0 || left[column.kind] === 0 || column.jobs.some((job) => taken.has(job))) continue;
    left[column.kind]--;
    for (const job of column.jobs) taken.add(job);
    chosen.push(column);
  }
  incumbent.offer(planOf(instance, chosen));
}

/** Branch and price below a node. Returns a bound on the master's objective there. */
export function branchAndPrice(
  problem: MasterProblem,
  master: Master,
  root: Node,
  budget: Budget,
  { mostNodes = Infinity, bestFirst = false } = {},
): number {
  let nodes = 0;
  function explore(node: Node): Explored<Node> {
    if (nodes++ >= mostNodes) return { bound: Infinity, children: [], unresolved: true };
    const { bound, shares } = master.relax(node, budget);
    if (shares) offerRounded(problem, node, shares);
    if (cannotBeat(bound, problem.toBeat)) return { bound, children: [] };
    const children = shares ? split(problem, node, shares) : [];
    return { bound, children, unresolved: children.length === 0 };
  }
  return searchTree({ root, incumbent: () => problem.toBeat, explore, bestFirst }, budget);
}
