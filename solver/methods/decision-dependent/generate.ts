import { meetsBound } from '../../core/bounds.ts';
import type { Budget } from '../../core/budget.ts';
import { withProgram } from '../../core/lp/highs.ts';
import type { Guarantee, Judge, Verdict } from './judge.ts';
import { Master } from './master.ts';
import { isBinary, type Point } from './model.ts';

/**
 * What tells the methods apart: the block that they add to the master for a bad scenario. It must hold for every x, and be exact for
 * this one.
 */
export type Method = (master: Master, x: Point, verdict: Verdict, judge: Judge) => void;

export interface Outcome {
  readonly best?: Guarantee;
  /** No choices cost less. Infinity where none meets the needs. */
  readonly bound: number;
  readonly rounds: number;
}

export interface Request {
  readonly budget: Budget;
  /** Stops once the best is within this share of the bound. */
  readonly gap?: number;
  /** Choices that have been assessed already. */
  readonly start?: { readonly x: Point; readonly verdict: Verdict };
  readonly onProgress?: (outcome: Outcome) => void;
}

/** While the bounds are this far apart, a proof is rounds away and the master's exact optimum is not worth its time. */
const FAR = 0.05;
const ROUGH_GAP = 0.005;
/** Within the 1e-6 that "optimal" needs. */
const PROOF = 2e-7;

/** The master and subproblem loop that `parametric`, `adaptive` and `benders` share. */
export function generate(judge: Judge, method: Method, { budget, gap = 0, start, onProgress }: Request): Outcome {
  const { choices } = judge.model;
  const excludable = choices.every((choice) => isBinary(choice) && !choice.late);
  const settled = new Set<string>();
  let outcome: Outcome = { bound: -Infinity, rounds: 0 };
  const distance = ({ best, bound }: Outcome): number => (best ? (best.cost - bound) / Math.max(1, Math.abs(best.cost)) : Infinity);
  const closed = (): boolean =>
    outcome.bound === Infinity ||
    (outcome.best !== undefined && (distance(outcome) <= gap || meetsBound(-outcome.best.cost, -outcome.bound)));

  function advance(change: Partial<Outcome>): void {
    outcome = { ...outcome, ...change };
    onProgress?.(outcome);
  }

  return withProgram((program) => {
    const master = new Master(program, judge.model);
    function learn(x: Point, verdict: Verdict): void {
      const { guarantee } = verdict;
      if (guarantee && guarantee.cost < (outcome.best?.cost ?? Infinity)) advance({ best: guarantee });
      if (verdict.settled) settled.add(x.join());
      if (!closed() && !budget.over()) method(master, x, verdict, judge);
    }

    if (start) learn(start.x, start.verdict);
    let stalled = false;
    while (!closed() && !budget.over()) {
      const rough = gap === 0 && !stalled && distance(outcome) > FAR;
      const turn = budget.share(distance(outcome) > FAR ? 0.6 : 0.9);
      const toBeat = outcome.best ? outcome.best.cost - Math.max(0.99 * gap, PROOF) * Math.max(1, Math.abs(outcome.best.cost)) : Infinity;
      const { x, bound } = master.solve(turn, rough ? ROUGH_GAP : gap / 10, toBeat);
      const finished = !rough && !turn.over();
      // The master leaves out choices that cannot beat the incumbent, so the bound is capped by its cost.
      advance({ rounds: outcome.rounds + 1, bound: Math.max(outcome.bound, Math.min(bound, outcome.best?.cost ?? Infinity)) });
      stalled = !x || settled.has(x.join());
      if (closed() || budget.over()) break;
      if (x && !stalled) learn(x, judge.assess(x, { budget: budget.share(0.7), toBeat: outcome.best?.cost, gap: gap / 5 }));
      // The same choices again: rounding in the master hides their last millionth, or integer recourse leaves a gap.
      else if (finished && x && excludable) master.exclude(x);
      else if (finished) break;
    }
    return outcome;
  });
}
