import type { Budget } from '../budget.ts';

/** The yes/no choices that branching has fixed at a node, and whether each is taken. */
export type Fixings = ReadonlyMap<number, boolean>;

export interface Explored<Node> {
  /** Nothing under the node is worth more. */
  readonly bound: number;
  /** Between them they hold all that is left of the node. The first is explored next. None closes it. */
  readonly children: readonly Node[];
  /** The node could be neither split nor closed, so its bound stands to the end. */
  readonly unresolved?: boolean;
}

export interface TreeProblem<Node> {
  readonly root: Node;
  /** The value of the best decision in hand. */
  incumbent(): number;
  explore(node: Node): Explored<Node>;
  /** Never dives, which lowers the bound soonest. For where good decisions come from elsewhere. */
  readonly bestFirst?: boolean;
}

/** Tighter than the 1e-6 that "optimal" needs, so that pruning never costs the proof. */
export function cannotBeat(bound: number, incumbent: number): boolean {
  return Number.isFinite(incumbent) && bound - incumbent <= 5e-7 * Math.max(1, Math.abs(incumbent));
}

/** Branch and bound for a maximum, best bound first, with dives. Returns a bound on the whole problem. */
export function searchTree<Node>(problem: TreeProblem<Node>, budget: Budget): number {
  // Kept in rising order of bound.
  const open: { node: Node; bound: number }[] = [];
  let unresolved = -Infinity;
  let current: (typeof open)[number] | undefined = { node: problem.root, bound: Infinity };
  while (current && !budget.over()) {
    const explored: Explored<Node> = cannotBeat(current.bound, problem.incumbent())
      ? { bound: -Infinity, children: [] }
      : problem.explore(current.node);
    const bound: number = Math.min(current.bound, explored.bound);
    if (explored.unresolved) unresolved = Math.max(unresolved, bound);
    const children = explored.children.map((node) => ({ node, bound }));
    const dive = problem.bestFirst ? undefined : children.shift();
    open.splice(open.findLastIndex((entry) => entry.bound <= bound) + 1, 0, ...children);
    current = dive ?? open.pop();
  }
  return Math.max(problem.incumbent(), unresolved, current?.bound ?? -Infinity, open.at(-1)?.bound ?? -Infinity);
}
