import { type Budget, UNHURRIED } from '../../core/budget.ts';
import { type Criterion, type Elicitation, inconsistencyOf, Knowledge, lossWhenKnown, negated, type Vector } from './knowledge.ts';
import { allQueries, exactQuestionnaire, greedyQuestionnaire, type Query, type Searched, withBestQuery } from './queries.ts';

type QuestionnaireMethod = 'exact' | 'greedy';

/** She preferred the first of two items that differ by this much, or found them equal. */
export interface Comparison {
  readonly difference: Vector;
  readonly equal?: boolean;
}

/** Where no method is named, every set of questions is tried if there are no more than this. */
const MOST_SETS_TRIED = 100_000;
const DUST = 1e-7;

function isAnswer(difference: Vector, answer: Vector): boolean {
  return [1, -1].some((sign) => answer.every((entry, at) => Math.abs(entry - sign * difference[at]) < 1e-12));
}

function setCount(count: number, size: number): number {
  return size <= 0 ? 1 : (setCount(count - 1, size - 1) * count) / size;
}

/** Some answers, what follows from them, and what to ask next. */
export class Interview {
  /** The least by which the answers must be wrong, in all. */
  readonly inconsistency: number;
  private readonly problem: Elicitation;
  private readonly tolerance: number;
  private readonly count: number;
  private readonly answers: readonly Vector[];

  /** k answers may be wrong by `tolerance` × √k in all, beyond what their contradictions prove. */
  constructor(problem: Elicitation, tolerance: number, comparisons: readonly Comparison[]) {
    this.problem = problem;
    this.tolerance = tolerance;
    this.count = comparisons.length;
    this.answers = comparisons.flatMap(({ difference, equal }) => (equal ? [difference, negated(difference)] : [difference]));
    const least = inconsistencyOf(problem.weights, this.answers);
    this.inconsistency = least > 1e-9 ? least + DUST : 0;
  }

  /** With room, and the allowance, for `toCome` more answers. */
  knowledge(criterion: Criterion = this.problem.criterion, toCome = 0): Knowledge {
    return Knowledge.of(
      { ...this.problem, criterion },
      this.answers,
      this.inconsistency + this.tolerance * Math.sqrt(this.count + toCome),
      toCome,
    );
  }

  /** Some item is the best for all the weights that are left, as nearly as such answers can tell. */
  get settled(): boolean {
    return this.knowledge('regret').loss <= this.inconsistency + this.tolerance * Math.sqrt(this.count) + DUST;
  }

  unasked(): Query[] {
    return allQueries(this.problem.items).filter(({ difference }) => !this.answers.some((answer) => isAnswer(difference, answer)));
  }

  /** The question whose worse answer leaves the least loss. */
  next(): Query | undefined {
    const open = this.unasked();
    return open.length === 0 ? undefined : withBestQuery(this.knowledge(undefined, 1), [], open, UNHURRIED).queries[0];
  }

  /** Questions that are all fixed before any is answered. */
  questionnaire(size: number, budget: Budget, method?: QuestionnaireMethod): Searched & { method: QuestionnaireMethod } {
    const open = this.unasked();
    const count = Math.min(size, open.length);
    const known = this.knowledge(undefined, count);
    const greedy = greedyQuestionnaire(known, open, count, budget);
    if (method === 'greedy' || (!method && setCount(open.length, count) > MOST_SETS_TRIED))
      return { ...greedy, method: 'greedy', proven: false };
    // Answers may rule out the weights that are worst of all, and then that bound no longer holds.
    const leastLoss = this.count === 0 || this.problem.criterion === 'regret' ? lossWhenKnown(this.problem) : -Infinity;
    return { ...exactQuestionnaire(known, open, greedy, leastLoss, budget), method: 'exact' };
  }
}
