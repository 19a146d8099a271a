import type { Budget } from '../../core/budget.ts';
import { cannotBeat, searchTree } from '../../core/lp/tree.ts';
import { range, dot } from '../../core/numbers.ts';
import { type Knowledge, minus, type Vector } from './knowledge.ts';

/** "Do you prefer the first item or the second?" */
export interface Query {
  readonly first: number;
  readonly second: number;
  readonly difference: Vector;
}

type Difference = Pick<Query, 'difference'>;

export interface Questionnaire {
  readonly queries: readonly Query[];
  /** What the recommendation can still lose, whatever the answers. */
  readonly loss: number;
}

export interface Searched extends Questionnaire {
  /** No set of as many questions leaves less. */
  readonly proven: boolean;
}

// A question must gain more than rounding to displace one that splits the weights more evenly.
const LEAST_GAIN = 1e-8;
const ALWAYS_FOLLOWED = 3;

export function allQueries(items: readonly Vector[]): Query[] {
  return items.flatMap((item, first) =>
    range(items.length)
      .slice(first + 1)
      .map((second) => ({ first, second, difference: minus(item, items[second]) })),
  );
}

interface Horizon {
  /** Losses up to this are of no interest. */
  readonly floor?: number;
  /** The search ends at the first answers that leave this much, and says no more than that. */
  readonly enough?: number;
  /** When its time is up, the questions that are left count for nothing, which can only overstate the loss. */
  readonly budget?: Budget;
}

/** The highest loss that any answers leave, and what is then known. */
function worstAnswers(known: Knowledge, queries: readonly Difference[], horizon: Horizon): { loss: number; outcome?: Knowledge } {
  const { floor = -Infinity, enough = Infinity, budget } = horizon;
  let worst: ReturnType<typeof worstAnswers> = { loss: floor };
  function follow(sofar: Knowledge, asked: number): void {
    // Further answers can only lower the loss.
    if (sofar.loss <= worst.loss) return;
    const last = asked + 1 === queries.length;
    if (asked === queries.length || (asked >= ALWAYS_FOLLOWED && budget?.secondsLeft() === 0)) {
      worst = { loss: sofar.loss, outcome: sofar };
    } else if (last && sofar.cannotCut(queries[asked].difference, enough)) {
      worst = { loss: enough };
    } else {
      const [one, other] = sofar.split(queries[asked].difference);
      for (const outcome of !last && other.loss > one.loss ? [other, one] : [one, other]) {
        if (worst.loss >= enough) return;
        follow(outcome, asked + 1);
        if (last && enough < Infinity) sofar.learnFrom(outcome);
      }
    }
  }
  follow(known, 0);
  return worst;
}

/** What the recommendation can still lose, whatever the answers. */
export function lossAfter(known: Knowledge, queries: readonly Difference[], budget?: Budget): number {
  return worstAnswers(known, queries, { budget }).loss;
}

/** Most sets of questions are turned down by a look at the few answers that leave the most. */
function better(known: Knowledge, best: Questionnaire, queries: readonly Query[], budget: Budget): Questionnaire {
  const enough = best.loss - LEAST_GAIN;
  const beaten = enough < Infinity && worstAnswers(known, queries, { floor: enough - LEAST_GAIN, enough, budget }).loss >= enough;
  const loss = beaten ? Infinity : lossAfter(known, queries, budget);
  return loss < best.loss ? { queries, loss } : best;
}

/** First the questions on which the weights that do most harm disagree most. */
function byPromise(known: Knowledge, queries: readonly Query[]): Query[] {
  const witnesses = known.witnesses();
  const scored = queries.map((query) => {
    let ayes = 0,
      noes = 0;
    for (const weights of witnesses) {
      const lead = dot(weights, query.difference);
      if (lead > 0) ayes += lead;
      else noes -= lead;
    }
    return { query, promise: Math.min(ayes, noes) };
  });
  return scored.sort((a, b) => b.promise - a.promise).map(({ query }) => query);
}

/**
 * The `fixed` questions and the one of `open`, which must not be empty, that leaves the least loss with them.
 * Often no single question lowers it, and then the most promising is taken. So it is once the budget is over.
 */
export function withBestQuery(known: Knowledge, fixed: readonly Query[], open: readonly Query[], budget: Budget): Questionnaire {
  let best: Questionnaire = { queries: fixed, loss: Infinity };
  for (const query of byPromise(worstAnswers(known, fixed, { budget }).outcome ?? known, open)) {
    best = better(known, best, [...fixed, query], budget);
    if (budget.over()) break;
  }
  return best;
}

/** Keeps the questions so far and adds the best one more, `size` times. */
export function greedyQuestionnaire(known: Knowledge, open: readonly Query[], size: number, budget: Budget): Questionnaire {
  let best: Questionnaire = { queries: [], loss: known.loss };
  for (let count = 0; count < Math.min(size, open.length); count++) {
    const { queries, loss } = best;
    const longer = withBestQuery(
      known,
      queries,
      open.filter((query) => !queries.includes(query)),
      budget,
    );
    best = { queries: longer.queries, loss: Math.min(loss, longer.loss) };
  }
  return best;
}

/** Looks through every set of as many questions as `start` has, for a better one. None leaves less than `leastLoss`. */
export function exactQuestionnaire(
  known: Knowledge,
  open: readonly Query[],
  start: Questionnaire,
  leastLoss: number,
  budget: Budget,
): Searched {
  const size = start.queries.length;
  const ordered = byPromise(known, open);
  let best = start;
  const bound = searchTree<{ chosen: readonly Query[]; from: number }>(
    {
      root: { chosen: [], from: 0 },
      incumbent: () => -best.loss,
      // Either the next question is in the set, or it is not. Each set is met once, in one order.
      explore({ chosen, from }) {
        const next = from + 1;
        if (size === 0 || chosen.length + ordered.length - from < size) return { bound: -Infinity, children: [] };
        if (chosen.length + 1 < size)
          return { bound: -leastLoss, children: [[...chosen, ordered[from]], chosen].map((set) => ({ chosen: set, from: next })) };
        for (const last of ordered.slice(from)) best = better(known, best, [...chosen, last], budget);
        budget.spend(ordered.length - from);
        return { bound: -leastLoss, children: [], unresolved: budget.secondsLeft() === 0 };
      },
    },
    budget,
  );
  return { ...best, proven: cannotBeat(bound, -best.loss) };
}
